// Handlers for objects with declared fields. Values wait in slots, and the result is made at the closing brace.

import { type Fault, listValues, printable, quote } from "../errors.js";
import { convertKey, KEY_STYLES, skeletonOf } from "../keys/convert.js";
import { type Blueprint, type Context, type Field, type Frame, type Key, type Node, Rule } from "../model/model.js";
import { INVALID, MISSING } from "../model/no-value.js";
import { defineOwn } from "../objects.js";
import type { Wording } from "../options/wording.js";
import { KeyCount } from "./hidden-classes.js";
import { dropStringKeyed, KeyPolicyHandler, type Naming } from "./key-policy.js";
import { namesTag } from "./tags.js";

type Extras = Map<string | symbol, unknown>;

export class FieldsHandler extends KeyPolicyHandler {
  private readonly byWire = new Map<string, number>();
  private readonly byName = new Map<string, number>();
  private readonly bySkeleton = new Map<string, number[]>();
  private readonly tagSlots: number[] = [];

  constructor(
    naming: Naming,
    readonly blueprint: Blueprint,
  ) {
    super(naming);
    blueprint.fields.forEach(({ name, wires, tagField: tag }, slot) => {
      this.byName.set(name, slot);
      if (wires === undefined) this.bySkeleton.set(skeletonOf(name), [...this.slotsLike(name), slot]);
      if (wires === undefined && tag !== undefined) this.tagSlots.push(slot);
      for (const wire of wires ?? []) {
        if ((this.byWire.get(wire) ?? slot) !== slot) throw new TypeError(`Two fields come from ${quote(wire)}.`);
        this.byWire.set(wire, slot);
      }
    });
  }

  private slotNamed(name: string): number | undefined {
    const slot = this.byName.get(name);
    return slot === undefined || this.blueprint.fields[slot].wires ? undefined : slot;
  }

  private slotsLike(name: string): number[] {
    return this.bySkeleton.get(skeletonOf(name)) ?? [];
  }

  /** The field that a key fills, in order of preference. `text` is the key after conversion. */
  private slotFor(wire: string, text: string): number | undefined {
    const { fields, scope } = this.blueprint;
    return (
      this.byWire.get(wire) ??
      (scope.renames(wire) ? undefined : this.slotNamed(wire)) ??
      this.slotNamed(text) ??
      this.slotsLike(text).find((slot) => scope.restyles(fields[slot].name, text)) ??
      this.tagSlots.find((slot) => namesTag(wire, fields[slot].tagField as string, scope))
    );
  }

  override describe(key: Key): boolean {
    const { fields, unknownKeys, reserves, nodeForExtra } = this.blueprint;
    const { wire } = key;
    const text = this.naming.convert?.(wire) ?? wire;
    const slot = this.slotFor(wire, text);
    if (slot !== undefined) {
      key.slot = slot;
      key.name = key.text = fields[slot].name;
      key.node = fields[slot].nodeForStep(wire);
      return true;
    }
    if (unknownKeys === "reject") key.rule = Rule.Reject;
    else if (unknownKeys === "drop" || this.byName.has(text) || reserves?.(text)) key.rule = Rule.Drop;
    else {
      key.node = nodeForExtra(wire);
      this.name(key, text);
    }
    return (key.rule === Rule.Keep || key.rule === Rule.Drop) && this.requiredLike(wire) === undefined;
  }

  /** The slot of a required field that differs from an unknown key only in style. */
  private requiredLike(wire: string): number | undefined {
    return this.slotsLike(wire).find((slot) => this.blueprint.fields[slot].isRequired);
  }

  override member(frame: Frame, context: Context): Node {
    const { slot, wire } = frame.currentKey;
    const like = slot < 0 ? this.requiredLike(wire) : undefined;
    if (like !== undefined) {
      const notes = frame.openNotes();
      notes.nearMisses ??= [];
      notes.nearMisses[like] = wire;
    }
    return super.member(frame, context);
  }

  protected override advise(unknown: Key, wording: Wording): string | undefined {
    const slot = this.slotsLike(unknown.wire).at(0);
    if (slot !== undefined) return this.adviseMatch(unknown.wire, slot, wording);
    return this.blueprint.isForeign ? undefined : super.advise(unknown, wording);
  }

  private adviseMatch(wire: string, slot: number, wording: Wording): string {
    const { name } = this.blueprint.fields[slot];
    if (this.blueprint.scope.renames(wire))
      return `The key ${quote(wire)} is renamed, so it does not fill ${quote(name)}.`;
    const style =
      KEY_STYLES.find((one) => convertKey(wire, one) === name) ??
      KEY_STYLES.find((one) => one !== "lower" && convertKey(wire, one) === convertKey(name, one));
    return `The key ${quote(wire)} would fill ${quote(name)} with ${style ? wording.setting("keys", style) : "s.from()"}.`;
  }

  protected has(frame: Frame, key: Key): boolean {
    if (key.slot >= 0) return frame.slots[key.slot] !== MISSING;
    const extras = frame.target as Extras | null;
    return extras !== null && (extras.has(key.name) || extras.has(key.text));
  }

  override add(frame: Frame, value: unknown): void {
    const { slot, name, text } = frame.currentKey;
    if (slot >= 0) {
      frame.slots[slot] = value;
      return;
    }
    frame.target ??= new Map();
    if (name !== text) (frame.target as Extras).delete(text);
    (frame.target as Extras).set(name, value);
    showExtra(frame, value);
  }

  override complete(frame: Frame, context: Context): unknown {
    const { fields } = this.blueprint;
    const { slots } = frame;
    let isInvalid = frame.notes?.isInvalid;
    for (let slot = 0; slot < fields.length; slot++) {
      if (slots[slot] !== MISSING || !fields[slot].isRequired || fields[slot].recovery) continue;
      const issuesBefore = context.issueCount;
      context.reportIssue(this.missing(frame, slot, context));
      isInvalid = true;
      if (context.issueCount === issuesBefore) break;
    }
    if (isInvalid) {
      slots.fill(MISSING);
      return INVALID;
    }
    try {
      for (let slot = 0; slot < fields.length; slot++) {
        if (slots[slot] !== MISSING) continue;
        const { isRequired, recovery, makeDefault } = fields[slot];
        const make = isRequired ? recovery?.(() => context.errorFor(this.missing(frame, slot, context))) : makeDefault;
        if (make) slots[slot] = make();
      }
      const result = this.blueprint.create?.() ?? {};
      for (let slot = 0; slot < fields.length; slot++) {
        assign(result, fields[slot], slots[slot]);
        slots[slot] = MISSING;
      }
      if (frame.count >= KeyCount.Min && !this.blueprint.create)
        frame.keyTable.retainHiddenClass(result, frame.currentKey, frame.count);
      return withExtras(result, frame);
    } catch (error) {
      return context.reportThrown(RESULT_MAKERS, error);
    }
  }

  override preview(frame: Frame, child: unknown): unknown {
    const { fields, create } = this.blueprint;
    const notes = frame.openNotes();
    try {
      notes.shown ??= withExtras(create?.() ?? {}, frame);
      const shown = notes.shown as object;
      for (const [slot, field] of fields.entries()) {
        assign(shown, field, slot === frame.currentKey.slot && child !== MISSING ? child : frame.slots[slot]);
      }
      if (frame.currentKey.slot < 0 && child !== MISSING) showExtra(frame, child);
      return shown;
    } catch {
      // A setter may throw on a partial value. A real issue is reported when the object is complete.
      return notes.shown ?? MISSING;
    }
  }

  private missing(frame: Frame, slot: number, context: Context): Fault {
    const { name, wires, explainMissing } = this.blueprint.fields[slot];
    const message = explainMissing?.();
    const from = wires ? ` (from ${listValues(wires)})` : "";
    const reason = message ? ` (${printable(message, 160)})` : "";
    const like = frame.notes?.nearMisses?.[slot];
    return {
      code: "MISSING_FIELD",
      field: name,
      problem: `The field ${quote(name)}${from} is missing from the object${reason}`,
      publicMessage: message,
      wireField: wires?.[0] ?? this.blueprint.scope.wireFor(name),
      advice: like === undefined ? like : this.adviseMatch(like, slot, context.settings.wording),
    };
  }
}

/** Names, for an error message, the user code that can throw while an object is built. */
export const RESULT_MAKERS = "A constructor, setter or default";

/** Adds the current member, which is no field, to the frame's preview if it has one. */
function showExtra({ notes, currentKey }: Frame, value: unknown): void {
  if (notes?.shown === undefined) return;
  dropStringKeyed(notes.shown as object, currentKey);
  defineOwn(notes.shown as object, currentKey.name, value);
}

function assign(target: object, { name, isHidden }: Field, value: unknown): void {
  if (value === MISSING || isHidden) return;
  if (name in Object.prototype) defineOwn(target, name, value);
  else (target as Record<string, unknown>)[name] = value;
}

function withExtras(target: object, frame: Frame): object {
  if (frame.target !== null) for (const [name, value] of frame.target as Extras) defineOwn(target, name, value);
  return target;
}

/** Each variant is an optional field, and exactly one must come. */
export class KeyedHandler extends FieldsHandler {
  override complete(frame: Frame, context: Context): unknown {
    const kinds = this.blueprint.fields.map((field) => field.name);
    const found = kinds.filter((_, slot) => frame.slots[slot] !== MISSING);
    if (found.length !== 1) {
      return context.reportIssue({
        code: found.length === 0 ? "MISSING_FIELD" : "WRONG_TYPE",
        problem: `Expected exactly one of the keys ${listValues(kinds)}, found ${listValues(found) || "none"}`,
        publicMessage: `Expected exactly one of the keys ${listValues(kinds)}.`,
      });
    }
    const value = frame.slots[kinds.indexOf(found[0])];
    frame.slots.fill(MISSING);
    return { kind: found[0], value };
  }

  override preview(frame: Frame, child: unknown): unknown {
    const slot = child === MISSING ? frame.slots.findIndex((value) => value !== MISSING) : frame.currentKey.slot;
    if (slot < 0) return MISSING;
    const value = child === MISSING ? frame.slots[slot] : child;
    return Object.assign(frame.notes?.shown ?? {}, { kind: this.blueprint.fields[slot].name, value });
  }
}

import { type Fault, listValues, quote } from "../errors.js";
import type { AncestorPath, AncestorValues, Context } from "../model/model.js";
import { defineOwn, getOrCreate } from "../objects.js";
import { limitFault } from "../options/limit-faults.js";
import type { Results } from "./results.js";
import type { Stack, Steps } from "./stack.js";

type Values = Record<string, unknown>;

/** The first item that is waiting for a value. */
export interface Wait {
  /** How many results came before it. */
  readonly index: number;
  /** Where it ends in the text. */
  readonly offset: number;
  readonly path: Steps;
}

/** What is known of one path of `with`, in the ancestor that is open. */
class Slot {
  value: unknown = undefined;
  isKnown = false;
  /** A key on the path has been read, and the value not yet. */
  isSought = false;
  /** The value has been handed out with an item, so a duplicate key may no longer change it. */
  isFinal = false;
  /** The `with` objects to fill in when a value comes. */
  takers: Values[] = [];
  wait: Wait | null = null;
}

/** The values of `with` in one call. Results wait, in order, behind the first that lacks one. */
export class Ancestors implements AncestorValues {
  /** The earliest of the slots' waits. */
  wait: Wait | null = null;
  /** Where the last match ended in the text. */
  matchEnd = 0;
  private readonly slots = new Map<AncestorPath, Slot>();
  /** Results may still be changed: they are collected until the end, or shown only in live snapshots. */
  private readonly canRevise: boolean;

  constructor(private readonly context: Context & { readonly results: Results; readonly stack: Stack }) {
    this.canRevise = context.collects && context.settings.snapshots === "live";
  }

  private slotOf(path: AncestorPath): Slot {
    return getOrCreate(this.slots, path, () => new Slot());
  }

  open(path: AncestorPath): void {
    this.slots.set(path, new Slot());
  }

  seek(path: AncestorPath): void {
    this.slotOf(path).isSought = true;
  }

  pass(path: AncestorPath, isLast: boolean): void {
    const { isSought, isKnown } = this.slotOf(path);
    if (isSought || (isLast && !isKnown)) this.found(path, path.whenMissing(this.context));
  }

  found(path: AncestorPath, value: unknown): void {
    const slot = this.slotOf(path);
    if (slot.isFinal && !Object.is(value, slot.value)) this.context.fail(lateDuplicateFault(path, this.context));
    slot.value = value;
    slot.isKnown = true;
    slot.isSought = false;
    for (const values of slot.takers) values[path.name] = value;
    if (slot.takers.length > 0 && !this.canRevise) {
      slot.takers = [];
      slot.isFinal = true;
    }
    if (slot.wait === null) return;
    slot.wait = null;
    this.updateWait();
  }

  /** The `with` of the result that is about to be added. It is filled in by the time that the result is ready. */
  valuesFor(paths: readonly AncestorPath[]): Values {
    const { results, stack } = this.context;
    const values: Values = {};
    for (const path of paths) {
      const slot = this.slotOf(path);
      const isReady = slot.isKnown && !slot.isSought;
      setOwn(values, path.name, slot.value);
      if (isReady && !this.canRevise) slot.isFinal = true;
      else slot.takers.push(values);
      if (isReady || slot.wait !== null) continue;
      slot.wait = { index: results.total, offset: this.matchEnd, path: stack.path(true) };
      this.updateWait();
    }
    return values;
  }

  /** Resets at a document's end. Results still waiting (the rest was skipped) are dropped; returns how many. */
  endDocument(): number {
    const dropped = this.context.results.dropWaiting();
    this.slots.clear();
    this.wait = null;
    return dropped;
  }

  /** The fault for items that have waited for more input than `valueBytes`. */
  get limitFault(): Fault {
    const { settings } = this.context;
    const names = [...this.slots].flatMap(([{ name }, { wait }]) => (wait === null ? [] : name));
    const fault = limitFault("valueBytes", settings);
    const limit = `${settings.wording.limit("valueBytes")} is ${settings.limits.valueBytes}`;
    return {
      ...fault,
      problem: `Items have waited too long for ${listValues([...new Set(names)])} of the option "with" (${limit})`,
      advice: `They are held in memory until their ancestor gives that key, or ends without it. ${fault.advice}`,
    };
  }

  private updateWait(): void {
    let first: Wait | null = null;
    for (const { wait } of this.slots.values())
      if (wait !== null && wait.index < (first?.index ?? Infinity)) first = wait;
    this.wait = first;
    this.context.results.waitingFrom = first?.index ?? Infinity;
  }
}

function setOwn(values: Values, name: string, value: unknown): void {
  if (name in values) defineOwn(values, name, value);
  else values[name] = value;
}

function lateDuplicateFault({ name }: AncestorPath, { settings: { wording } }: Context): Fault {
  return {
    code: "DUPLICATE_KEY",
    problem: `Items have already been given with one value of ${quote(`with.${name}`)}, and a repeated key changes it`,
    advice: `${wording.setAtStart} ${wording.setting("duplicateKeys", "first")} to keep the first.`,
  };
}

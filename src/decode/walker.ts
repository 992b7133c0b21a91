import { hook } from "../handlers/combinators.js";
import { kindOfValue, reportWrongType } from "../handlers/scalars.js";
import { NO_TABLE, SKIP, SKIPPED_OBJECT } from "../handlers/skipping.js";
import { chooseVariant, reportMissingTag, TAG_VALUE } from "../handlers/tags.js";
import type { TokenTable } from "../keys/token-table.js";
import { innerOperation, opaqueWrapper } from "../model/branches.js";
import {
  type ChooseDetour,
  type Detour,
  DetourKind,
  type FilterDetour,
  type Frame,
  Kind,
  type Node,
  type Plan,
  Storage,
  type TaggedDetour,
} from "../model/model.js";
import { FILTERED, isValue, SKIPPED } from "../model/no-value.js";
import { isInstance, isMap, isPlainObject } from "../objects.js";
import type { CallOptions } from "../options/types.js";
import { DecodeState } from "../state/decode-state.js";

type Members = [key: string, value: unknown][];

/** Returned by `enter` for a container, whose value is known only when it closes. */
const OPENED = Symbol("opened");

const LEAVE_OUT = opaqueWrapper(() => FILTERED);

const STRINGIFY = /* @__PURE__ */ hook("JSON.stringify", JSON.stringify);

/** As in JSON text, a member that is `undefined` is not there. A token of the table counts as its name. */
function membersOf(source: object, tokens: TokenTable | undefined): Members {
  const isToken = (key: unknown): key is symbol =>
    typeof key === "symbol" && tokens?.find(`${key.description}`) === key;
  const members: [unknown, unknown][] = isMap(source) ? [...source] : Object.entries(source);
  for (const key of tokens ? Object.getOwnPropertySymbols(source) : []) {
    if (isToken(key)) members.push([key, Reflect.get(source, key)]);
  }
  const present = members.filter(([, value]) => value !== undefined);
  // Where a token and its name are both keys, the token wins, as it does for the access helpers.
  const hidden = tokens && new Set<unknown>(present.flatMap(([key]) => (isToken(key) ? [key.description] : [])));
  return present
    .filter(([key]) => !hidden?.has(key))
    .map(([key, value]) => [String(isToken(key) ? key.description : key), value]);
}

function kindFor(node: Node, source: unknown): Kind {
  const kind = kindOfValue(source);
  if (kind !== Kind.Object || isPlainObject(source)) return kind;
  // A shape reads the fields of an instance, but plain data leaves it whole.
  const hasFields = isMap(source) || isInstance(source);
  const isPlainData = innerOperation(node.branches[Kind.Other], Kind.Other, () => true)?.kind === "keepInstance";
  return hasFields && !isPlainData ? kind : Kind.Other;
}

/** Follows a plan over a value that is already parsed, with the same handlers as the text parser. */
export class Walker {
  /** The members or items of each open container. */
  private readonly sources: unknown[][] = [];
  /** Memoises the plain values built for `s.choose`, so that a nested `s.choose` does not build them again. */
  private plainValues: Map<unknown, unknown> | null = null;
  readonly context: DecodeState;
  private readonly root: Node;

  constructor(plan: Plan, onError: CallOptions["onError"], isStream: boolean) {
    this.context = new DecodeState(plan, onError, isStream, false);
    this.root = plan.root;
  }

  read(source: unknown): void {
    this.walk(this.root, source);
    this.context.checkEnd();
  }

  private walk(node: Node, source: unknown): unknown {
    const bottom = this.context.stack.top;
    let value = this.enter(node, source);
    while (this.context.stack.top !== bottom) {
      const frame = this.context.stack.top;
      if (frame.storage === Storage.Wrapper) {
        value = this.context.unwrap(value);
        continue;
      }
      if (value !== OPENED) {
        if (value !== SKIPPED) frame.container.handler.add(frame, value, this.context);
        frame.count++;
      }
      value = this.advance(frame);
    }
    return value;
  }

  /** Enters the container's next value, or closes it. */
  private advance(frame: Frame): unknown {
    const source = this.sources[this.sources.length - 1];
    if (frame.count >= source.length || frame.storage >= Storage.SkippedArray) {
      this.sources.pop();
      this.context.stack.top = frame.parent;
      return frame.container.complete(frame, this.context);
    }
    if ((frame.storage & Storage.IsObject) === 0) {
      return this.enter(frame.container.handler.element(frame, this.context), source[frame.count]);
    }
    const [wire, member] = source[frame.count] as Members[number];
    frame.currentKey = this.context.findKey(wire);
    return this.enter(frame.container.handler.member(frame, this.context), member);
  }

  private enter(first: Node, source: unknown): unknown {
    for (let node = first; node !== SKIP; ) {
      const kind = kindFor(node, source);
      const branch = node.branches[kind];
      if (branch?.kind === "detour") node = this.takeDetour(branch.detour, source);
      else if (branch?.kind === "container") {
        this.context.open(branch.container);
        this.sources.push(
          kind === Kind.Array ? (source as unknown[]) : membersOf(source as object, this.context.settings.tokens),
        );
        return OPENED;
      } else return this.context.readScalar(node, kind, source);
    }
    return SKIPPED;
  }

  private takeDetour(detour: Detour, source: unknown): Node {
    switch (detour.kind) {
      case DetourKind.Match:
        this.context.beginMatch(detour.annotation);
        return detour.innerNode;
      case DetourKind.Wrap:
        this.context.stack.wrap(detour.wrapper);
        return detour.innerNode;
      case DetourKind.Tagged:
        return this.findVariant(detour, source as object);
      case DetourKind.Choose:
        return this.choose(detour, source);
      case DetourKind.Filter:
        return this.filter(detour, source);
      case DetourKind.Reread:
        this.walk(detour.firstNode, source);
        return detour.secondNode;
      case DetourKind.Remember:
        this.context.stack.wrap(opaqueWrapper((value) => this.plainValues?.set(source, value).get(source)));
        return detour.innerNode;
      case DetourKind.Raw:
        this.context.stack.wrap(opaqueWrapper(() => STRINGIFY.finish(source, this.context)));
        return SKIP;
    }
  }

  private filter({ probe, allBits, innerNode }: FilterDetour, source: unknown): Node {
    if (this.walk(probe, source) === allBits) return innerNode;
    this.context.stack.wrap(LEAVE_OUT);
    return SKIP;
  }

  private choose({ plain, pickNode }: ChooseDetour, source: unknown): Node {
    this.plainValues ??= new Map();
    const issuesBefore = this.context.issueCount;
    const value = this.plainValues.get(source) ?? this.walk(plain, source);
    return isValue(value) && this.context.issueCount === issuesBefore ? pickNode(value, this.context) : SKIP;
  }

  /** Makes each key current in turn, so that an error has the same pointer as it would in text. */
  private findVariant(detour: TaggedDetour, source: object): Node {
    const frame = this.context.open(SKIPPED_OBJECT);
    const test = hook('The "keys" function', (wire) => detour.isTag(wire));
    let variant: Node | undefined;
    for (const [wire, tag] of membersOf(source, this.context.settings.tokens)) {
      frame.currentKey = NO_TABLE.find(wire, 0);
      const isTag = test.finish(wire, this.context);
      if (isTag === false) continue;
      const kind = kindOfValue(tag);
      if (isTag === true && kind >= Kind.Object) reportWrongType(this.context, TAG_VALUE.expected, kind, tag);
      variant = isTag === true && kind < Kind.Object ? chooseVariant(detour, tag, this.context) : SKIP;
      break;
    }
    this.context.stack.top = frame.parent;
    if (variant === undefined) reportMissingTag(detour, this.context);
    return variant ?? SKIP;
  }
}

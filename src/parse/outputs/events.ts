// Plans that build nothing, and tell a `Listener` what they pass.

import { detourNode } from "../../handlers/combinators.js";
import { KeyPolicyHandler, type Naming } from "../../handlers/key-policy.js";
import type { KeyCache } from "../../handlers/key-table.js";
import { BOOLEAN, NULL, plainNumber, STRING } from "../../handlers/scalars.js";
import { NO_TABLE, SKIP, skippingNode, skipRest } from "../../handlers/skipping.js";
import { containerBranch, opaqueWrapper } from "../../model/branches.js";
import {
  Container,
  type Context,
  DetourKind,
  type Events,
  type Frame,
  type Key,
  Node,
  type Plan,
  Storage,
} from "../../model/model.js";
import { SKIPPED } from "../../model/no-value.js";
import { ANY_ITEM, ANY_KEY, perChild, Scope } from "../../model/scope.js";
import type { Settings } from "../../options/settings.js";
import { PlainCompiler } from "../../plan/plain.js";
import { Route } from "../../plan/routes.js";

/**
 * What a listener gets for a scalar: its value, a call with `null` after it is checked but not built, or no
 * call at all.
 */
export type Scalars = "values" | "spans" | "none";

/**
 * Collisions are detected only within these limits on an object's key count and key length, which bounds the memory.
 */
const MAX_TRACKED_KEYS = 1024;
const MAX_TRACKED_LENGTH = 256;

/** Whether a key can be reported with no policy to consult. */
export const isFastPathEvent = (frame: Frame, key: Key): boolean =>
  frame.storage === Storage.EventObject && key.fastPathId === frame.keyTable.id && frame.notes === null;

/**
 * Reports a key that passed `isFastPathEvent`, and gives its value's node. `frame.target` lists names to detect
 * collisions.
 */
export function tellKey(events: Events, frame: Frame, key: Key): Node {
  if (events.key(key)) return SKIP;
  if (frame.target !== null && frame.count < MAX_TRACKED_KEYS) (frame.target as string[]).push(key.text);
  return key.node;
}

class EventHandler extends KeyPolicyHandler {
  /** Only where keys must not repeat is every key of an object remembered. */
  readonly tracksAll: boolean;
  private readonly tracks: boolean;

  constructor(
    naming: Naming,
    settings: Settings,
    private readonly nodeForStep: (step: string | number) => Node,
  ) {
    super(naming);
    this.tracksAll = settings.duplicateKeys !== "last";
    this.tracks = !this.tracksAll && naming.convert !== null && naming.keyCollisions !== "last";
  }

  override open(frame: Frame, context: Context): void {
    const isObject = (frame.storage & Storage.IsObject) !== 0;
    if (isObject && this.tracks) frame.target = [];
    if (context.events?.open(isObject)) skipRest(frame);
  }

  override describe(key: Key): boolean {
    const isFinal = this.name(key);
    key.node = this.nodeForStep(key.wire);
    return isFinal;
  }

  override member(frame: Frame, context: Context): Node {
    const { currentKey } = frame;
    if (context.events !== null && isFastPathEvent(frame, currentKey))
      return tellKey(context.events, frame, currentKey);
    if (!this.admitTracked(frame, context)) return SKIP;
    if (!context.events?.key(currentKey)) return currentKey.node;
    // Only kept keys collide.
    if (this.tracks) frame.notes?.names?.delete(currentKey.text);
    return SKIP;
  }

  private admitTracked(frame: Frame, context: Context): boolean {
    const notes = frame.openNotes();
    const { text } = frame.currentKey;
    notes.names ??= new Set(frame.target as string[] | null);
    if (this.tracksAll && frame.count >= context.settings.limits.objectKeys) context.exceed("objectKeys");
    if (!this.admit(frame, context)) return false;
    if (this.hasRoom(frame)) notes.names.add(text);
    return true;
  }

  private hasRoom({ count, currentKey }: Frame): boolean {
    return this.tracksAll || (this.tracks && count < MAX_TRACKED_KEYS && currentKey.wire.length <= MAX_TRACKED_LENGTH);
  }

  protected has(frame: Frame, key: Key): boolean {
    return frame.notes?.names?.has(key.text) === true;
  }

  protected override noteSpelling(frame: Frame, key: Key): void {
    if (this.hasRoom(frame) || this.has(frame, key)) super.noteSpelling(frame, key);
  }

  override element(frame: Frame): Node {
    return this.nodeForStep(frame.count);
  }

  override add(_frame: Frame, scalar: unknown, context: Context): void {
    context.events?.value(scalar);
  }

  override complete(frame: Frame, context: Context): unknown {
    context.events?.close((frame.storage & Storage.IsObject) !== 0);
    return SKIPPED;
  }
}

/** The nodes that report what they read. */
interface EventNodes {
  readonly keys: KeyCache;
  /** For a value inside a container that is reported. */
  nodeFor(scope: Scope): Node;
  /** For a value that has no such container to report it. */
  outermost(scope: Scope): Node;
}

export function eventNodes(settings: Settings, scalars: Scalars): EventNodes {
  const compiler = new PlainCompiler(settings);
  const nodes = new Map<Scope, Node>();

  function nodeFor(scope: Scope): Node {
    let node = nodes.get(scope);
    if (node !== undefined) return node;
    const handler = new EventHandler(compiler.naming(scope, "data"), settings, perChild(scope, nodeFor));
    const object = compiler.keys.container(handler.tracksAll ? Storage.CustomObject : Storage.EventObject, handler, {
      converts: scope.convert !== null,
      seesEveryKey: true,
    });
    const array = new Container(scope.tellsItemsApart ? Storage.CustomArray : Storage.EventArray, handler, NO_TABLE);
    node = skippingNode(object, array, scalars === "spans" ? null : SKIPPED);
    if (scalars === "values") {
      const number = plainNumber(settings.numbers);
      node = new Node(node.expected, [STRING, number, BOOLEAN, NULL, containerBranch(object), containerBranch(array)]);
    }
    nodes.set(scope, node);
    array.item = nodeFor(scope.below(ANY_ITEM));
    if (!scope.tellsApart) object.item = nodeFor(scope.below(ANY_KEY));
    return node;
  }

  const outermost = (scope: Scope): Node => {
    const inner = nodeFor(scope);
    const finish = (value: unknown, context: Context): unknown => {
      if (value !== SKIPPED) context.events?.value(value);
      return SKIPPED;
    };
    return detourNode({ kind: DetourKind.Wrap, wrapper: opaqueWrapper(finish), innerNode: inner });
  };
  return { keys: compiler.keys, nodeFor, outermost };
}

/** A plan that reports each value that `at` matches, or each whole document. */
export function eventPlan(settings: Settings, scalars: Scalars): Plan {
  const { keys, outermost } = eventNodes(settings, scalars);
  return new Route(settings.at ?? [], settings, keys, outermost).plan(SKIP, Scope.root(settings));
}

import { containerBranch, scalarBranch } from "../model/branches.js";
import {
  Container,
  type Context,
  type Frame,
  type Handler,
  Key,
  type KeyTable,
  Node,
  Storage,
} from "../model/model.js";
import { INVALID, MISSING, SKIPPED } from "../model/no-value.js";

/** Skips a container. It is the base class of every other handler. */
export class SkippingHandler implements Handler {
  readonly isProbe: boolean = false;

  open(_frame: Frame, _context: Context): void {}

  describe(_key: Key): boolean {
    return false;
  }

  member(_frame: Frame, _context: Context): Node {
    return SKIP;
  }

  element(_frame: Frame, _context: Context): Node {
    return SKIP;
  }

  add(_frame: Frame, _value: unknown, _context: Context): void {}

  complete(_frame: Frame, _context: Context): unknown {
    return SKIPPED;
  }

  preview(_frame: Frame, _child: unknown): unknown {
    return MISSING;
  }
}

/** A placeholder key. It is never linked into key prediction. */
export const NO_KEY: Key = new Key("", null, new Node("nothing", []));

/** For arrays, and for objects whose keys matter only to an error's pointer. It keeps nothing. */
export const NO_TABLE: KeyTable = {
  id: 0,
  beforeFirst: NO_KEY,
  firstSpellings: null,
  isRetired: true,
  buckets: [NO_KEY],
  find: (wire) => new Key(wire, NO_TABLE, SKIP),
  retainHiddenClass() {},
};

const SKIPPING = new SkippingHandler();
export const SKIPPED_OBJECT: Container = new Container(Storage.SkippedObject, SKIPPING, NO_TABLE);
export const SKIPPED_ARRAY: Container = new Container(Storage.SkippedArray, SKIPPING, NO_TABLE);

/** A node that checks scalars without building them, gives `skipped` for each, and has these containers. */
export function skippingNode(object: Container, array: Container, skipped: unknown = SKIPPED): Node {
  const scalar = scalarBranch(() => skipped, { kind: "skip" });
  const branches = [scalar, scalar, scalar, scalar, containerBranch(object), containerBranch(array), scalar];
  return new Node("any value", branches, {}, skipped);
}

/** Checks a value and builds nothing. */
export const SKIP: Node = /* @__PURE__ */ skippingNode(SKIPPED_OBJECT, SKIPPED_ARRAY);

/** Turns an open container into one that is skipped from here on. */
export function skipRest(frame: Frame): void {
  frame.container = frame.storage & Storage.IsObject ? SKIPPED_OBJECT : SKIPPED_ARRAY;
  frame.storage = frame.container.storage;
  frame.fastPathId = frame.container.fastPathId;
  frame.keyTable = NO_TABLE;
  frame.slots = [];
}

/** Marks an open container whose current value has an issue. It is still checked, but no result is made of it. */
export function markInvalid(frame: Frame): void {
  const { currentKey } = frame;
  if (frame.container.handler.isProbe) skipRest(frame);
  // So that the field does not count as missing too.
  if (frame.storage === Storage.Fields && currentKey.slot >= 0) frame.slots[currentKey.slot] = INVALID;
  frame.openNotes().isInvalid = true;
}

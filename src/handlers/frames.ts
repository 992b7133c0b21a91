import { type Container, Frame, Key, Storage } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import { listOf } from "./collections.js";
import { SKIP } from "./skipping.js";

/** Pushes a frame for a container. A handler that is not inline in the loop must then `open` it. */
export function pushFrame(parent: Frame, container: Container): Frame {
  parent.child ??= new Frame(parent, container);
  const frame = parent.child;
  const { storage } = container;
  frame.container = container;
  frame.storage = storage;
  frame.depth = parent.depth + 1;
  frame.count = 0;
  frame.notes = null;
  frame.target = null;
  if ((storage & Storage.IsObject) === 0) {
    frame.currentKey = parent.currentKey;
    return frame;
  }
  const { keyTable } = container;
  frame.keyTable = keyTable;
  frame.fastPathId = container.fastPathId;
  if (storage === Storage.Members || storage === Storage.EventObject) {
    frame.currentKey =
      parent.currentKey.beforeFirstChild ?? makeBeforeFirstChild(parent.currentKey, keyTable.beforeFirst);
  } else {
    frame.currentKey = keyTable.beforeFirst;
    if (frame.slots.length < container.blank.length) frame.slots = makeSlots(container.blank);
  }
  return frame;
}

/** Up to eight slots are allocated inline, which is faster than `slice` and matters for small documents. */
function makeSlots(blank: readonly unknown[]): unknown[] {
  return blank.length > 8
    ? blank.slice()
    : listOf(MISSING, MISSING, MISSING, MISSING, MISSING, MISSING, MISSING, MISSING);
}

/** All plain objects share one key table, so the first key is predicted from the parent's key. */
function makeBeforeFirstChild(above: Key, fallback: Key): Key {
  if (!above.isCached) return fallback;
  above.beforeFirstChild = new Key("", null, SKIP);
  return above.beforeFirstChild;
}

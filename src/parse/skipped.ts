import { pushFrame } from "../handlers/frames.js";
import { NO_TABLE, SKIP, SKIPPED_ARRAY, SKIPPED_OBJECT } from "../handlers/skipping.js";
import { Storage } from "../model/model.js";
import { Byte } from "../scan/bytes.js";
import { Capacity, Level, Register } from "../scan/memory-map.js";
import { levels } from "../scan/skip.js";
import { readCharacters } from "../scan/strings.js";
import { registers } from "../scan/window.js";
import { type Cursor, State } from "./cursor.js";

/**
 * Skips through a container with the `skipContents` scanner, and then sets the cursor and the stack as the loop would
 * have.
 */
export function skipAhead(cursor: Cursor, from: number): void {
  const { depth, keyBytes, numberBytes } = cursor.settings.limits;
  let frame = cursor.context.stack.top;
  cursor.position = cursor.scanners.skipContents(
    from,
    frame.storage === Storage.SkippedObject ? Byte.CloseBrace : Byte.CloseBracket,
    Math.min(depth - frame.depth, Capacity.SkipLevels),
    cursor.lineFeed,
    keyBytes,
    numberBytes,
  );
  const isAfterValue = registers[Register.AfterValue] === 1;
  const top = registers[Register.Levels] * Level.Size;
  frame.count += levels[Level.Count];
  for (let level = Level.Size; level <= top; level += Level.Size) {
    if (frame.storage === Storage.SkippedObject) {
      frame.currentKey = NO_TABLE.find(readCharacters(levels[level - Level.Size + Level.Key] + 1, cursor.scanners), 0);
    }
    frame = pushFrame(frame, levels[level + Level.Closer] === Byte.CloseBrace ? SKIPPED_OBJECT : SKIPPED_ARRAY);
    frame.count = levels[level + Level.Count];
  }
  cursor.context.stack.top = frame;
  cursor.node = SKIP;
  if (isAfterValue) cursor.state = State.AfterValue;
  else if (frame.storage === Storage.SkippedObject) cursor.state = frame.count === 0 ? State.FirstKey : State.Key;
  else cursor.state = frame.count === 0 ? State.FirstItem : State.Item;
}

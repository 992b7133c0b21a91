import { Storage } from "../plan/model.js";
import { NO_TABLE, SKIP, SKIPPED_ARRAY, SKIPPED_OBJECT } from "../plan/skipping.js";
import { Byte } from "../scan/bytes.js";
import { Level, levels } from "../scan/skip.js";
import { readCharacters } from "../scan/strings.js";
import { Layout, Register, registers } from "../scan/window.js";
import { pushFrame } from "./pass.js";
import { type Reader, State } from "./reader.js";

/** Lets the kernel run through a skipped container, and then sets the reader as if the loop had got that far. */
export function skipAhead(reader: Reader, from: number): void {
  const { depth, keyBytes, numberBytes } = reader.settings.limits;
  let { frame } = reader;
  reader.position = reader.kernel.skipContents(
    from,
    frame.storage === Storage.SkippedObject ? Byte.CloseBrace : Byte.CloseBracket,
    Math.min(depth - frame.depth, Layout.StackLevels),
    reader.lineFeed,
    keyBytes,
    numberBytes,
  );
  const isAfterValue = registers[Register.AfterValue] === 1;
  const top = registers[Register.Levels] * Level.Size;
  frame.count += levels[Level.Count];
  for (let level = Level.Size; level <= top; level += Level.Size) {
    if (frame.storage === Storage.SkippedObject) {
      frame.key = NO_TABLE.find(readCharacters(levels[level - Level.Size + Level.Key] + 1, reader.kernel), 0);
    }
    frame = pushFrame(frame, levels[level + Level.Closer] === Byte.CloseBrace ? SKIPPED_OBJECT : SKIPPED_ARRAY);
    frame.count = levels[level + Level.Count];
  }
  reader.frame = frame;
  reader.node = SKIP;
  if (isAfterValue) reader.state = State.AfterValue;
  else if (frame.storage === Storage.SkippedObject) reader.state = frame.count === 0 ? State.FirstKey : State.Key;
  else reader.state = frame.count === 0 ? State.FirstItem : State.Item;
}

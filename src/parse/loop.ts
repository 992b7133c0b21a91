// The hot loop: JSON's grammar as one state machine over the window, steered by a plan's tables.
//
// It takes only tokens that are complete and valid. At any other byte (the zero after the window's end, a comment, a
// fault) it saves its state and returns, and `documents.ts` takes one step on the slow path and calls it again. It keeps
// no stack of its own, so it can resume anywhere and no nesting overflows it.
//
// It is one long function because its state has to stay in registers, and the cases fall through in the order in
// which a member is read. Whatever is rare is a call. Before a call that may fail or run the program's code, the
// cursor's `tokenStart` must be the current token's start.

import { listOf, shortList } from "../handlers/collections.js";
import { pushFrame } from "../handlers/frames.js";
import { KeyCount } from "../handlers/hidden-classes.js";
import { reportWrongKind } from "../handlers/scalars.js";
import { SKIP } from "../handlers/skipping.js";
import { MAX_ARRAY } from "../limits.js";
import { Kind, type Node, Shortcut, Storage } from "../model/model.js";
import { SKIPPED } from "../model/no-value.js";
import { Byte, Literal } from "../scan/bytes.js";
import { skipCharacters } from "../scan/characters.js";
import { Register } from "../scan/memory-map.js";
import { readNumber, skipNumber } from "../scan/numbers.js";
import { readPoint } from "../scan/points.js";
import { skipSpace } from "../scan/space.js";
import { readCharacters } from "../scan/strings.js";
import { asciiText } from "../scan/text.js";
import { bytes, registers, view } from "../scan/window.js";
import { type Cursor, type Listener, State } from "./cursor.js";
import { takeDetours } from "./detours.js";
import { matchesPattern, readKey } from "./key-prediction.js";
import { kindOfByte } from "./kinds.js";
import { isFastPathEvent, tellKey } from "./outputs/events.js";
import { skipAhead } from "./skipped.js";

/** Nine digits always fit a small integer. */
const SMALL_DIGITS = 9;

/** A numeral this short cannot round to an integer that it is not. */
const EXACT_BYTES = 15;

/** The kernel is offered every container that is not skipped, and the rest of a list once in this many items. */
const SCALARS_BETWEEN_OFFERS = 16;

// biome-ignore-start lint/suspicious/noFallthroughSwitchClause: see the top of the file
export function runLoop(cursor: Cursor): void {
  // Each `| 0` keeps its variable a machine integer all round the loop.
  const end = cursor.windowEnd | 0;
  const { context, lineFeed, activeDriver: kernelDriver } = cursor;
  const { stack } = context;
  const listener = cursor.listener as Listener;
  const { depth: maxDepth, objectKeys, stringBytes, numberBytes } = cursor.settings.limits;
  let frame = stack.top;
  let { node, value } = cursor;
  let position = cursor.position | 0;
  let start = cursor.tokenStart | 0;
  let state: State = cursor.state | 0;

  scan: for (;;) {
    switch (state) {
      case State.FirstKey:
      case State.Key: {
        let key = frame.currentKey.next;
        let keyEnd: number;
        start = position;
        if (matchesPattern(key, position)) keyEnd = position + key.patternSize - 1;
        else {
          const byte = bytes[position];
          if (byte !== Byte.Quote) {
            if (byte === Byte.CloseBrace && state === State.FirstKey) state = State.Close;
            else {
              position = skipSpace(position, lineFeed) | 0;
              if (position === start) break scan;
            }
            continue;
          }
          const found = readKey(cursor, frame, position);
          if (found === null) break scan;
          key = found;
          keyEnd = registers[Register.Stop];
        }
        if (key.fastPathId === frame.fastPathId && frame.count < objectKeys) {
          frame.currentKey = key;
          node = key.node;
        } else {
          cursor.tokenStart = start;
          cursor.position = keyEnd;
          if (isFastPathEvent(frame, key)) {
            frame.currentKey = key;
            node = tellKey(listener, frame, key);
          } else node = cursor.member(key);
        }
        position = keyEnd;
        if (bytes[position] !== Byte.Colon) {
          state = State.Colon;
          continue;
        }
        position++;
      }

      case State.Value: {
        state = State.Value;
        let byte = bytes[position];
        if (byte <= Byte.Space) {
          position = skipSpace(position, lineFeed) | 0;
          byte = bytes[position];
        }
        start = position;
        if (
          kernelDriver !== null &&
          ((byte | Byte.CaseBit) === Byte.OpenBrace
            ? node !== SKIP
            : frame.storage === Storage.List && frame.count % SCALARS_BETWEEN_OFFERS === 0 && byte !== 0)
        ) {
          cursor.tokenStart = start;
          cursor.position = start;
          cursor.node = node;
          const isRead = kernelDriver.readValue(cursor);
          node = cursor.node;
          frame = stack.top;
          if (isRead) {
            value = cursor.value;
            start = cursor.tokenStart | 0;
            position = cursor.position | 0;
            state = State.Store;
            continue;
          }
        }
        let { shortcuts } = node;
        if (shortcuts & Shortcut.Detour) {
          cursor.tokenStart = start;
          cursor.position = start;
          node = takeDetours(cursor, node, byte);
          shortcuts = node.shortcuts;
          frame = stack.top;
        }

        if (byte === Byte.Quote) {
          if (shortcuts & Shortcut.Skip) {
            const stop = skipCharacters(start + 1, false) | 0;
            if (bytes[stop] !== Byte.Quote) break scan;
            position = stop + 1;
            value = node.skipped;
          } else {
            value = readCharacters(start + 1, cursor.scanners);
            const stop = registers[Register.Stop];
            if (bytes[stop] !== Byte.Quote || stop - start - 1 > stringBytes) break scan;
            position = stop + 1;
            if ((shortcuts & Shortcut.String) === 0) value = readScalar(cursor, node, Kind.String, value, start);
          }
        } else if (byte <= Byte.Nine) {
          let stop = start;
          let small = 0;
          while (byte >= Byte.Zero && byte <= Byte.Nine && stop - start < SMALL_DIGITS) {
            small = (Math.imul(small, 10) + byte - Byte.Zero) | 0;
            byte = bytes[++stop];
          }
          const isSmall =
            (byte === Byte.Comma || (byte | Byte.CaseBit) === Byte.CloseBrace) &&
            (stop === start + 1 || (stop > start && bytes[start] !== Byte.Zero));
          let isTaken: boolean;
          if (isSmall && shortcuts & Shortcut.Integer) {
            value = small;
            isTaken = true;
          } else if (shortcuts & Shortcut.Integer) {
            const number = readNumber(start);
            stop = registers[Register.Stop];
            value = number;
            isTaken =
              ((shortcuts & Shortcut.Number) !== 0 && Number.isFinite(number)) ||
              ((shortcuts & Shortcut.NumberInSafeRange) !== 0 && Math.abs(number) <= Number.MAX_SAFE_INTEGER) ||
              (stop - start <= EXACT_BYTES && number !== 0 && Number.isSafeInteger(number));
          } else {
            if (!isSmall) stop = skipNumber(start) | 0;
            value = node.skipped;
            isTaken = (shortcuts & Shortcut.Skip) !== 0;
          }
          if (stop < 0 || stop === end || stop - start > numberBytes) break scan;
          position = stop;
          if (!isTaken) value = readScalar(cursor, node, Kind.Number, asciiText(start, stop), start);
        } else if ((byte | Byte.CaseBit) === Byte.OpenBrace) {
          const container = byte === Byte.OpenBrace ? node.objectContainer : node.arrayContainer;
          if (container === null || frame.depth >= maxDepth) {
            cursor.tokenStart = start;
            if (container !== null) context.exceed("depth");
            reportWrongKind(context, node, kindOfByte(byte));
            node = SKIP;
            continue;
          }
          if (
            frame.storage === Storage.List &&
            container.storage === Storage.ShortList &&
            (container.item as Node).shortcuts & Shortcut.Number
          ) {
            value = readPoint(start, numberBytes);
            if (value !== null) {
              start = registers[Register.Stop];
              position = start + 1;
              state = State.Store;
              continue;
            }
          }
          frame = pushFrame(frame, container);
          stack.top = frame;
          position++;
          state = byte === Byte.OpenBrace ? State.FirstKey : State.FirstItem;
          const { storage } = container;
          if (storage === Storage.Members) frame.target = {};
          else if (storage >= Storage.EventArray) {
            cursor.tokenStart = start;
            cursor.position = position;
            if (storage < Storage.SkippedArray) container.handler.open(frame, context);
            if (frame.storage >= Storage.SkippedArray) state = State.Skipping;
          }
          continue;
        } else {
          const word = view.getInt32(start, true);
          if (word === Literal.Null) value = null;
          else if (word === Literal.True) value = true;
          else if (byte === Byte.LowerF && view.getInt32(start + 1, true) === Literal.Alse) value = false;
          else break scan;
          position += value === false ? 5 : 4;
          if ((shortcuts & (value === null ? Shortcut.Null : Shortcut.Boolean)) === 0) {
            if (shortcuts & Shortcut.Skip) value = node.skipped;
            else value = readScalar(cursor, node, value === null ? Kind.Null : Kind.Boolean, value, start);
          }
        }
      }

      case State.Store: {
        const { storage, count } = frame;
        if (storage === Storage.Fields && frame.currentKey.slot >= 0) {
          if (value !== SKIPPED) frame.slots[frame.currentKey.slot] = value;
        } else if (storage === Storage.Members && frame.currentKey.slot === 0) {
          if (value !== SKIPPED) (frame.target as Record<PropertyKey, unknown>)[frame.currentKey.name] = value;
        } else if (storage === Storage.ShortList) {
          if (count === 0) frame.first = value;
          else if (count === 1) frame.second = value;
          else if (count === 2) frame.third = value;
          else {
            frame.target = listOf(frame.first, frame.second, frame.third, value);
            frame.storage = Storage.List;
          }
        } else if (storage === Storage.List && count < MAX_ARRAY) (frame.target as unknown[])[count] = value;
        else if ((storage | Storage.IsObject) === Storage.EventObject) {
          cursor.tokenStart = start;
          cursor.position = position;
          if (value !== SKIPPED) listener.value(value);
        } else if (storage === Storage.Root) {
          state = State.DocumentDone;
          break scan;
        } else if (storage === Storage.Wrapper || value !== SKIPPED) {
          cursor.tokenStart = start;
          cursor.position = position;
          if (storage === Storage.Wrapper) value = context.unwrap(value);
          else frame.container.handler.add(frame, value, context);
          if (cursor.isRewound) return;
          if (storage === Storage.Wrapper) {
            frame = stack.top;
            state = State.Store;
            continue;
          }
        }
        frame.count = count + 1;
      }

      case State.AfterValue: {
        let byte = bytes[position];
        if (byte <= Byte.Space) {
          position = skipSpace(position, lineFeed) | 0;
          byte = bytes[position];
        }
        const { storage } = frame;
        if (byte === Byte.Comma) {
          position++;
          if (storage >= Storage.SkippedArray) state = State.Skipping;
          else if (storage & Storage.IsObject) state = State.Key;
          else if (storage === Storage.CustomArray) state = State.Item;
          else {
            node = frame.container.item as Node;
            state = State.Value;
          }
          continue;
        }
        if (byte !== (storage & Storage.IsObject ? Byte.CloseBrace : Byte.CloseBracket)) {
          state = State.AfterValue;
          break scan;
        }
      }

      case State.Close: {
        const closed = frame;
        const { storage } = closed;
        frame = closed.parent;
        stack.top = frame;
        start = position++;
        if (storage === Storage.Members) {
          value = closed.target;
          if (closed.count >= KeyCount.Min)
            closed.keyTable.retainHiddenClass(value as object, closed.currentKey, closed.count);
        } else if (storage === Storage.List) value = closed.target;
        else if (storage === Storage.ShortList) value = shortList(closed);
        else if (storage >= Storage.SkippedArray) value = SKIPPED;
        else {
          cursor.tokenStart = start;
          cursor.position = position;
          if ((storage | Storage.IsObject) === Storage.EventObject) {
            listener.close(storage === Storage.EventObject);
            value = SKIPPED;
          } else value = closed.container.complete(closed, context);
        }
        state = State.Store;
        continue;
      }

      case State.FirstItem:
      case State.Item: {
        if (bytes[position] <= Byte.Space) position = skipSpace(position, lineFeed) | 0;
        const byte = bytes[position];
        if (byte === Byte.CloseBracket && state === State.FirstItem) {
          state = State.Close;
          continue;
        }
        if (kindOfByte(byte) === Kind.Other) break scan;
        if (frame.storage < Storage.CustomArray) node = frame.container.item as Node;
        else {
          cursor.tokenStart = position;
          node = frame.container.handler.element(frame, context);
        }
        state = State.Value;
        continue;
      }

      case State.Colon:
        position = skipSpace(position, lineFeed) | 0;
        if (bytes[position] !== Byte.Colon) break scan;
        position++;
        state = State.Value;
        continue;

      case State.Skipping:
        skipAhead(cursor, position);
        frame = stack.top;
        node = cursor.node;
        position = cursor.position | 0;
        state = cursor.state | 0;
        continue;

      default:
        break scan;
    }
  }

  cursor.position = position;
  cursor.state = state;
  cursor.node = node;
  cursor.value = value;
}
// biome-ignore-end lint/suspicious/noFallthroughSwitchClause: see the top of the file

function readScalar(cursor: Cursor, node: Node, kind: Kind, scalar: unknown, start: number): unknown {
  cursor.tokenStart = start;
  return cursor.context.readScalar(node, kind, scalar);
}

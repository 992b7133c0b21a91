import { type Detour, DetourKind, Kind, type Node } from "../model/model.js";
import type { Cursor } from "./cursor.js";
import { kindOfByte } from "./kinds.js";
import { LookAhead } from "./unions/look-ahead.js";

/** Takes the node's detours for the value at the cursor's position, and gives the node that reads it. */
export function takeDetours(cursor: Cursor, first: Node, byte: number): Node {
  const kind = kindOfByte(byte);
  let node = first;
  while (kind !== Kind.Other) {
    const detour = node.detours[kind];
    if (detour === null) break;
    node = takeDetour(cursor, detour);
  }
  return node;
}

function takeDetour(cursor: Cursor, detour: Detour): Node {
  switch (detour.kind) {
    case DetourKind.Match:
      cursor.context.beginMatch(detour.annotation);
      return detour.innerNode;
    case DetourKind.Wrap:
      cursor.context.stack.wrap(detour.wrapper);
      return detour.innerNode;
    default:
      return LookAhead.of(cursor).enter(detour);
  }
}

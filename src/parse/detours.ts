import { type Detour, Kind, type Node, type Wrapper } from "../plan/model.js";
import { SKIP } from "../plan/skipping.js";
import { Byte, isDigit } from "../scan/bytes.js";
import { utf8Text } from "../scan/utf8.js";
import { bytes } from "../scan/window.js";
import { enterChoice, enterTagged, rememberPlain } from "./look-ahead.js";
import type { Capture, Reader } from "./reader.js";

/** The kind of value that a byte starts; `Other` if none. */
export function kindOfByte(byte: number): Kind {
  if (byte === Byte.OpenBrace) return Kind.Object;
  if (byte === Byte.Quote) return Kind.String;
  if (byte === Byte.OpenBracket) return Kind.Array;
  if (isDigit(byte) || byte === Byte.Minus) return Kind.Number;
  if (byte === Byte.LowerT || byte === Byte.LowerF) return Kind.Boolean;
  return byte === Byte.LowerN ? Kind.Null : Kind.Other;
}

/** Takes the node's detours for the value at the reader's position, and gives the node that reads it. */
export function takeDetours(reader: Reader, first: Node, byte: number): Node {
  const kind = kindOfByte(byte);
  let node = first;
  while (kind !== Kind.Other) {
    const detour = node.branches[kind]?.detour;
    if (detour === undefined) break;
    node = takeDetour(reader, detour);
  }
  return node;
}

function takeDetour(reader: Reader, detour: Detour): Node {
  switch (detour.kind) {
    case "match":
      reader.beginMatch();
      return detour.inner;
    case "wrap":
      reader.wrap(detour.wrapper);
      return detour.inner;
    case "tagged":
      return enterTagged(reader, detour);
    case "choose":
      return enterChoice(reader, detour);
    case "remember":
      rememberPlain(reader);
      return detour.inner;
    case "raw":
      reader.beginCapture();
      reader.wrap(RAW);
      return SKIP;
  }
}

const RAW: Wrapper = {
  finish(_skipped, pass) {
    const reader = pass as Reader;
    const capture = reader.capture as Capture;
    const { base, position } = reader;
    reader.capture = null;
    if (base + position - capture.offset > reader.settings.limits.stringBytes) reader.exceed("stringBytes");
    if (capture.place === null) return utf8Text(bytes.subarray(capture.offset - base, position));
    return utf8Text(reader.gatherCapture(capture, position).take());
  },
};

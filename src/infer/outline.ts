import type { Kind } from "../model/model.js";
import { quoteText } from "./literals.js";
import { countAt, fieldsAt, itemsAt, kindsAt, type Place, placesOf, sum } from "./place.js";
import { recordMembers } from "./records.js";

/** By `Kind`. */
const KIND_NAMES = ["string", "number", "boolean", "null", "object", "array"] as const;

/** One path of a document. Its texts hold no control characters, so a terminal can show them. */
export interface OutlineRow {
  /** As the option `at` takes it. The root is `$`. */
  path: string;
  /** The end of `path`, after that of the row above: `.name`, `["odd key"]`, `[*]` or `.*`. */
  step: string;
  /** 0 for the first row. Each row comes straight before those inside it. */
  depth: number;
  kinds: (typeof KIND_NAMES)[number][];
  count: number;
  /** The input behind these values, with their keys. */
  bytes: number;
  /** `bytes` as a part of all the input, from 0 to 1. */
  share: number;
  /** A scalar or a record's first key, as JSON that may be cut short; otherwise empty. */
  example: string;
  /** Some of what is inside has no row: it lies too deep, or the document has too many paths. */
  isCut: boolean;
}

const BARE_KEY = /^(?!\$$)[\p{L}_$@][\p{L}\p{M}\p{N}_$@-]*$/u;

/** The longest example, in characters. */
export const EXAMPLE_LENGTH = 40;

export function exampleOfText(text: string, isWhole = true): string {
  // By characters, and joined afresh, since a slice would keep the whole text alive.
  const start = [...text.slice(0, 2 * EXAMPLE_LENGTH)].slice(0, EXAMPLE_LENGTH).join("");
  return start.length < text.length || !isWhole ? `${quoteText(start).slice(0, -1)}…` : quoteText(start);
}

/** The rows for the values at `roots`, whose path is `rootPath`. `read` bytes of this input make `total` with the earlier ones. */
export function outlineOf(roots: Place[], rootPath: string, read: number, total: number): Generator<OutlineRow> {
  function* rowsFor(places: Place[], above: string, step: string, depth: number): Generator<OutlineRow> {
    const count = countAt(places);
    if (count === 0) return;
    const path = above === "$" ? step.replace(/^\./, "") : above + step;
    const bytes = sum(places, (place) => place.bytes + (place.start < 0 ? 0 : read - place.start));
    const byKey = fieldsAt(places);
    const members = recordMembers(places, byKey);
    const [firstKey] = byKey.keys();
    const best = places.reduce((one, other) => (other.exampleWorth > one.exampleWorth ? other : one));
    const example = members && firstKey !== undefined ? `{${exampleOfText(firstKey)}: …}` : best.example;
    const kinds = kindsAt(places).map((kind) => KIND_NAMES[kind as Exclude<Kind, Kind.Other>]);
    const isCut = places.some((place) => place.lacksItems || place.lacksMembers);
    yield { path, step, depth, kinds, count, bytes, share: bytes / total, example, isCut };

    if (members) yield* rowsFor(members, path, ".*", depth + 1);
    else {
      for (const [key, fields] of byKey) {
        yield* rowsFor(placesOf(fields), path, BARE_KEY.test(key) ? `.${key}` : `[${quoteText(key)}]`, depth + 1);
      }
    }
    yield* rowsFor(itemsAt(places), path, "[*]", depth + 1);
  }
  return rowsFor(roots, "", /^[$.]?$/.test(rootPath) ? "$" : rootPath, 0);
}

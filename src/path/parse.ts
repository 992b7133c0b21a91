import { describeValue, quote } from "../errors.js";
import { unlessThrown } from "../objects.js";

/** A path as text, such as `data[*].user["odd.key"]` or `..id`, or as its segments, where `"*"` is the wildcard. */
export type Path = string | readonly (string | number)[];

/** The segment that matches every item or member. */
export const EVERY = null;

/** The segment that lets the next one match at any depth. It is never the last. */
export const DEEP = true;

export type Segment = string | number | typeof EVERY | typeof DEEP;

/** Whether the segment lets a path match any number of values. */
export const isWildcard = (segment: Segment): segment is typeof EVERY | typeof DEEP =>
  segment === EVERY || segment === DEEP;

const STEP = /(\.{0,2})(?:([^.[\]]+)|\[\s*(?:(-?\d+)|("(?:[^"\\]|\\.)*")|'((?:[^'\\]|\\.)*)'|\*?)\s*\])/sy;

export function parsePath(path: Path): Segment[] {
  if (typeof path === "string") return parseText(path);
  if (!Array.isArray(path)) throw new TypeError(`A path is a string or an array, not ${describeValue(path)}.`);
  return path.map((segment) => {
    if (typeof segment === "string" || Number.isSafeInteger(segment)) return segment === "*" ? EVERY : segment;
    throw new TypeError(`A path's segment is a string or a whole number, not ${describeValue(segment)}.`);
  });
}

function parseText(text: string): Segment[] {
  const segments: Segment[] = [];
  // Only a lone "$" is the root, so that "$ref" is a key.
  let position = /^\$(?:$|[.[])|^\.$/.test(text) ? 1 : 0;
  while (position < text.length) {
    STEP.lastIndex = position;
    const step = STEP.exec(text);
    const segment = step && toSegment(step, position === 0);
    if (step === null || segment === undefined) {
      throw new TypeError(
        `The path ${quote(text)} is malformed at character ${position + 1}. Write a.b, a[0], a[*], a..b or a["odd.key"].`,
      );
    }
    if (step[1] === "..") segments.push(DEEP);
    segments.push(segment);
    position += step[0].length;
  }
  return segments;
}

function toSegment(step: RegExpExecArray, isFirst: boolean): Segment | undefined {
  const [, dots, name, index, doubleQuoted, singleQuoted] = step;
  if (name !== undefined) {
    if (!isFirst && dots === "") return undefined;
    return name === "*" ? EVERY : name;
  }
  if (index !== undefined) return Number(index);
  if (singleQuoted !== undefined) return singleQuoted.replace(/\\(.)/gs, "$1");
  return doubleQuoted === undefined ? EVERY : unlessThrown(() => JSON.parse(doubleQuoted));
}

/** Whether a segment selects a key or an index. `a.0` and `a[0]` select the same. */
export function selects(segment: Segment, step: string | number): boolean {
  return segment === EVERY || segment === step || (typeof segment !== typeof step && `${segment}` === `${step}`);
}

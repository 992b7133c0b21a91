// A server that fails in the middle of a stream sends its error as an event. No option that selects may hide that.
import { type Fault, printable } from "../../errors.js";
import { isPlainObject, unlessThrown } from "../../objects.js";
import { selectionsOf } from "../../options/selections.js";
import type { Settings } from "../../options/settings.js";
import { DEEP, type Segment, selects } from "../../path/parse.js";

/** How many bytes at the start of an event are searched for an error. */
export const MAX_ERROR_BYTES = 1024 * 1024;

const memberOf = (value: unknown, key: string): unknown =>
  isPlainObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;

/** The paths in a document that decide whether it gives an item. */
export function decidingPaths(settings: Settings): (readonly Segment[])[] {
  return selectionsOf(settings).flatMap(({ at = [], where = [] }) =>
    at.length > 0 ? [at] : where.map(({ segments }) => segments),
  );
}

/** `lines` are those of an event, from inside its first line of data. */
export function serverErrorIn(lines: string, type: string, settings: Settings): Fault | null {
  const { events } = settings;
  const paths = decidingPaths(settings);
  const isListed = events?.includes(type) === true;
  const isWanted = events === undefined || isListed;
  const showsErrors = paths.length === 0 || paths.some(([first]) => first === "error");
  if (isWanted ? showsErrors : type !== "error" && type !== "message") return null;

  const data = dataOf(lines);
  const value: unknown = unlessThrown(() => JSON.parse(data)) ?? data;
  const error = memberOf(value, "error");
  const hasError = typeof error === "string" ? error !== "" : isPlainObject(error) && Object.keys(error).length > 0;
  const isDeclared = type === "error" || memberOf(value, "type") === "error";
  if (!isDeclared && !hasError) return null;
  // A record, such as one of a log, may mention an error beside what was asked for.
  const isContent = (path: readonly Segment[]): boolean =>
    hasContentAt(value, path) && !dropsAsError(value, path, settings);
  if ((type === "error" ? isListed : isWanted) && paths.some(isContent)) return null;

  const message = [memberOf(error, "message"), error, memberOf(value, "message"), value].find(
    (text) => typeof text === "string" && text !== "",
  );
  const problem = `The server sent an error (${printable(`${message ?? data}`.replace(/\s+/g, " "), 200)})`;
  return { code: "INVALID", problem, publicMessage: "The stream holds an error.", cause: value };
}

/** Whether the path is that of a `where` which would drop the data for its `"type": "error"`. */
function dropsAsError(value: unknown, path: readonly Segment[], settings: Settings): boolean {
  if (path[0] !== "type" || memberOf(value, "type") !== "error") return false;
  return selectionsOf(settings).some(({ where = [] }) =>
    where.some(({ segments, values }) => segments === path && !values.includes("error")),
  );
}

function dataOf(lines: string): string {
  const [first, ...others] = lines.split(/[\r\n]+/);
  return [first, ...others.filter((line) => line.startsWith("data:")).map((line) => line.slice(5))].join("\n");
}

const membersOf = (value: unknown): [string, unknown][] =>
  typeof value === "object" && value !== null ? Object.entries(value) : [];

/** Whether a path leads to anything but `null` and empty strings. */
function hasContentAt(document: unknown, path: readonly Segment[]): boolean {
  let values = new Set([document]);
  for (const segment of path) {
    // A set's iterator also visits what is added, so adding to the same set finds every descendant.
    const below = segment === DEEP ? values : new Set();
    for (const value of values) {
      for (const [key, member] of membersOf(value)) if (segment === DEEP || selects(segment, key)) below.add(member);
    }
    values = below;
  }
  return [...values].some((value) => value !== null && value !== "");
}

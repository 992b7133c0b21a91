import { inspect } from "node:util";

const show = (value) => inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity });
const isContainer = (value) => typeof value === "object" && value !== null;
const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);

function findDifference(actual, expected) {
  if (Object.is(actual, expected)) return undefined;
  const isAlike =
    isContainer(actual) && isContainer(expected) && Object.getPrototypeOf(actual) === Object.getPrototypeOf(expected);
  if (!isAlike || (Array.isArray(actual) && actual.length !== expected.length)) return { path: [], actual, expected };
  const keys = Array.isArray(actual) ? actual.keys() : new Set([...Object.keys(expected), ...Object.keys(actual)]);
  for (const key of keys) {
    const difference = findDifference(own(actual, key), own(expected, key));
    if (difference) return { ...difference, path: [key, ...difference.path] };
  }
  return undefined;
}

/** Throws unless two results have the same values and classes. Key order is free, and undefined counts as absent. */
export function checkEqual(actual, expected) {
  const found = findDifference(actual, expected);
  if (found) throw new Error(`gave ${show(found.actual)} for ${show(found.expected)} at /${found.path.join("/")}`);
}

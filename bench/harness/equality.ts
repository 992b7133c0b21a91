interface Difference {
  path: PropertyKey[];
  actual: unknown;
  expected: unknown;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;
const own = (object: object, key: PropertyKey): unknown =>
  Object.hasOwn(object, key) ? Reflect.get(object, key) : undefined;

function show(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (isContainer(value) && !(value instanceof Date)) return `an instance of ${value.constructor?.name}`;
  return typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
}

const keysOfEither = (first: object, second: object) =>
  Reflect.ownKeys(first).concat(Reflect.ownKeys(second).filter((key) => !Object.hasOwn(first, key)));

function findDifference(actual: unknown, expected: unknown): Difference | undefined {
  if (Object.is(actual, expected)) return undefined;
  if (
    !isContainer(actual) ||
    !isContainer(expected) ||
    Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected) ||
    (Array.isArray(actual) && actual.length !== own(expected, "length")) ||
    (actual instanceof Date && Number(actual) !== Number(expected))
  ) {
    return { path: [], actual, expected };
  }
  if (actual instanceof Map && expected instanceof Map) return findDifference([...actual], [...expected]);
  const keys = Array.isArray(actual) ? actual.keys() : keysOfEither(actual, expected);
  for (const key of keys) {
    const difference = findDifference(own(actual, key), own(expected, key));
    if (difference) return { ...difference, path: [key, ...difference.path] };
  }
  return undefined;
}

/** Throws unless two results have the same values and classes. Key order is free, and undefined counts as absent. */
export function checkEqual(actual: unknown, expected: unknown): void {
  const found = findDifference(actual, expected);
  if (found)
    throw new Error(`gave ${show(found.actual)} for ${show(found.expected)} at /${found.path.map(String).join("/")}`);
}

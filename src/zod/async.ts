// Finds the async parts of a schema before any value reaches them. A plain function that returns a promise shows only when it runs.
import { rejectAsync } from "./run.js";
import { childrenOf, isSchema, type Schema } from "./schemas.js";

/** The value of an own property that is no getter. */
const storedIn = (holder: object, key: string): unknown => Object.getOwnPropertyDescriptor(holder, key)?.value;

const isAsyncFunction = (value: unknown): boolean => Object.prototype.toString.call(value) === "[object AsyncFunction]";

/** Whether the schema itself is async when it decodes. An async reverse of a codec matters only to `encode`. */
export function isAsync(schema: Schema): boolean {
  const { def } = schema._zod;
  if (def.type === "promise" || isAsyncFunction(storedIn(def, "transform"))) return true;
  const checks = (storedIn(def, "checks") ?? []) as { _zod: { def: object } }[];
  return [schema, ...checks].some(
    ({ _zod }) => isAsyncFunction(storedIn(_zod.def, "fn")) || isAsyncFunction(storedIn(_zod, "check")),
  );
}

/** The children that can be read without a getter or a lazy function, which may refer to a schema that is not defined yet. */
function definedChildrenOf(schema: Schema): Schema[] {
  const { def } = schema._zod;
  if (def.type === "lazy") return [];
  if (def.type !== "object") return childrenOf(schema);
  // Until the fields are first read, zod keeps them as they were given on the getter that reads them.
  const { get, value } = Object.assign({ get: undefined, value: {} }, Object.getOwnPropertyDescriptor(def, "shape"));
  const fields = Object(get ? storedIn(get, "raw") : value);
  return [storedIn(def, "catchall"), ...Object.keys(fields).map((key) => storedIn(fields, key))].filter(isSchema);
}

export function rejectDefinedAsyncParts(root: Schema): void {
  const found = new Set([root]);
  for (const schema of found) {
    if (isAsync(schema)) rejectAsync();
    for (const child of definedChildrenOf(schema)) found.add(child);
  }
}

// Pollutes `Object.prototype` as the process's arguments say. What could not load afterwards is imported first.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import "./pollution-seeds.js";

const folder = process.argv[2];
export const mode = process.argv[3];
const names = JSON.parse(readFileSync(join(folder, "names.json"), "utf8"));
const { defineProperty, defineProperties } = Object;
export const reads = new Map();
const bare = (object) => Object.assign(Object.create(null), object);

// Node loads `fetch` and Web streams on first use, and could not once the prototype is polluted.
new Response(new Blob(["1"]).stream()).text();

/** Records `name` if the library called `callee`. Generated code has no file, and only the library makes any. */
function record(name, callee) {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace = Object.create(null);
  Error.stackTraceLimit = 1;
  Error.prepareStackTrace = (_, frames) => frames[0];
  Error.captureStackTrace(trace, callee);
  const frame = trace.stack;
  Error.prepareStackTrace = prepareStackTrace;
  Error.stackTraceLimit = stackTraceLimit;
  const place = frame?.isEval() ? frame.getEvalOrigin() : `${frame?.getFileName()}:${frame?.getLineNumber()}:0`;
  const found = /\/(src\/[\w/-]+\.mjs):(\d+)/.exec(place);
  if (found && !place.includes("node_modules")) reads.set(name + place, [name, found[1], Number(found[2])]);
}

const plainData = (value) => bare({ value, writable: true, enumerable: true, configurable: true });

/** A descriptor that inherits `get` and `value` is refused. Other code's are mended here; the library's are recorded. */
function guardDescriptors() {
  function guard(descriptor, callee) {
    if (Object.getPrototypeOf(descriptor) !== null) record("a descriptor's members", callee);
    return bare(descriptor);
  }
  Object.defineProperty = function define(target, key, descriptor) {
    return defineProperty(target, key, guard(descriptor, define));
  };
  Object.defineProperties = function defineAll(target, descriptors) {
    const pairs = Reflect.ownKeys(descriptors).map((key) => [key, descriptors[key]]);
    for (const pair of pairs) pair[1] = guard(pair[1], defineAll);
    return defineProperties(target, Object.fromEntries(pairs));
  };
}

function watch(name) {
  function get() {
    record(name, get);
  }
  function set(value) {
    defineProperty(this, name, plainData(value));
  }
  defineProperty(Object.prototype, name, bare({ get, set, configurable: true }));
}

/** Thousands of enumerable names would make every `for…in` slow. */
const ENUMERABLE = /^(\w\w?|keys|signal|format)$/;

const POLLUTERS = {
  watch,
  // With a `return` that is no function, the language itself cannot destructure an array.
  text: (name) =>
    name === "return" ||
    defineProperty(Object.prototype, name, bare({ ...plainData("yes"), enumerable: ENUMERABLE.test(name) })),
};

guardDescriptors();
if (mode in POLLUTERS) pollute(mode);

export function pollute(way) {
  for (const name of names) POLLUTERS[way](name);
}

export function cleanUp(some = names) {
  for (const name of some) delete Object.prototype[name];
}

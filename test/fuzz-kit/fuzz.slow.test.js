import { expect, it, vi } from "vitest";
import { FuzzError, fuzz } from "../../src/fuzz-kit/index.js";
import { decode, decodeAsync, s } from "../../src/index.js";

const user = s.object({ fullName: s.string(), age: s.int(), tags: s.array(s.string()) });
const textOf = (bytes) => new TextDecoder().decode(bytes);

async function failureOf(target, options) {
  const error = await fuzz(target, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FuzzError);
  return error;
}

function mergeCarelessly(target, source) {
  for (const [key, value] of Object.entries(source ?? {})) {
    if (typeof value === "object" && key in target) mergeCarelessly(target[key] ?? {}, value);
    else if (key === "polluted") target[key] = value;
  }
}

it.each([decode, decodeAsync])("passes %o, which throws only DecodeError", async (read) => {
  const target = vi.fn((bytes) => read(bytes, { as: user }));
  await expect(fuzz(target, { as: user, runs: 200, seed: 1 })).resolves.toBeUndefined();
  expect(target).toHaveBeenCalledTimes(200);
  expect(target.mock.calls.every(([bytes]) => bytes instanceof Uint8Array)).toBe(true);
});

it.each([1, 2, 3])("shrinks a planted crash, with the seed %i", async (seed) => {
  const options = { as: user, keys: "camel" };
  const crash = new RangeError("too old");
  const target = async (bytes) => {
    if ((await decodeAsync(bytes, options)).age > 50) throw crash;
  };
  const error = await failureOf(target, { ...options, seed });
  expect(error).toMatchObject({ name: "FuzzError", seed, cause: crash });
  expect(decode(error.input, options)).toEqual({ fullName: "", age: 51, tags: [] });
  expect(error.message).toContain("RangeError: too old");
  expect(error.message).toContain(textOf(error.input));
  expect(error.message).toContain(`seed: ${seed}`);
});

it("reports a seed of its own choosing that finds the same input", async () => {
  const target = (bytes) => JSON.parse(textOf(bytes));
  const first = await failureOf(target);
  expect(first.cause).toBeInstanceOf(SyntaxError);
  expect((await failureOf(target, { seed: first.seed })).message).toBe(first.message);
});

it("finds a walk that overflows the stack", async () => {
  const count = (value) => (Array.isArray(value) ? 1 + count(value[0]) : 0);
  const error = await failureOf((bytes) => count(decode(bytes, { limits: { depth: Infinity } })), { seed: 1 });
  expect(error.cause).toBeInstanceOf(RangeError);
  expect(error.message.length).toBeLessThan(500);
});

it("finds a merge that pollutes Object.prototype, and cleans up", async () => {
  const error = await failureOf((bytes) => mergeCarelessly({}, decode(bytes)), { seed: 1 });
  expect(error.message).toMatch(/changed Object\.prototype\.polluted.*seed: 1/s);
  expect(textOf(error.input)).toBe('{"__proto__":{"polluted":true}}');
  expect("polluted" in {}).toBe(false);
});

it.each([
  ["toLocaleString", () => Reflect.set(Object.prototype, "toLocaleString", () => "")],
  ["isPrototypeOf", () => Reflect.deleteProperty(Object.prototype, "isPrototypeOf")],
  ["get", () => Reflect.set(Object.prototype, "get", 1)],
])("notices a change to %s, even behind a DecodeError", async (name, change) => {
  const before = Object.getOwnPropertyDescriptors(Object.prototype);
  const error = await failureOf(() => change() && decode("{"), { seed: 1 });
  expect(error.message).toContain(`changed Object.prototype.${name}.`);
  expect(Object.getOwnPropertyDescriptors(Object.prototype)).toEqual(before);
});

it("goes by what is thrown, and not by what is returned or done to the bytes", async () => {
  await fuzz(() => false, { runs: 5 });
  const error = await failureOf((bytes) => Promise.reject(void bytes.fill(0)), { as: s.literal(7), seed: 1 });
  expect(error.message).toMatch(/threw undefined/);
  expect(error.input.every((byte) => byte === 0) && error.input.length > 0).toBe(false);
});

it("stops at a signal", async () => {
  const controller = new AbortController();
  const target = vi.fn(() => controller.abort(new Error("enough")));
  await expect(fuzz(target, { signal: controller.signal, seed: 1 })).rejects.toThrow(/^enough$/);
  expect(target).toHaveBeenCalledOnce();
});

it.each([
  [{ runs: 0 }, /"runs" must be/],
  [{ seed: "1" }, /"seed" must be/],
  [{ numRuns: 5 }, /Unknown option "numRuns"/],
  [{ as: s.choose(() => undefined) }, /None of 1000 random values fits s\.choose/],
])("refuses %o", async (options, message) => {
  await expect(fuzz(() => {}, options)).rejects.toThrow(message);
});

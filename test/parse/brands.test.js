import { expect, it, vi } from "vitest";

async function freshCopy() {
  vi.resetModules();
  return { ...(await import("../../src/errors.js")), ...(await import("../../src/index.js")) };
}

it("knows the errors of another copy of the package, and tells their classes apart", async () => {
  const [one, other] = [await freshCopy(), await freshCopy()];
  const errors = {
    DecodeError: new other.DecodeError({ code: "SYNTAX", problem: "Bad" }),
    ResponseError: new other.ResponseError("Bad.", { status: 500, headers: new Headers(), body: "" }),
    UsageError: new other.UsageError("Bad."),
  };
  for (const name in errors) {
    expect(one[name]).not.toBe(other[name]);
    const candidates = [...Object.values(errors), new TypeError("Bad."), null, "Bad."];
    expect(candidates.filter((error) => error instanceof one[name])).toEqual([errors[name]]);
    expect(errors[name] instanceof class extends one[name] {}).toBe(false);
  }
  expect(errors.UsageError.name).toBe("TypeError");

  const mistake = other.s.choose(() => mistake);
  const as = one.s.fallback(
    one.s.transform(one.s.any(), (value) => other.reshape(value, { as: mistake })),
    null,
  );
  expect(() => one.decode("1", { as })).toThrow(/returned that same shape/);
});

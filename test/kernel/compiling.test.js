// Permission to compile can be missing, or end at any time. Each test gets a library that has compiled nothing yet.
import { afterEach, describe, expect, it, vi } from "vitest";
import { listOf } from "./support.js";

afterEach(() => vi.unstubAllGlobals());

/** Loads the library afresh. `compiler.failure` is what `new Function` throws from then on, and `tries` counts its calls. */
async function load() {
  const compiler = { failure: null, tries: 0 };
  const construct = (target, parameters) => {
    compiler.tries++;
    if (compiler.failure) throw compiler.failure;
    return new target(...parameters);
  };
  vi.resetModules();
  const library = await import("../../src/index.js");
  const { kernelStats } = await import("../../src/kernel/stats.js");
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return { ...library, kernelStats, compiler };
}

const stackOverflow = () => stackOverflow() + 1;

function caught(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

const ROWS = listOf(300, (id) => ({ id, tags: { a: { name: "b" } }, extra: { plain: [id] } }));
const TEXT = JSON.stringify(ROWS);
const rowsShape = (s) =>
  s.array(s.object({ id: s.int(), tags: s.record(s.object({ name: s.string() })), extra: s.any() }));

describe("when generating code is forbidden", () => {
  it("from the start, it is tried once, and the kernel still reads", async () => {
    const { decode, encode, s, compiler, kernelStats } = await load();
    compiler.failure = new EvalError("Code generation from strings disallowed for this context");
    const before = kernelStats.builtBytes;
    for (let round = 0; round < 5; round++) {
      const as = rowsShape(s);
      expect(decode(TEXT, { as })).toEqual(ROWS);
      expect(encode(ROWS, { as })).toBe(TEXT);
    }
    expect(compiler.tries).toBe(1);
    expect(kernelStats.builtBytes - before).toBe(5 * TEXT.length);
  });

  it("no source is written for each value, on the slow path either", async () => {
    const { decodeAsync, s, compiler } = await load();
    compiler.failure = new EvalError("Forbidden");
    const as = rowsShape(s);
    const pieces = TEXT.match(/.{1,7}/g);
    await decodeAsync(pieces, { as });
    // A field's name reaches generated source only through JSON.stringify.
    const quote = vi.spyOn(JSON, "stringify");
    const value = await decodeAsync(pieces, { as });
    const quoted = quote.mock.calls.length;
    quote.mockRestore();
    expect([value, quoted, compiler.tries]).toEqual([ROWS, 0, 1]);
  });

  it("later, the parts of a shape that no input has reached yet are read without it", async () => {
    const { decoder, s, compiler } = await load();
    const byName = decoder({ as: s.record(s.object({ id: s.int() })) });
    byName.decode("{}".padEnd(3000));
    expect(compiler.tries).toBeGreaterThan(0);
    compiler.failure = new EvalError("Forbidden");
    for (let id = 0; id < 10; id++) expect(byName.decode(`{"a":{"id":${id}}}`)).toEqual({ a: { id } });
  });
});

describe("a stack overflow is no policy", () => {
  it("in generating code", async () => {
    const { decode, s, compiler } = await load();
    const as = rowsShape(s);
    compiler.failure = caught(stackOverflow);
    expect(caught(() => decode(TEXT, { as }))).toBe(compiler.failure);
    Object.assign(compiler, { failure: null, tries: 0 });
    expect(decode(TEXT, { as })).toEqual(ROWS);
    expect(decode(TEXT, { as: rowsShape(s) })).toEqual(ROWS);
    expect(compiler.tries).toBeGreaterThan(1);
  });

  it("in compiling the kernel", async () => {
    const { decode, kernelStats } = await load();
    const overflow = caught(stackOverflow);
    const compile = vi.spyOn(WebAssembly, "Module").mockImplementationOnce(
      class {
        constructor() {
          throw overflow;
        }
      },
    );
    expect(caught(() => decode(TEXT))).toBe(overflow);
    compile.mockRestore();
    const before = kernelStats.builtBytes;
    expect(decode(TEXT)).toEqual(ROWS);
    expect(kernelStats.builtBytes - before).toBe(TEXT.length);
  });

  it("wherever in a decode it falls", async () => {
    const { decode, s, kernelStats } = await load();
    let overflows = 0;
    // On the way back up from the stack's end, each try has a little more room than the last.
    function descend() {
      try {
        return descend();
      } catch {
        overflows++;
        return decode(TEXT, { as: rowsShape(s) });
      }
    }
    expect(descend()).toEqual(ROWS);
    expect(overflows).toBeGreaterThan(5);
    const before = kernelStats.builtBytes;
    expect(decode(TEXT, { as: rowsShape(s) })).toEqual(ROWS);
    expect(kernelStats.builtBytes - before).toBe(TEXT.length);
  });
});

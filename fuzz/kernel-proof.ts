// The library silently falls back to plain JavaScript. A target that compares the kernel with the fallback must
// prove that the kernel ran, or it may have compared the fallback with itself.
import { Disagreement } from "./outcome.ts";

let webAssemblyCalls = 0;

function counting(exported: WebAssembly.ExportValue): WebAssembly.ExportValue {
  if (typeof exported !== "function") return exported;
  return (...parameters: unknown[]): unknown => {
    webAssemblyCalls++;
    return exported(...parameters);
  };
}

// The library makes its instance on first use, which is after this.
if (typeof WebAssembly === "object") {
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, [module, imports]: [WebAssembly.Module, WebAssembly.Imports?]) {
      const exported = Object.entries(new Instance(module, imports).exports);
      return { exports: Object.fromEntries(exported.map(([name, value]) => [name, counting(value)])) };
    },
  });
}

/** Gives a function that throws unless WebAssembly has run in the meantime. */
export function expectWebAssembly(): () => void {
  const before = webAssemblyCalls;
  return () => {
    if (webAssemblyCalls > before) return;
    throw new Disagreement(
      "the WebAssembly kernel ran",
      "  It was never called, so the fallback was compared with itself.",
    );
  };
}

/** The library's running totals of input bytes whose values the kernel built, and that it rekeyed. */
type KernelStats = Record<"builtBytes" | "copiedBytes", number>;

const WORKS = ["builtBytes", "copiedBytes"] as const;

const noStats = (): KernelStats => ({ builtBytes: 0, copiedBytes: 0 });

const STATS = Symbol.for("decant-json.kernelStats");

// The library looks for this when it is imported, which is after this.
if (!(STATS in globalThis)) Reflect.set(globalThis, STATS, { ...noStats(), isEager: true, forbidsCode: false });

const readStats = (): KernelStats => ({ ...Reflect.get(globalThis, STATS) });

/** The library's switches for tests. src/kernel/stats.ts says what they mean. */
type KernelSwitches = Partial<Record<"isEager" | "forbidsCode", boolean>>;

export async function withSwitches<Result>(switches: KernelSwitches, run: () => Promise<Result>): Promise<Result> {
  const stats: KernelSwitches = Reflect.get(globalThis, STATS);
  const { isEager, forbidsCode } = stats;
  Object.assign(stats, switches);
  try {
    return await run();
  } finally {
    Object.assign(stats, { isEager, forbidsCode });
  }
}

/** How much of a search's input went through the kernel. */
export class KernelTally {
  readonly offered = noStats();
  readonly taken = noStats();
  takenWhileOff = 0;

  /** `bytes` is the length of the input, or 0 to leave this call out. */
  async withKernelOn<Result>(work: keyof KernelStats, bytes: number, call: () => Promise<Result>): Promise<Result> {
    const before = readStats()[work];
    const result = await call();
    this.offered[work] += bytes;
    this.taken[work] += Math.min(readStats()[work] - before, bytes);
    return result;
  }

  async withKernelOff<Result>(call: () => Promise<Result>): Promise<Result> {
    const before = readStats();
    const result = await call();
    const after = readStats();
    for (const work of WORKS) this.takenWhileOff += after[work] - before[work];
    return result;
  }
}

/** The kernel rightly bails out of some of the input: what is cut, repeated, commented or strange. */
const MIN_SHARE = 1 / 6;

/** Throws unless the kernel built and rekeyed a fair share of the sound input when on, and none when off. */
export function demandKernelBuilt({ offered, taken, takenWhileOff }: KernelTally): void {
  if (takenWhileOff > 0)
    throw new Disagreement("codegen: false leaves the kernel out", `  It took ${takenWhileOff} bytes.`);
  for (const work of WORKS) {
    if (taken[work] > offered[work] * MIN_SHARE) continue;
    throw new Disagreement(
      "the kernel did the work",
      `  ${work} rose by ${taken[work]}, for ${offered[work]} bytes of sound input.`,
    );
  }
}

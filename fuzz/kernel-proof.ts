// The library falls back to plain JavaScript without a word. A target that compares the kernel with the fallback must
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
    throw new Disagreement("the WebAssembly kernel ran", "  It was never called, so the fallback was compared with itself.");
  };
}

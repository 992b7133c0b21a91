// Loaded before decant is, to note each WebAssembly memory that is made: Node 26 does not report their size.
const seen: WeakRef<WebAssembly.Memory>[] = [];

const watching = <Maker extends object>(maker: Maker): Maker =>
  new Proxy(maker, {
    construct(target, args) {
      const made = Reflect.construct(target as new (...args: unknown[]) => WebAssembly.Instance, args);
      for (const part of [made, ...Object.values(made.exports ?? {})]) {
        if (part instanceof WebAssembly.Memory) seen.push(new WeakRef(part));
      }
      return made;
    },
  });

WebAssembly.Instance = watching(WebAssembly.Instance);
WebAssembly.Memory = watching(WebAssembly.Memory);

/** The bytes of the memories that are still alive. */
export function webAssemblyBytes(): number {
  const alive = new Set(seen.map((memory) => memory.deref()));
  return [...alive].reduce((sum, memory) => sum + (memory?.buffer.byteLength ?? 0), 0);
}

// Runs with --expose-gc, and prints what outlives the calls.
import { setImmediate } from "node:timers/promises";
import { decode, decoder, s, TokenTable } from "../../src/index.js";

async function bytesInUse() {
  // A dead ArrayBuffer is given back, and a WeakRef cleared, only after the current task.
  for (let pass = 0; pass < 3; pass++) {
    await setImmediate();
    globalThis.gc();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const objectOf = (first, count) =>
  `{${Array.from({ length: count }, (_, index) => `"some_key_${first + index}":0`).join(",")}}`;

function flood(reused, keysEach) {
  for (let first = 0; first < 1_000_000; first += keysEach) reused.decode(objectOf(first, keysEach));
}

function failLate(reused) {
  try {
    reused.decode(objectOf(0, 1_000_000).slice(0, -1));
  } catch (error) {
    if (error.code === "TRUNCATED") return;
  }
  throw new Error("The cut document was not refused.");
}

/** Wide objects that recur often enough to earn a constructor each. They share all keys but the last, or none. */
function manyLayouts(reused, sharesKeys) {
  for (let layout = 0; layout < 520; layout++) {
    const row = `${objectOf(sharesKeys ? 0 : 121 * layout, 121).slice(0, -1)},"last_${layout}":0}`;
    reused.decode(`[${Array(60).fill(row)}]`);
  }
}

async function heldBy(options, use) {
  const before = await bytesInUse();
  const reused = decoder(options);
  use(reused);
  const held = (await bytesInUse()) - before;
  // Used once more, so that it was alive while the memory was counted.
  reused.decode("{}");
  return held;
}

async function outlives(use) {
  const reference = (() => {
    const tokens = new TokenTable();
    use(tokens);
    return new WeakRef(tokens);
  })();
  await bytesInUse();
  return reference.deref() !== undefined;
}

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

const PADDING = "x".repeat(900_000);
const dated = (when) => s.object({ note: s.string(), when });
const refuse = (text) => {
  throw new Error(`Not ${text.slice(0, 20)}`);
};

/** Each gives what a program might keep from a large body with a bad value. */
const ERROR_SOURCES = {
  error: (body) => thrownBy(() => decode(body, { as: dated(s.date()) })),
  message: (body) => ERROR_SOURCES.error(body).message,
  problem: (body) => ERROR_SOURCES.error(body).toProblem(),
  loop: (body) => thrownBy(() => decode(body, { as: dated(s.date()), codegen: false })),
  shared: (body) => thrownBy(() => decode(body, { as: dated(s.date()), strings: "shared" })),
  longValue: (body) => thrownBy(() => decode(body, { as: s.object({ note: s.int() }) })),
  issues: (body) => thrownBy(() => decode(body, { as: dated(s.int()), errors: "all" })),
  syntax: (body) => thrownBy(() => decode(body.slice(0, -1))),
  hook: (body) => thrownBy(() => decode(body, { as: dated(s.transform(s.string(), refuse)) })),
  fallback: (body) => decode(body, { as: dated(s.fallback(s.date(), (error) => error)) }).when,
  onError(body) {
    const errors = [];
    decode(body, { format: "ndjson", as: dated(s.date()), onError: (error) => errors.push(error) });
    return errors;
  },
  result: (body) => decode(body, { as: dated(s.string()) }).when,
  control: (body) => decode(body).note,
};

/** By source, the bytes that 20 of its kept values hold. */
async function heldByErrors() {
  const held = {};
  for (const [name, keep] of Object.entries(ERROR_SOURCES)) {
    const before = await bytesInUse();
    for (let index = 0; index < 20; index++)
      kept.push(keep(`{"note":"${PADDING}","when":"the ${index}th of never, or so"}`));
    held[name] = (await bytesInUse()) - before;
  }
  return held;
}

const kept = [];
const text = objectOf(0, 500);
const lasting = s.object({ inner: s.optional(s.any()) }, { unknownKeys: "keep" });

const PROBES = {
  small: () => heldBy({ keys: "camel" }, (reused) => flood(reused, 100)),
  large: () => heldBy({}, (reused) => flood(reused, 1_000_000)),
  dropped: () => heldBy({ keys: "camel", as: s.object({}) }, (reused) => flood(reused, 100)),
  alike: () => heldBy({ keys: "camel" }, (reused) => manyLayouts(reused, true)),
  unlike: () => heldBy({ keys: "camel" }, (reused) => manyLayouts(reused, false)),
  failed: () => heldBy({}, failLate),
  control: () => heldBy({}, (reused) => kept.push(reused.decode(objectOf(0, 500_000)))),
  errors: heldByErrors,
  tables: async () => ({
    inline: await outlives((tokens) => kept.push(decode(text, { tokens, unknownKeys: "intern" }))),
    compiled: await outlives((tokens) => decoder({ tokens, unknownKeys: "intern" }).decode(text)),
    besideShape: await outlives((tokens) => decode(text, { tokens, as: lasting })),
    inShape: await outlives((tokens) => decode("[]", { as: [s.token(tokens)] })),
    inEnvelope: await outlives((tokens) => decode("{}", { envelope: s.object({ a: s.token(tokens) }) })),
    control: await outlives((tokens) => kept.push(tokens)),
  }),
};

console.log(JSON.stringify(await PROBES[process.argv[2]]()));

// Whatever the source, the adapter and the timing: items come once and in order, the call settles, the source is
// released once, and nothing is left unhandled.
import { getEventListeners } from "node:events";
import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { pipeline } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  DecodeStream,
  decodeAsync,
  decodeEach,
  decodePartial,
  EncodeStream,
  encodeEach,
  RekeyStream,
} from "../../src/index.js";
import { decodeFile, decodeTransform, encodeFile, encodeTransform, rekeyTransform } from "../../src/node/index.js";
import { saveFile } from "../support/streams.js";
import { Script, SOURCE_ERROR, STREAMED, WHOLE, wait } from "./scripted-sources.js";

const REASON = new Error("Enough.");
const ALL = [...Object.keys(STREAMED), ...Object.keys(WHOLE)];

const flat = (outputs) => outputs.flat();
const valuesOf = (entries) => entries.map(({ value }) => value);
const numbersIn = (chunks) => (Buffer.concat(chunks).toString().match(/\d{3}/g) ?? []).map(Number);
const piped = (make) => (source, options) => pipeline(source, make(options), () => {});

/** Node 20's own iterator of a Web stream mixes up calls that overlap. */
function readerOf(stream) {
  const reader = stream.getReader();
  let hasFailed = false;
  function failOnce(error) {
    if (hasFailed) return { done: true };
    hasFailed = true;
    throw error;
  }
  const iterator = { next: () => reader.read().catch(failOnce), return: () => reader.cancel() };
  return { [Symbol.asyncIterator]: () => iterator };
}

/** Each snapshot must go on from the one before. */
function lastSnapshot(snapshots) {
  for (const [index, earlier] of snapshots.slice(0, -1).entries()) {
    expect(snapshots[index + 1].slice(0, earlier.length)).toEqual(earlier);
  }
  return snapshots.at(-1) ?? [];
}

async function* onlyResult(source, options) {
  yield await decodeAsync(source, options);
}

/** Gives the file's bytes on success. After a failure the folder must be as it was. */
async function* writtenFile(source, options, path) {
  writeFileSync(path, "old");
  try {
    await encodeFile(path, source, options);
  } catch (error) {
    expect([readdirSync(dirname(path)).length, readFileSync(path, "utf8")]).toEqual([1, "old"]);
    throw error;
  }
  yield readFileSync(path);
}

const ITEM_SOURCES = ["iterator", "async iterator", "async iterator of another realm", "Web stream", "Node stream"];
const WRITER = { isWriter: true, items: numbersIn, sources: ITEM_SOURCES };

/**
 * `items` finds the items in what an adapter gave. `keepsAll` means that it gives every item before a fault, and
 * `interrupts` that its iterator can be returned while it waits. The source of a writer gives items, not text.
 */
const ADAPTERS = {
  decodeAsync: { open: onlyResult, items: flat, sources: ALL, isOneResult: true },
  decodeEach: { open: decodeEach, items: flat, sources: ALL, keepsAll: true, interrupts: true },
  batches: {
    open: (source, options) => decodeEach(source, options).batches(),
    items: flat,
    sources: ALL,
    keepsAll: true,
    interrupts: true,
  },
  decodePartial: { open: decodePartial, items: lastSnapshot, sources: ALL, interrupts: true },
  DecodeStream: {
    open: (source, options) => readerOf(source.pipeThrough(new DecodeStream(options))),
    items: flat,
    sources: ["Web stream"],
    keepsAll: true,
  },
  RekeyStream: {
    open: (source, { onError, ...options }) => readerOf(source.pipeThrough(new RekeyStream(options))),
    items: numbersIn,
    sources: ["Web stream"],
  },
  decodeTransform: { open: piped(decodeTransform), items: valuesOf, sources: ["Node stream"] },
  rekeyTransform: {
    open: piped(({ onError, ...options }) => rekeyTransform(options)),
    items: numbersIn,
    sources: ["Node stream"],
  },
  decodeFile: { open: decodeFile, items: flat, sources: ["file", "gzip file"], keepsAll: true },
  encodeEach: { ...WRITER, open: encodeEach, keepsAll: true, interrupts: true },
  EncodeStream: {
    ...WRITER,
    open: (source, options) => readerOf(source.pipeThrough(new EncodeStream(options))),
    sources: ["Web stream"],
    keepsAll: true,
  },
  encodeTransform: { ...WRITER, open: piped(encodeTransform), sources: ["Node stream"] },
  encodeFile: { ...WRITER, open: writtenFile, isOneResult: true },
};

const delays = fc.array(fc.nat(2), { minLength: 1, maxLength: 5 });

const scenarios = (sources) =>
  fc.record({
    source: fc.constantFrom(...sources),
    count: fc.integer({ min: 1, max: 12 }),
    form: fc.constantFrom("array", "lines", "one held line", "filtered", "waiting"),
    sizes: fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 6 }),
    sourceDelays: delays,
    consumerDelays: delays,
    pending: fc.integer({ min: 1, max: 4 }),
    event: fc.constantFrom(
      ...["none", "break", "abort", "abort first", "bad input", "source error", "stall and abort", "stall and break"],
    ),
    when: fc.nat(100),
    hasSignal: fc.boolean(),
  });

/** Forms for `where`, `with` and `select`. Items that wait are not given before a fault, so that form has none. */
const SELECTED = {
  filtered: (parts, items) => ({
    text: `[${parts.map((part) => `7,${part}`)}]`,
    options: { at: "[*]", where: { $: items } },
  }),
  waiting: (parts) => ({
    text: `{"é":[${parts}],"v":true}`,
    options: { select: { item: { at: "é[*]", with: { v: "v" } } } },
  }),
};

function inputOf({ count, form, event, when, sizes }, canSelect) {
  const items = Array.from({ length: count }, (_, index) => 100 + index);
  const parts = event === "bad input" ? items.map((item, index) => (index === when % count ? "?" : item)) : items;
  const waits = form === "waiting" && event !== "bad input" && event !== "source error";
  const selected = canSelect && (form === "filtered" || waits) ? SELECTED[form](parts, items) : null;
  const isHeld = form === "one held line" && event !== "bad input";
  const text = isHeld ? `{"é":[${parts}]}` : form === "lines" ? `${parts.join("\n")}\n` : `[${parts}]`;
  const held = { format: "ndjson", at: '["é"][*]', onError: (error) => expect.unreachable(error.message) };
  const options = isHeld ? held : form === "lines" ? { format: "ndjson" } : {};
  const bytes = Buffer.from(selected?.text ?? text);
  const chunks = [];
  for (let from = 0; from < bytes.length; from += chunks.at(-1).length) {
    chunks.push(bytes.subarray(from, from + sizes[chunks.length % sizes.length]));
  }
  return { items, bytes, chunks, options: selected?.options ?? options, isHeld };
}

/** The same for a writer. Each of its source's chunks is one item. */
function itemsOf({ count, form, event, when }) {
  const items = Array.from({ length: count }, (_, index) => 100 + index);
  const chunks = items.map((item, index) => (event === "bad input" && index === when % count ? NaN : item));
  const options =
    form === "lines" ? { format: "ndjson" } : form === "array" ? {} : { at: "a[*]", envelope: () => ({}) };
  return { items, chunks, options };
}

/** Reads with several calls of `next` pending, and notes the outputs in the order in which they arrive. */
async function consume(iterator, { pending, consumerDelays }, onOutput) {
  const outputs = [];
  const errors = [];
  async function work() {
    for (let step = await iterator.next(); !step.done; step = await iterator.next()) {
      outputs.push(ArrayBuffer.isView(step.value) ? step.value : structuredClone(step.value));
      await (onOutput(outputs.length) ?? wait(consumerDelays[outputs.length % consumerDelays.length]));
    }
  }
  await Promise.all(Array.from({ length: pending }, () => work().catch((error) => errors.push(error))));
  return { outputs, errors };
}

function isOpen(path) {
  const links = existsSync("/proc/self/fd") ? readdirSync("/proc/self/fd").map((name) => `/proc/self/fd/${name}`) : [];
  return links.some((link) => existsSync(link) && readlinkSync(link) === path);
}

async function play(name, scenario, path) {
  const adapter = ADAPTERS[name];
  const { source: kind, when } = scenario;
  let { event } = scenario;
  const stalls = event.startsWith("stall");
  if (!(kind in STREAMED) && (stalls || event === "source error")) event = "none";
  else if (stalls && kind === "iterator") event = "source error";
  else if (event === "stall and break" && !adapter.interrupts) event = "stall and abort";
  if (adapter.isOneResult && (event === "break" || event === "abort")) event = "abort first";

  const { items, bytes, chunks, options, isHeld } = (adapter.isWriter ? itemsOf : inputOf)(
    { ...scenario, event },
    adapter.items !== numbersIn,
  );
  if (adapter.items === numbersIn && !adapter.isWriter) delete options.at;
  const controller = new AbortController();
  if (scenario.hasSignal || event.includes("abort")) options.signal = controller.signal;
  if (event === "abort first") controller.abort(REASON);

  let iterator;
  let hasActed = false;
  function act() {
    hasActed = true;
    return event.endsWith("abort") ? controller.abort(REASON) : iterator.return();
  }
  const finale = event === "source error" ? "fail" : event.startsWith("stall") ? "stall" : "end";
  const given = finale === "end" ? chunks : chunks.slice(0, when % chunks.length);
  const script = new Script(given, scenario.sourceDelays, finale, () => setImmediate(act));
  if (name === "decodeFile")
    writeFileSync(path, kind === "file" ? bytes : Buffer.concat(chunks.map((c) => gzipSync(c))));
  const source = STREAMED[kind]?.(script, adapter.isWriter) ?? WHOLE[kind]?.(bytes) ?? path;

  iterator = adapter.open(source, options, ...(name === "encodeFile" ? [path] : []))[Symbol.asyncIterator]();
  const actsAt = event === "break" || event === "abort" ? 1 + (when % 3) : 0;
  const { outputs, errors } = await consume(iterator, scenario, (count) => (count === actsAt ? act() : undefined));
  // An item of `select` counts only if it had its ancestor's value when it was given.
  const got = adapter.items(outputs).map((item) => (item.kind ? item.with.v && item.value : item));

  expect(got).toEqual(items.slice(0, got.length));
  expect(errors.length).toBeLessThanOrEqual(1);
  const [error] = errors;
  const isAborted = error === REASON || error?.cause === REASON;
  if (adapter.isWriter && got.length < items.length) expect(Buffer.concat(outputs).includes("]")).toBe(false);
  if (event === "bad input") {
    if (adapter.isWriter) expect(error?.message).toContain("JSON cannot express NaN");
    else expect(error?.code).toBe("SYNTAX");
    if (adapter.keepsAll) expect(got).toHaveLength(when % items.length);
  } else if (event === "source error") {
    expect(error).toBe(SOURCE_ERROR);
    const wholeIn = (text) => (isHeld ? [] : (text.toString().match(/\d{3}\D/g) ?? []));
    const whole = adapter.isWriter ? given : wholeIn(Buffer.concat(given));
    // A Node stream that fails discards what it has buffered.
    if (adapter.keepsAll && !kind.includes("Node")) expect(got).toHaveLength(whole.length);
  } else if (event === "abort first" || event === "stall and abort") expect(isAborted).toBe(true);
  else if (hasActed && event.endsWith("break")) expect(error).toBeUndefined();
  else if (!(hasActed && isAborted)) expect({ got, error }).toEqual({ got: items, error: undefined });

  for (let turn = 0; turn < 4; turn++) await wait(2);
  expect(script.releases).toBeLessThanOrEqual(1);
  if (kind in STREAMED && !script.isOver) expect(script.releases).toBe(1);
  if (name === "decodeFile") await expect.poll(() => isOpen(path), { interval: 1 }).toBe(false);
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
}

it.each(Object.keys(ADAPTERS))("%s loses nothing, settles, and releases its source once", async (name) => {
  const path = saveFile("");
  const unhandled = [];
  const note = (error) => unhandled.push(error);
  process.on("uncaughtException", note).on("unhandledRejection", note);
  const property = fc.asyncProperty(scenarios(ADAPTERS[name].sources), async (scenario) => {
    await play(name, scenario, path);
    expect(unhandled.splice(0)).toEqual([]);
  });
  const numRuns = Number(process.env.RUNS ?? 1) * (ADAPTERS[name].sources === ALL ? 600 : 150);
  try {
    // The timeout only turns a call that never settles into a report of its scenario.
    await fc.assert(property, { seed: 10, numRuns, timeout: 20_000, endOnFailure: true });
  } finally {
    process.off("uncaughtException", note).off("unhandledRejection", note);
  }
});

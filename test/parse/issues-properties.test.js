// Random shapes, each with a plain model of what it makes of a value, against random values that nearly fit them.
import { deepStrictEqual } from "node:assert";
import { expect, it } from "vitest";
import { decode, s } from "../../src/index.js";
import { bytesTaken, listOf } from "../kernel/support.js";
import { portrait } from "../support/ways.js";
import { inBrief, issuesOrValue, outcomeEveryWay } from "./issues.js";

let seed = 1;
function below(count) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * count);
}
const pick = (choices) => choices[below(choices.length)];

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * A model has a `shape`, a `sample` that fits it, and `read(value, pointer, log)`, which gives the result and adds to
 * `log.issues` and `log.hooks`.
 */
function model(shape, sample, fits, read) {
  return {
    shape,
    sample: () => (below(14) === 0 ? pick([null, "text", 1.5, [], {}, [{}]]) : sample()),
    read: (value, at, log) => (fits(value) ? read(value, at, log) : log.add("WRONG_TYPE", at)),
  };
}

const STOP = Symbol("stop");

function newLog(stopsAtFirst, hooks = []) {
  const issues = [];
  function add(code, pointer, field) {
    issues.push(inBrief({ code, pointer, field }));
    if (stopsAtFirst) throw STOP;
  }
  return { issues, hooks, add };
}

/** What the real hooks have been given. */
let hooked = [];

const identity = (value) => value;
const DAY = "2024-02-29";

const LEAVES = [
  () => model(s.int(), () => below(9), Number.isInteger, identity),
  () =>
    model(
      s.string(),
      () => "é",
      (value) => typeof value === "string",
      identity,
    ),
  () =>
    model(
      s.enum(["on", "off"]),
      () => pick(["on", "off"]),
      (value) => value === "on" || value === "off",
      identity,
    ),
  () =>
    model(
      s.date(),
      () => (below(5) ? DAY : "never"),
      (value) => value === DAY,
      (value) => new Date(value),
    ),
];

function objectModel(child, tag) {
  const fields = Object.fromEntries(listOf(1 + below(3), (index) => ["abc"[index], child()]));
  const names = Object.keys(fields);
  const shapes = Object.fromEntries(names.map((name) => [name, fields[name].shape]));
  const sample = () => {
    const members = names.filter(() => below(16)).map((name) => [name, fields[name].sample()]);
    if (tag) members.push(["type", below(12) ? tag : "other"]);
    return Object.fromEntries(below(2) ? members : members.reverse());
  };
  const unknownKeys = pick(["drop", "keep"]);
  const object = s.object(shapes, { unknownKeys });
  return model(tag ? s.tagged("type", { [tag]: object }) : object, sample, isObject, (value, at, log) => {
    if (tag && !("type" in value)) return log.add("MISSING_FIELD", at, "type");
    if (tag && value.type !== tag) return log.add("WRONG_TYPE", `${at}/type`);
    const before = log.issues.length;
    const made = {};
    for (const name in value) if (name in fields) made[name] = fields[name].read(value[name], `${at}/${name}`, log);
    const missing = names.filter((name) => !(name in value));
    for (const name of missing) if (!fields[name].missing) log.add("MISSING_FIELD", at, name);
    if (log.issues.length > before) return undefined;
    for (const name of missing)
      made[name] = fields[name].missing(inBrief({ code: "MISSING_FIELD", pointer: at, field: name }));
    return { ...(tag && { type: tag }), ...Object.fromEntries(names.map((name) => [name, made[name]])) };
  });
}

function hookModel(inner) {
  const refuses = (value) => JSON.stringify(value).length % 5 === 0;
  const apply = (value) => {
    hooked.push(JSON.stringify(value));
    if (refuses(value)) throw new Error("no");
    return [value];
  };
  // s.choose keeps the field required, whatever is inside.
  const shape = s.transform(inner.missing ? s.choose(() => inner.shape) : inner.shape, apply);
  const read = (value, at, log) => {
    const before = log.issues.length;
    const made = inner.read(value, at, log);
    if (log.issues.length > before) return undefined;
    log.hooks.push(JSON.stringify(made));
    return refuses(made) ? log.add("INVALID", at) : [made];
  };
  return { shape, sample: inner.sample, read };
}

function fallbackModel(inner) {
  const isConstant = below(2) === 0;
  const missing = (issue) => (isConstant ? "instead" : issue);
  const read = (value, at, { hooks }) => {
    const log = newLog(true, hooks);
    try {
      return inner.read(value, at, log);
    } catch (error) {
      if (error !== STOP) throw error;
      return missing(log.issues[0]);
    }
  };
  const shape = s.fallback(inner.shape, isConstant ? "instead" : (error) => inBrief(error.issues[0]));
  return { shape, sample: inner.sample, read, missing };
}

const BRANCHES = [
  (child) => objectModel(child),
  (child) => objectModel(child),
  (child) => objectModel(child, "known"),
  (child) => hookModel(child()),
  (child) => fallbackModel(child()),
  (child) => {
    const { shape, sample, read } = child();
    return { shape: s.choose(() => shape), sample, read };
  },
  (child) => {
    const { shape, sample, read } = child();
    const readAll = (items, at, log) => items.map((item, index) => read(item, `${at}/${index}`, log));
    return model(s.array(shape), () => listOf(below(6), sample), Array.isArray, readAll);
  },
  (child) => {
    const { shape, sample, read } = child();
    const readAll = (members, at, log) =>
      Object.fromEntries(Object.entries(members).map(([key, value]) => [key, read(value, `${at}/${key}`, log)]));
    return model(s.record(shape), () => ({ p: sample(), q: sample() }), isObject, readAll);
  },
];

const randomModel = (depth) =>
  depth === 0 ? pick(LEAVES)() : pick(BRANCHES)(() => randomModel(below(2) ? depth - 1 : below(depth)));

it('gives the issues, values and hook calls of the model, and the first issue is that of errors: "first"', async () => {
  const counts = { values: 0, many: 0, built: 0 };
  for (let round = 0; round < 80; round++) {
    const { shape: as, sample, read } = randomModel(4);
    for (const value of listOf(4, sample)) {
      const text = JSON.stringify(value);
      const log = newLog(false);
      const made = read(value, "", log);
      const cuts = listOf(3, () => below(text.length));
      const outcome = await outcomeEveryWay(text, { as, errors: "all" }, { cuts });
      const first = await outcomeEveryWay(text, { as }, { cuts });
      if (log.issues.length === 0) deepStrictEqual([text, outcome], [text, { value: portrait(made) }]);
      else deepStrictEqual([text, outcome.issues?.map(inBrief)], [text, log.issues.slice(0, 100)]);
      deepStrictEqual(first, outcome.issues ? { issues: outcome.issues.slice(0, 1) } : outcome);

      for (const codegen of log.issues.length < 100 ? [true, false] : []) {
        hooked = [];
        const run = () => issuesOrValue(() => decode(text, { as, errors: "all", codegen }));
        counts.built += (await bytesTaken(run, { isEager: true })).built;
        deepStrictEqual([text, hooked], [text, log.hooks]);
      }
      if (log.issues.length === 0) counts.values++;
      if (log.issues.length > 1) counts.many++;
    }
  }
  expect(counts.values).toBeGreaterThan(50);
  expect(counts.many).toBeGreaterThan(50);
  expect(counts.built).toBeGreaterThan(2000);
}, 30_000);

// Random documents and options for `where`, `with` and `select`, and what a plain filter over JSON.parse gives.
import * as fc from "fast-check";

const KEYS = ["a", "b", "é", "0"];
const SCALARS = [0, 1, -1, 1.5, 100, "", "1", "x", "é\n", "null", true, false, null];

/** Other ways to write a scalar or a key. */
const SPELLINGS = new Map([
  [0, ["-0", "0.0", "0e5"]],
  [1, ["1.0", "10e-1"]],
  [100, ["1e2", "100.00"]],
  ["x", ['"\\u0078"']],
  ["a", ['"\\u0061"']],
  ["é", ['"\\u00e9"']],
]);

const spelt = (values) =>
  fc.constantFrom(
    ...values.flatMap((one) => [...new Array(3).fill(JSON.stringify(one)), ...(SPELLINGS.get(one) ?? [])]),
  );

const gap = fc.constantFrom("", "", "", " ");
const arrayOf = (item) =>
  fc.tuple(fc.array(item, { maxLength: 4 }), gap).map(([all, space]) => `[${space}${all.join(`,${space}`)}]`);

/** An object with these members, each perhaps missing, in any order. With `mayRepeat` a key may come twice. */
function objectOf(members, mayRepeat) {
  const copies = Object.entries(members).flatMap(([key, value]) => {
    const member = fc.tuple(spelt([key]), gap, value).map(([name, space, text]) => `${name}${space}:${space}${text}`);
    return [
      fc.option(member, { freq: 6 }),
      ...(mayRepeat ? [fc.oneof({ arbitrary: fc.constant(null), weight: 9 }, member)] : []),
    ];
  });
  return fc
    .tuple(...copies)
    .map((all) => all.filter((member) => member !== null))
    .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }))
    .map((all) => `{${all.join(",")}}`);
}

function valuesOf(depth, mayRepeat) {
  if (depth === 0) return spelt(SCALARS);
  const inner = valuesOf(depth - 1, mayRepeat);
  return fc.oneof(spelt(SCALARS), spelt(SCALARS), arrayOf(inner), objectOf({ a: inner, 0: inner }, mayRepeat));
}

/** Keys may be repeated only where the results are collected: a stream cannot take back an item or a value of `with`. */
export function documents(mayRepeat) {
  const anyValue = (depth) => valuesOf(depth, mayRepeat);
  const record = objectOf(Object.fromEntries(KEYS.map((key) => [key, anyValue(2)])), mayRepeat);
  const item = fc.oneof({ arbitrary: record, weight: 5 }, anyValue(1));
  const group = objectOf(
    { code: anyValue(1), info: objectOf({ id: anyValue(1), tags: arrayOf(item) }, mayRepeat), rates: arrayOf(item) },
    mayRepeat,
  );
  const groups = arrayOf(fc.oneof({ arbitrary: group, weight: 9 }, spelt(SCALARS)));
  return objectOf({ name: anyValue(1), refs: arrayOf(item), groups }, mayRepeat);
}

const wanted = fc.oneof(fc.constantFrom(...SCALARS), fc.subarray(SCALARS), fc.subarray(SCALARS, { minLength: 8 }));
const wherePath = fc.constantFrom(
  "a",
  "a",
  "b",
  "é",
  "0",
  "$",
  "a.a",
  "a[0]",
  "a[*]",
  "b[*].a",
  "b[1].a",
  "*",
  "[*].a",
);
const where = fc.option(fc.dictionary(wherePath, wanted, { minKeys: 1, maxKeys: 2, noNullPrototype: true }), {
  nil: undefined,
  freq: 2,
});

const IN_GROUP = [
  "name",
  "name.a",
  "refs[0].a",
  "groups[*].code",
  "groups[*].code[0]",
  "groups[*].info.id",
  "groups[0].code",
];

/** Each path of the items, with the paths that `with` may have beside it. */
const PATHS = {
  refs: ["refs[*]", ["name", "name.a", "groups[0].code", "groups"]],
  rates: ["groups[*].rates[*]", [...IN_GROUP, "groups[*].info", "groups[*].info.tags[0].a", "groups[*].rates[0]"]],
  tags: ["groups[*].info.tags[*]", IN_GROUP],
};

function selectionOf([at, paths]) {
  const sources = fc.dictionary(fc.constantFrom("p", "q", "r"), fc.constantFrom(...paths), {
    minKeys: 1,
    noNullPrototype: true,
  });
  return fc.record(
    { at: fc.constant(at), where, with: fc.option(sources, { nil: undefined, freq: 3 }) },
    { noNullPrototype: true },
  );
}

export const selectionOptions = fc.oneof(
  ...Object.values(PATHS).map(selectionOf),
  ...[
    ["refs", "rates"],
    ["tags", "rates"],
    ["rates", "refs", "tags"],
  ].map((kinds) =>
    fc.tuple(...kinds.map((kind) => selectionOf(PATHS[kind]))).map((all) => ({
      select: Object.fromEntries(all.map((selection, index) => [kinds[index], selection])),
    })),
  ),
);

const stepsOf = (path) => (path === "$" ? [] : path.split(/[.[\]]+/).filter(Boolean));

function childrenOf(value) {
  if (Array.isArray(value)) return [...value.entries()];
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

function valuesAt(value, [step, ...rest]) {
  if (step === undefined) return [value];
  return childrenOf(value).flatMap(([key, child]) => (step === "*" || step === `${key}` ? valuesAt(child, rest) : []));
}

const passes = (value, conditions = {}) =>
  Object.entries(conditions).every(([path, list]) =>
    valuesAt(value, stepsOf(path)).some((one) => [list].flat().includes(one)),
  );

/** The order of the keys on the way to the items, which JSON.parse gives by each key's first place and not its last. */
export function inInputOrder(text) {
  let count = 0;
  const numbered = text.replace(/"(refs|groups|info|tags|rates)"(?= ?:)/g, (_, key) => `"${key}#${count++}"`);
  return JSON.parse(numbered, (_, value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const object = {};
    for (const [name, member] of Object.entries(value)) {
      const [key] = name.split("#");
      delete object[key];
      object[key] = member;
    }
    return object;
  });
}

/** What the options give for a parsed document. */
export function expectedItems(document, options) {
  const selections = options.select ? Object.entries(options.select) : [[null, options]];
  function visit(value, path) {
    const found = selections.find(([, { at }]) => {
      const steps = stepsOf(at);
      return steps.length === path.length && steps.every((step, index) => step === "*" || step === path[index]);
    });
    if (!found) return childrenOf(value).flatMap(([key, child]) => visit(child, [...path, key]));
    const [kind, selection] = found;
    if (!passes(value, selection.where)) return [];
    const ancestors = Object.entries(selection.with ?? {}).map(([name, source]) => {
      const steps = stepsOf(source).map((step, index) => (step === "*" ? `${path[index]}` : step));
      return [name, valuesAt(document, steps)[0]];
    });
    const added = selection.with ? { with: Object.fromEntries(ancestors) } : {};
    if (kind !== null) return [{ kind, value, ...added }];
    return [selection.with ? { key: path.at(-1), path, value, ...added } : value];
  }
  return visit(document, []);
}

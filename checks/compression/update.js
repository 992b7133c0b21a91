// Brings scripts/short-names.json up to date with the source, and keeps each entry that is still sound.
// `--order N` and `--names N` then try so many changes to each table, and keep what makes a gzipped bundle smaller.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { TABLE_PATHS, TABLES } from "../../scripts/bundle.js";
import { clashesIn } from "./clashes.js";
import { countUses, privateNames, takenNames } from "./private.js";
import { readSource } from "./source.js";
import { tuneNames } from "./tune-names.js";
import { tuneOrder } from "./tune-order.js";

/** Those that minified code has most of come first, since they compress best. */
const LETTERS = [..."etnriaoscludfpmhgvybxwkjqzETNRIAOSCLUDFPMHGVYBXWKJQZ"];
const PAIRS = LETTERS.slice(0, 20).flatMap((first) => LETTERS.slice(0, 20).map((second) => first + second));

const { values } = parseArgs({ options: { order: { type: "string" }, names: { type: "string" } } });
const source = readSource();
const clash = clashesIn(source);
const uses = countUses(source);
const taken = takenNames(source);
const shorts = [...LETTERS, ...PAIRS].filter((short) => !taken.has(short));
const longs = privateNames(source);

const rivalsOf = (table, name, short) =>
  longs.filter((other) => other !== name && table[other] === short && clash(name, other));

const names = Object.fromEntries(longs.map((name) => [name, undefined]));
const isFree = (name, short) => shorts.includes(short) && rivalsOf(names, name, short).length === 0;
const byUse = longs.toSorted((one, other) => uses.get(other) - uses.get(one));
for (const name of byUse) if (isFree(name, TABLES.names[name])) names[name] = TABLES.names[name];
for (const name of byUse) names[name] ??= shorts.find((short) => isFree(name, short));

const tables = { names, order: TABLES.order };
if (values.order) tables.order = await tuneOrder(tables, Number(values.order));
if (values.names) tables.names = await tuneNames(tables, shorts, rivalsOf, Number(values.names));
for (const [name, path] of Object.entries(TABLE_PATHS))
  writeFileSync(path, `${JSON.stringify(tables[name], null, 2)}\n`);

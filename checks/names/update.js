// Brings scripts/short-names.json up to date with the source, and keeps each entry that is still sound.
// `--tries N` then tries so many changes, and keeps those that make a gzipped bundle smaller.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { SHORT_NAMES, SHORT_NAMES_PATH } from "../../scripts/bundle.js";
import { clashesIn } from "./clashes.js";
import { countUses, privateNames } from "./private.js";
import { readSource } from "./source.js";
import { tune } from "./tune.js";

/** Those that minified code has most of come first, since they compress best. */
const LETTERS = [..."etnriaoscludfpmhgvybxwkjqzETNRIAOSCLUDFPMHGVYBXWKJQZ"];
const PAIRS = LETTERS.slice(0, 20).flatMap((first) => LETTERS.slice(0, 20).map((second) => first + second));

const { values } = parseArgs({ options: { tries: { type: "string", default: "0" } } });
const source = readSource();
const clash = clashesIn(source);
const uses = countUses(source);
const shorts = [...LETTERS, ...PAIRS].filter((short) => !uses.has(short));
const names = privateNames(source);

const table = Object.fromEntries(names.map((name) => [name, undefined]));
const rivalsOf = (name, short) =>
  names.filter((other) => other !== name && table[other] === short && clash(name, other));
const isFree = (name, short) => shorts.includes(short) && rivalsOf(name, short).length === 0;

const byUse = names.toSorted((one, other) => uses.get(other) - uses.get(one));
for (const name of byUse) if (isFree(name, SHORT_NAMES[name])) table[name] = SHORT_NAMES[name];
for (const name of byUse) table[name] ??= shorts.find((short) => isFree(name, short));
if (Number(values.tries) > 0) await tune(table, shorts, rivalsOf, Number(values.tries));
writeFileSync(SHORT_NAMES_PATH, `${JSON.stringify(table, null, 2)}\n`);

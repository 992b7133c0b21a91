// The cases of `kernel-values`: one decoder and a sequence of inputs. The inputs are called replies because they
// imitate a service's responses.
import type { CallName, History, OptionsData, ShapeData, Step } from "../cases/case.ts";
import { BAD_UTF_8, type Edit, mutate, SYNTAX, splice } from "../cases/mutation.ts";
import { ENCODINGS, repeated } from "../cases/notation.ts";
import { WINDOW } from "../cases/scenarios.ts";
import { optionsFor, resultShape } from "./options.ts";
import { Random } from "./random.ts";
import { type Bulk, type Habits, Writer } from "./writer.ts";

export type ReplyWay = CallName | "rekey";

/** What a hook decodes: a short text, one of several windows, a text with its own decoder, or with many new ones. */
export type Interruption = "short" | "long" | "own" | "many";

export interface ReplyHistory extends History<ReplyWay> {
  /** Every so many calls of the user's code, of whatever kind, throws. */
  throwsEvery?: number;
  /** Every so many calls decodes. */
  decodesEvery?: number;
  interruption?: Interruption;
  /** From this step on, generating code is forbidden, and the kernel's tape is interpreted. */
  forbidsCodeFrom?: number;
}

const WAYS: [number, ReplyWay][] = [
  [8, "decode"],
  [4, "decodeAsync"],
  [5, "decodeEach"],
  [1, "decodePartial"],
];

const GAPS = ["", "", "", " ", "\t", "\r", " ".repeat(17)];

function habitsFor(random: Random, { format, jsonc = false, keys, as, verbatim }: OptionsData): Habits {
  const mayBreak = format !== "ndjson";
  const isIndented = mayBreak && random.chance(30);
  const gaps = [...GAPS, ...(mayBreak ? ["\n"] : []), ...(jsonc ? ['/* é"] */'] : [])];
  return {
    lineBreak: isIndented ? random.pick(["\n", "\n", "\r\n"]) : "",
    indent: isIndented ? random.pick(["  ", "    ", "\t", " ".repeat(9)]) : "",
    space: isIndented || random.chance(15) ? " " : "",
    gaps: random.chance(jsonc ? 50 : 8) ? gaps : [],
    isSnakeCase: random.chance(as === undefined ? 80 : keys !== "camel" ? 0 : verbatim ? 40 : 90),
    hasTrailingCommas: random.chance(jsonc ? 30 : 0.3),
    strays: random.pick([0, 0, 5, 30, 100]),
    disorder: random.pick([0, 0, 0, 5, 50]),
    lateTags: random.pick([0, 0, 20, 100]),
    mistakes: random.pick([0, 0, 0, 0, 0.3, 1, 5]),
    oddLines: random.pick([0, 0, 0, 5, 40]),
  };
}

function editFor(random: Random): Edit {
  const inserted = random.chance(80) ? Buffer.from(random.pick(SYNTAX)) : Buffer.from(random.pick(BAD_UTF_8), "hex");
  return random.weighted<Edit>([
    [5, (bytes, at) => splice(bytes, at, random.between(0, 1), inserted)],
    [2, (bytes, at) => splice(bytes, at, random.pick([1, 1, 2, 8]))],
    [2, (bytes, at) => splice(bytes, at, 1, [bytes[at] ^ (1 << random.between(0, 7))])],
    [1, (bytes, at) => bytes.subarray(0, at)],
  ]);
}

function bulkFor(random: Random): Bulk {
  if (random.chance(0.5)) return { bytes: random.between(WINDOW, 450_000) };
  if (random.chance(2)) return { bytes: random.between(3000, 30_000) };
  return { items: random.between(random.chance(5) ? 0 : 1, random.pick([2, 4, 4, 8, 20])) };
}

function sizesFor(random: Random, isLong: boolean): number[] {
  if (random.chance(20)) return [];
  if (isLong)
    return random.list(1, 3, () =>
      random.pick([random.between(1, 80), random.between(1000, 20_000), WINDOW + random.between(-2, 2), 200_000]),
    );
  return random.chance(6)
    ? random.list(1, 3, () => random.between(0, 9))
    : random.list(1, 3, () => random.between(20, random.pick([200, 2000])));
}

function stepFor(
  random: Random,
  way: ReplyWay,
  options: OptionsData,
  shape: ShapeData,
  habits: Habits,
): Step<ReplyWay> {
  const bulk = bulkFor(random);
  const path = options.at ?? (way === "decodeEach" && !options.format ? ["*"] : []);
  let text = new Writer(random, options, habits, bulk).input(shape, path);
  if (random.chance(14))
    text = random.list(1, 2, () => [editFor(random), random.between(0, 0xffffff)] as const).reduce(mutate, text);
  // Leading white space puts the window's boundary inside the text.
  if (random.chance(2)) text = repeated(" ", WINDOW - random.between(0, Math.min(text.length, WINDOW))) + text;
  const form = random.chance(78) ? "utf-8" : random.chance(88) ? "string" : random.pick(ENCODINGS);
  return { way, text, form, sizes: way === "decode" ? [] : sizesFor(random, text.includes("«")) };
}

export function historyFor(seed: number): ReplyHistory {
  const random = new Random(seed);
  const shape = resultShape(random);
  const options = optionsFor(random, shape);
  const isRekeying = options.as === undefined && random.chance(35);
  const usual = habitsFor(random, options);
  const history = random.list(2, 6, () => {
    const way = isRekeying ? "rekey" : random.weighted(WAYS);
    return stepFor(random, way, options, shape, random.chance(70) ? usual : habitsFor(random, options));
  });
  const given: ReplyHistory = { options, history };
  if (random.chance(30)) given.forbidsCodeFrom = random.pick([0, 0, 1, 2]);
  if (random.chance(15)) given.throwsEvery = random.between(5, random.pick([12, 60]));
  if (random.chance(20)) {
    given.decodesEvery = random.between(1, 15);
    given.interruption = random.weighted<Interruption>([
      [10, "short"],
      [10, "own"],
      [1, "long"],
      [0.3, "many"],
    ]);
  }
  return given;
}

// Generates documents for a shape: mostly uniform records, as a service would send, with occasional irregularities.
import type { Leniency } from "decant-json";
import type { ObjectData, OptionsData, PathData, ShapeData, TaggedData } from "../cases/case.ts";
import { inEscapes } from "../cases/json.ts";
import { repeated } from "../cases/notation.ts";
import { SEPARATORS } from "../cases/scenarios.ts";
import { ENUM_VALUES, inSnakeCase, TOKEN_NAMES, textsAllowedBy } from "../cases/shapes.ts";
import type { Random } from "./random.ts";
import { bigintText, dateText, integerText, NEAR_MISSES, numberText, stringText } from "./scalars.ts";
import { nameFor } from "./shapes.ts";

/** How one document is written. Each rate is in percent. */
export interface Habits {
  /** What starts a line and what one level adds to it, or two empty strings. */
  lineBreak: string;
  indent: string;
  /** What follows a colon, and a comma that starts no line. */
  space: string;
  /** If there are any, they stand between tokens at random. */
  gaps: readonly string[];
  isSnakeCase: boolean;
  hasTrailingCommas: boolean;
  /** Members that the shape does not know. */
  strays: number;
  /** Objects in another order, and keys in another spelling. */
  disorder: number;
  /** Tags that are not their object's first member. */
  lateTags: number;
  /** Wrong types, missing members, duplicates and collisions. */
  mistakes: number;
  /** Scalars among many documents. */
  oddLines: number;
}

/** The length of the outermost list: in items, or in bytes of repeated items. */
export type Bulk = { items: number } | { bytes: number };

type Member = [key: string, value: string];
type WriteValue = (depth: number) => string;

const ANY: ShapeData = { kind: "any" };

const SURROUNDING_TEXTS = ["Here it is: ", " 42 ", '"quoted" ', "[INFO] ", "```json ", " [1]", " null"];
/** Keys that are array indexes, sparse ones, and some that only look like one. */
const INDEX_EDGES = ["0", "00", "07", "-1", "1.5", "1e3", "200", "9999", "99999", "4294967294", "4294967295"];
const INTEGER_LIST_EDGES = ["0", "-0", "-7", "99999999", "100000000", "4294967296", "2.0", "1e2", " 3"];
const EVENT_HEADS = ["", "", "", "event: update\n", "id: 7\n", ": ping\n\n"];

/** Below this, lists are short and recursion ends. */
const CROWDED_DEPTH = 6;

export class Writer {
  readonly #random: Random;
  readonly #options: OptionsData;
  readonly #habits: Habits;
  /** The first list to be written takes it. */
  #bulk: Bulk | undefined;
  /** Inside a repeat, where ¤ counts and no other repeat may stand. */
  #isRepeating = false;

  constructor(random: Random, options: OptionsData, habits: Habits, bulk: Bulk) {
    this.#random = random;
    this.#options = options;
    this.#habits = habits;
    this.#bulk = bulk;
  }

  /** A whole input, with values of this shape at this path. */
  input(shape: ShapeData, path: PathData): string {
    const { format = "json" } = this.#options;
    const document = () => this.#document(shape, path);
    switch (format) {
      case "json":
        return document();
      case "sse":
        return this.#series(0, "", () => this.#event(document()));
      case "ndjson":
      case "concat": {
        const separator = this.#random.pick(SEPARATORS[format].filter(Boolean));
        // Now and then a value that no shape or path expects.
        const line = () => (this.#random.chance(this.#habits.oddLines) ? this.#plain(1, 0) : document());
        const start = separator.endsWith("\x1e") ? "\x1e" : "";
        return start + this.#series(0, separator, line) + (this.#random.chance(70) ? "\n" : "");
      }
    }
  }

  #document(shape: ShapeData, path: PathData): string {
    const text = () => (this.#allows("surroundingText", 30) ? this.#random.pick(SURROUNDING_TEXTS) : this.#gap());
    return text() + this.#around(shape, path, 0) + text();
  }

  #event(data: string): string {
    return `${this.#random.pick(EVENT_HEADS)}data: ${data.replace(/\r\n?|\n/g, "\ndata:")}\n\n`;
  }

  /** Whether to use a leniency here. Where it is not allowed, that is one more kind of mistake. */
  #allows(leniency: Leniency, percent: number): boolean {
    return this.#random.chance(this.#options.allow?.includes(leniency) ? percent : this.#habits.mistakes / 10);
  }

  #around(shape: ShapeData, [step, ...rest]: PathData, depth: number): string {
    if (step === undefined) return this.#value(shape, depth);
    const inner: WriteValue = (below) => this.#around(shape, rest, below);
    if (step === "*" && this.#random.chance(15)) return this.#dictionary(depth, inner);
    if (step === "*" || typeof step === "number") return this.#list(depth, inner);
    const members: Member[] = [[JSON.stringify(step), inner(depth + 1)]];
    for (const key of ['"next_page"', '"meta"'])
      if (this.#random.chance(60)) members.push([key, this.#plain(depth + 1, 2)]);
    this.#random.shuffle(members);
    return this.#object(members, depth);
  }

  #value(shape: ShapeData, depth: number): string {
    const random = this.#random;
    if (random.chance(this.#habits.mistakes)) return random.pick(NEAR_MISSES);
    if ("options" in shape) {
      const allowed = textsAllowedBy(shape.options);
      if (allowed.length > 0 && (shape.options?.wire === "date" || random.chance(40))) return random.pick(allowed);
    }
    if (shape.kind === "optional" && shape.isNullish && random.chance(25)) return "null";
    switch (shape.kind) {
      case "string":
        return this.#string();
      case "number":
        return this.#number();
      case "int":
        return this.#isRepeating && random.chance(30) ? "¤" : integerText(random);
      case "bigint":
        return bigintText(random);
      case "boolean":
        return random.pick(["true", "false"]);
      case "date":
      case "dateTemplate":
        return dateText(random);
      case "enum": {
        const value = random.pick(shape.values ?? ENUM_VALUES);
        return typeof value === "string" ? this.#spell(value) : String(value);
      }
      case "token":
        return this.#spell(random.pick(TOKEN_NAMES));
      case "check":
        return random.chance(50) ? this.#string() : this.#list(depth, (below) => this.#plain(below, 1));
      case "any":
      case "raw":
        return this.#plain(depth, 2);
      case "nullable":
        return random.chance(25) ? "null" : this.#value(shape.of, depth);
      case "fallback":
      case "recover":
        return random.chance(3) ? random.pick(NEAR_MISSES) : this.#value(shape.of, depth);
      case "optional":
      case "from":
      case "transform":
      case "refine":
        return this.#value(shape.of, depth);
      case "oneOrMany":
      case "array":
      case "arrayTemplate":
        if (shape.kind === "oneOrMany" && shape.of.kind !== "array" && random.chance(40))
          return this.#value(shape.of, depth);
        if (["int", "number", "any"].includes(shape.of.kind) && random.chance(40)) return this.#integers();
        return this.#list(depth, (below) => this.#value(shape.of, below));
      case "record":
      case "map":
        return this.#dictionary(depth, (below) => this.#value(shape.of, below));
      case "tuple":
        return this.#enclose(
          "[]",
          shape.members.map((member) => this.#value(member, depth + 1)).join(this.#comma(depth)),
          depth,
        );
      case "union":
      case "choose":
        return this.#value(random.pick(shape.members), depth);
      case "tree": {
        const next = random.chance(40) ? "null" : this.#value(shape, depth + 1);
        return this.#record(
          this.#withTag(
            ['"kind"', '"node"'],
            [
              ['"item"', this.#value(shape.of, depth + 1)],
              ['"next"', next],
            ],
          ),
          depth,
        );
      }
      case "folder": {
        const folders = depth > CROWDED_DEPTH ? "[]" : this.#list(depth + 1, (below) => this.#value(shape, below));
        return this.#record(
          [
            ['"item"', this.#value(shape.of, depth + 1)],
            ['"folders"', folders],
          ],
          depth,
        );
      }
      default:
        return this.#record(this.#members(shape, depth), depth);
    }
  }

  /** `tags` are the names that an enclosing tagged union writes. */
  #members(shape: ObjectData | TaggedData, depth: number, tags: readonly string[] = []): Member[] {
    const random = this.#random;
    if (shape.kind === "tagged") {
      const { name, of } = random.pick(shape.fields);
      let tag = /^(7|true)$/.test(name) && random.chance(50) ? name : this.#spell(name);
      if (shape.isOpen && name === shape.fields.at(-1)?.name && random.chance(50))
        tag = this.#isRepeating ? '"new ¤"' : "1.0";
      const others = "fields" in of ? this.#members(of, depth, [...tags, shape.tag]) : [];
      return this.#withTag(
        [this.#key(shape.tag), random.chance(this.#habits.mistakes) ? random.pick(NEAR_MISSES) : tag],
        others,
      );
    }
    const members: Member[] = [];
    for (const { name, of, isUnnamed } of shape.kind === "keyed" ? [random.pick(shape.fields)] : shape.fields) {
      const inner = of.kind === "from" ? of.of : of;
      if (
        tags.includes(name) ||
        tags.includes(inSnakeCase(name)) ||
        ((isUnnamed || inner.kind === "optional") && random.chance(25))
      )
        continue;
      const key = of.kind === "from" ? this.#spell(random.pick(of.names)) : this.#key(name);
      members.push([key, this.#value(of, depth + 1)]);
    }
    return members;
  }

  #withTag(tag: Member, others: Member[]): Member[] {
    return others.toSpliced(
      this.#random.chance(this.#habits.lateTags) ? this.#random.between(1, others.length) : 0,
      0,
      tag,
    );
  }

  /** An object with these members, give or take the surprises. */
  #record(members: Member[], depth: number): string {
    const random = this.#random;
    const { strays, disorder, mistakes } = this.#habits;
    const insert = (member: Member) => members.splice(random.between(0, members.length), 0, member);
    if (random.chance(strays)) insert([this.#dataKey("stray_", random.between(0, 3)), this.#plain(depth + 1, 2)]);
    if (members.length > 0 && random.chance(mistakes * (this.#options.duplicateKeys === "reject" ? 15 : 3))) {
      const [key, value] = random.pick(members);
      const inCamelCase = key.replace(/_[a-z]/g, (pair) => pair[1].toUpperCase());
      const escaped = key.replace(/(?<=^")\w/, (letter) => inEscapes(letter).slice(1, -1));
      insert([random.pick([key, inCamelCase, escaped]), random.chance(50) ? value : this.#value(ANY, depth + 1)]);
    }
    if (random.chance(mistakes)) members.splice(random.between(0, members.length), 1);
    if (random.chance(disorder)) random.shuffle(members);
    return this.#object(members, depth);
  }

  #plain(depth: number, levels: number): string {
    const random = this.#random;
    if (levels === 0 || random.chance(60)) {
      if (random.chance(20)) return random.pick(["true", "false", "null"]);
      return random.chance(55) ? this.#string() : this.#number();
    }
    if (random.chance(1)) {
      const nesting = random.pick([15, 33, 65, 130]);
      return random.pick([
        "[".repeat(nesting) + "]".repeat(nesting),
        `${'{"a":'.repeat(nesting)}0${"}".repeat(nesting)}`,
      ]);
    }
    if (random.chance(8)) return this.#integers();
    if (random.chance(40)) return this.#list(depth, (below) => this.#plain(below, levels - 1));
    const names = new Set(random.list(0, 4, () => nameFor(random)));
    return this.#record(
      Array.from(names, (name) => [this.#key(name), this.#plain(depth + 1, levels - 1)]),
      depth,
    );
  }

  /** A compact list that is long enough for the kernel to read in blocks. */
  #integers(): string {
    const random = this.#random;
    const item = () => {
      if (random.chance(3 * this.#habits.mistakes)) return random.pick(["01", "00", "", "-", "1 2"]);
      return random.chance(8) ? random.pick(INTEGER_LIST_EDGES) : random.between(0, 10 ** random.between(0, 5));
    };
    return `[${random.list(4, 40, item)}]`;
  }

  #number(): string {
    return this.#allows("nan", 10) ? this.#random.pick(["NaN", "Infinity", "-Infinity"]) : numberText(this.#random);
  }

  #string(): string {
    const text = stringText(this.#random);
    if (this.#allows("controlCharacters", 10)) return `"${this.#random.pick(["\t", "\0", "\x1f"])}${text.slice(1)}`;
    if (this.#allows("badUtf8", 10)) return `"${this.#random.pick(["‹ff›", "‹e2›‹82›"])}${text.slice(1)}`;
    if (this.#isRepeating) return this.#random.chance(30) ? `"¤${text.slice(1)}` : text;
    if (!this.#random.chance(0.05)) return text;
    return `"${repeated(text.slice(1, -1), Math.ceil(this.#random.between(5000, 150_000) / text.length))}"`;
  }

  #spell(text: string): string {
    return this.#random.chance(this.#habits.disorder / 10) ? inEscapes(text) : JSON.stringify(text);
  }

  #key(name: string): string {
    const { rename = {}, keys } = this.#options;
    const { isSnakeCase, disorder } = this.#habits;
    for (const wire in rename) if (rename[wire] === name) return this.#spell(wire);
    const isRespelt = keys === "camel" && this.#random.chance(disorder / 10);
    return this.#spell(isSnakeCase !== isRespelt ? inSnakeCase(name) : name);
  }

  /** In a repeat it may be new each time, which floods any table of keys. */
  #dataKey(prefix: string, index: number): string {
    return `"${prefix}${index}${this.#isRepeating && this.#random.chance(10) ? "_¤" : ""}"`;
  }

  #list(depth: number, item: WriteValue): string {
    return this.#enclose(
      "[]",
      this.#series(depth, this.#comma(depth), () => item(depth + 1)),
      depth,
    );
  }

  #dictionary(depth: number, value: WriteValue): string {
    const random = this.#random;
    const isBulk = this.#bulk !== undefined;
    const hasIndexKeys = random.chance(15);
    let count = 0;
    const key = () => {
      if (isBulk && this.#isRepeating) return hasIndexKeys ? `"${++count}¤"` : `"k${count++}_¤"`;
      if (hasIndexKeys && random.chance(85)) return `"${random.chance(75) ? ++count : random.pick(INDEX_EDGES)}"`;
      return random.chance(25) ? this.#key(nameFor(random)) : this.#dataKey(random.pick(["", "key_", "語"]), count++);
    };
    return this.#enclose(
      "{}",
      this.#series(depth, this.#comma(depth), () => this.#member([key(), value(depth + 1)])),
      depth,
    );
  }

  #series(depth: number, separator: string, item: () => string): string {
    const random = this.#random;
    const bulk = this.#bulk;
    this.#bulk = undefined;
    if (bulk === undefined) return random.list(0, depth > CROWDED_DEPTH ? 1 : 3, item).join(separator);
    if ("items" in bulk) return random.list(bulk.items, bulk.items, item).join(separator);
    // Single items stand between the repeats, so that damage and surprises may come late.
    const stretch = () => {
      this.#isRepeating = true;
      const unit = random.list(1, 5, item).join(separator) + separator;
      this.#isRepeating = false;
      return (
        repeated(unit, Math.ceil(bulk.bytes / 3 / Math.max(unit.length, 20))) + random.list(1, 4, item).join(separator)
      );
    };
    return random.list(3, 3, stretch).join(separator);
  }

  #object(members: readonly Member[], depth: number): string {
    return this.#enclose("{}", members.map((member) => this.#member(member)).join(this.#comma(depth)), depth);
  }

  #member([key, value]: Member): string {
    return `${key}${this.#gap()}:${this.#habits.space}${this.#gap()}${value}`;
  }

  #enclose([open, close]: "[]" | "{}", contents: string, depth: number): string {
    if (contents === "") return open + this.#gap() + close;
    const comma = this.#habits.hasTrailingCommas ? "," : "";
    return open + this.#line(depth + 1) + contents + comma + this.#line(depth) + close;
  }

  #comma(depth: number): string {
    return `${this.#gap()},${this.#line(depth + 1) || this.#habits.space}`;
  }

  #line(depth: number): string {
    return this.#habits.lineBreak + this.#habits.indent.repeat(depth) + this.#gap();
  }

  #gap(): string {
    const { gaps } = this.#habits;
    return gaps.length === 0 ? "" : this.#random.pick(gaps);
  }
}

import { types } from "node:util";
import { describeValue } from "../errors.js";
import { Byte } from "../scan/bytes.js";
import type { Task } from "./arguments.js";
import { Failure, Status } from "./failure.js";
import type { Formatter } from "./formatter.js";

type Member = [key: string | symbol, value: unknown];

/** A container that is being written. */
interface Level {
  source: object;
  isObject: boolean;
  /** Members, or items. */
  rest: Iterator<unknown>;
}

function refuse(what: string): never {
  throw new Failure(`A result holds ${what}, which JSON cannot express.`, Status.BadInput);
}

const isName = (key: unknown): key is string | symbol => typeof key === "string" || typeof key === "symbol";

const nameOf = (key: string | symbol): string => (typeof key === "string" ? key : (key.description ?? ""));

function unwrap(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (types.isDate(value) && Number.isNaN(value.getTime())) refuse("an invalid Date");
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === "function" ? toJSON.call(value) : value;
}

function scalarText(value: unknown): string {
  if (isName(value)) return JSON.stringify(nameOf(value));
  if (typeof value === "function" || (typeof value === "number" && !Number.isFinite(value))) {
    refuse(describeValue(value));
  }
  return Object.is(value, -0) ? "-0" : String(value ?? null);
}

/** The members of what is written as an object, or `null` for what is written as an array. */
function membersOf(source: object): Member[] | null {
  if (types.isMap(source)) return [...source.keys()].every(isName) ? ([...source] as Member[]) : null;
  if (Symbol.iterator in source) return null;
  if (typeof (source as PromiseLike<unknown>).then === "function") refuse("a Promise");
  if (types.isRegExp(source)) refuse("a RegExp");
  const members: Member[] = Object.entries(source);
  for (const token of Object.getOwnPropertySymbols(source)) {
    if (Object.prototype.propertyIsEnumerable.call(source, token)) members.push([token, Reflect.get(source, token)]);
  }
  return members;
}

/** Prints decoded values. Unlike `JSON.stringify` it keeps bigints, maps, sets and tokens, and takes any depth. */
export class Serialiser {
  private readonly levels: Level[] = [];
  private readonly ancestors = new Set<object>();
  /** How many objects are open. Keys are picked in the outermost. */
  private objects = 0;

  constructor(
    private readonly formatter: Formatter,
    private readonly task: Task,
  ) {}

  print(result: unknown): void {
    const { formatter, levels, task } = this;
    for (const value of task.splitsArray && Array.isArray(result) ? result : [result]) {
      this.begin(value);
      while (levels.length > 0) this.advance(levels[levels.length - 1]);
      formatter.endResult();
      if (task.isMany) formatter.settle();
    }
  }

  private begin(given: unknown): void {
    const { formatter } = this;
    const value = unwrap(given);
    formatter.separate();
    if (typeof value !== "object" || value === null) {
      formatter.output.text(scalarText(value));
      formatter.separator = Byte.Comma;
      return;
    }
    if (this.ancestors.has(value)) refuse("a cycle");
    this.ancestors.add(value);
    const members = membersOf(value);
    const isObject = members !== null;
    this.levels.push({ source: value, isObject, rest: (members ?? (value as Iterable<unknown>))[Symbol.iterator]() });
    if (isObject) this.objects++;
    formatter.output.byte(isObject ? Byte.OpenBrace : Byte.OpenBracket);
    formatter.enter();
  }

  private advance(level: Level): void {
    const { done, value } = level.rest.next();
    if (done) this.end(level);
    else if (level.isObject) this.member(value as Member);
    else this.begin(value);
  }

  private member([key, value]: Member): void {
    const { formatter } = this;
    const name = nameOf(key);
    if (value === undefined || typeof value === "function") return;
    if (this.objects === 1 && this.task.pick !== null && this.task.pick.below({ wire: name, text: name }) === undefined)
      return;
    formatter.separate();
    formatter.output.text(JSON.stringify(name));
    formatter.separator = Byte.Colon;
    this.begin(value);
  }

  private end({ source, isObject }: Level): void {
    const { formatter } = this;
    this.levels.pop();
    this.ancestors.delete(source);
    if (isObject) this.objects--;
    formatter.leave();
    formatter.output.byte(isObject ? Byte.CloseBrace : Byte.CloseBracket);
    formatter.separator = Byte.Comma;
  }
}

// What claims.js makes a sample call.
import { appendFileSync } from "node:fs";
import { format } from "node:util";

/** What a shape, a decoder or a container gives, or else an object's fields. */
type Contents<Type> = Type extends { "~standard": { types?: { output: infer Output } } }
  ? Output
  : Type extends { decode(input: never): infer Result }
    ? Result
    : Type extends AsyncIterable<infer Item>
      ? Item
      : Type extends Iterable<infer Item>
        ? Item
        : Type extends PromiseLike<infer Value>
          ? Value
          : Type extends { readable: infer Stream }
            ? Stream
            : Type[keyof Type];

/** `true` if `any` or `unknown` is somewhere in the first levels of a type. */
type Vague<Type, Levels extends 0[] = []> = unknown extends Type
  ? true
  : Levels["length"] extends 6
    ? false
    : Type extends object
      ? Vague<Contents<Type>, [...Levels, 0]>
      : false;

type Precise<Values> = {
  [Name in keyof Values]: true extends Vague<Values[Name]> ? { "any or unknown is in the type of": Name } : unknown;
};

/** Compiles only if each of the values has a precise type. */
export function precise<Values>(_values: Values & Precise<Values>): void {}

export type IsSame<One, Other> =
  (<T>() => T extends One ? 1 : 2) extends <T>() => T extends Other ? 1 : 2 ? true : false;

/** A `console.log` that notes which line printed what. */
export const logAt =
  (line: number) =>
  (...values: unknown[]): void =>
    appendFileSync("printed.log", `${JSON.stringify([line, format(...values)])}\n`);

/** The same, for values that must have precise types. */
export const logPreciseAt: (line: number) => <Values extends unknown[]>(...values: Values & Precise<Values>) => void =
  logAt;

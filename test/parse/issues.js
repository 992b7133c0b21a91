import { deepStrictEqual } from "node:assert";
import { DecodeError, decode, decodeAsync, reshape } from "../../src/index.js";
import { bytesTaken } from "../kernel/support.js";
import { byteByByte, portrait, utf8 } from "../support/ways.js";

export async function gather(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** How many `DecodeError`s are made while `run` runs. */
export function errorsMadeBy(run) {
  let count = 0;
  const base = Object.getPrototypeOf(DecodeError);
  function Counting(...parameters) {
    count++;
    return Reflect.construct(base, parameters, new.target);
  }
  Object.setPrototypeOf(DecodeError, Counting);
  try {
    run();
  } finally {
    Object.setPrototypeOf(DecodeError, base);
  }
  return count;
}

/** `{ value }` or `{ issues }`. */
export async function issuesOrValue(run) {
  try {
    return { value: portrait(await run()) };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { issues: error.issues };
  }
}

export const inBrief = ({ code, pointer, field }) => [code, pointer, field].filter(Boolean).join(" ");

/**
 * The one outcome of a text from the loop and from the kernel, whole and in pieces, and from `reshape` unless it is
 * `textOnly`. `cuts` stands in for a cut at every byte.
 */
export async function outcomeEveryWay(text, options, { textOnly = false, cuts } = {}) {
  const bytes = utf8(text);
  const expected = await issuesOrValue(() => decode(bytes, { ...options, codegen: false }));
  const check = async (way, run) =>
    deepStrictEqual({ way, text, ...(await issuesOrValue(run)) }, { way, text, ...expected });
  await check("byte by byte", () => decodeAsync(byteByByte(bytes), options));
  const withKernel = async () => {
    await check("the kernel", () => decode(bytes, options));
    for (const cut of cuts ?? bytes.keys()) {
      await check(`a cut at ${cut}`, () => decodeAsync([bytes.subarray(0, cut), bytes.subarray(cut)], options));
    }
  };
  await bytesTaken(withKernel, { isEager: true });
  if (!textOnly) {
    const { value, issues } = await issuesOrValue(() => reshape(JSON.parse(text), options));
    deepStrictEqual([text, value, issues?.map(inBrief)], [text, expected.value, expected.issues?.map(inBrief)]);
  }
  return expected;
}

export const issuesEveryWay = async (...parameters) => (await outcomeEveryWay(...parameters)).issues?.map(inBrief);

import { expect } from "vitest";
import { encode } from "../../dist/index.js";

/** Often enough that the last times run generated code. */
const TIMES = 40;

function eachWay(options, check) {
  check({ ...options, codegen: false });
  for (let time = 0; time < TIMES; time++) check(options);
}

export function writes(value, options, text) {
  const texts = new Set();
  eachWay(options, (given) => texts.add(encode(value, given)));
  expect([...texts]).toEqual([text]);
}

export function refuses(value, options, message) {
  eachWay(options, (given) => {
    expect(() => encode(value, given)).toThrow(TypeError);
    expect(() => encode(value, given)).toThrow(message);
  });
}

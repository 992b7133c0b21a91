// Generates the code that makes a shape's result. Assignments to fixed names are monomorphic, unlike a loop over names.
// Only a shape's own field names reach the generated code, and only through JSON.stringify. Input never does.

import type { Blueprint, Container } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import { isStackOverflow } from "../objects.js";
import { RESULT_MAKERS } from "./fields.js";

type Complete = Container["complete"];

/** Past this many fields the generated function would be too large to optimise. */
const MAX_FIELDS = 500;

let isForbidden = false;
/** Makes each source unique. It starts at random, since another copy of this package may generate the same sources. */
let generated = /* @__PURE__ */ Math.random();

/** Whether a shape's results can be made by generated code. */
const canGenerate = ({ fields }: Blueprint): boolean =>
  fields.length <= MAX_FIELDS && !fields.some((field) => field.name in Object.prototype);

/**
 * Whether generating code is worth trying. Permission can end at any time, as it does after start-up on workerd, so
 * `runGenerated` may still fail. It is not retried after a failure, since each try may send a CSP violation report.
 */
export const mayGenerate = (): boolean => !isForbidden;

/**
 * Compiles and runs a function body, with `constants` as its parameter `k`. Gives `undefined` where that is forbidden.
 */
export function runGenerated<Made>(source: string, constants: unknown[]): Made | undefined {
  if (isForbidden) return undefined;
  try {
    // V8 shares the code and inline caches of equal sources, which would make them polymorphic.
    return new Function("k", `"use strict";${source}//${generated++}`)(constants);
  } catch (error) {
    // A bug in our source or a stack overflow does not mean that code generation is forbidden.
    if ((error as Error).name === "SyntaxError" || isStackOverflow(error)) throw error;
    isForbidden = true;
    return undefined;
  }
}

/**
 * Writes a statement that defines the constructor `name`, and statements that return the result made from the
 * variables `v0`, `v1` and so on. `onThrow` is the expression for when that throws `error`.
 */
export function writeConstruction(
  { fields, create }: Blueprint,
  name: string,
  onThrow: string,
  constant: (value: unknown) => string,
): [definition: string, making: string] {
  const missing = constant(MISSING);
  let values = "";
  let assignments = "";
  let defaults = "";
  fields.forEach(({ name, isRequired, isHidden, makeDefault }, slot) => {
    if (makeDefault) defaults += `if(v${slot}===${missing})v${slot}=${constant(makeDefault)}();`;
    if (isHidden) return;
    values += `v${slot},`;
    if (!isRequired && !makeDefault) assignments += `if(v${slot}!==${missing})`;
    assignments += `${create ? "made" : "this"}[${JSON.stringify(name)}]=v${slot};`;
  });
  const result = create
    ? `const made=${constant(create)}();${assignments}return made`
    : `return new ${name}(${values})`;
  // Unlike {}, a constructor gives every field an in-object property. Unlike a literal, it avoids pretenuring.
  const definition = `const ${name}=function Object(${values}){${assignments}};${name}.prototype=Object.prototype;`;
  return [
    create ? "" : definition,
    create || defaults ? `try{${defaults}${result}}catch(error){return ${onThrow}}` : result,
  ];
}

/** Gives the container a generated `complete` on first use, which leaves faults and undeclared keys to the general one. */
export function generateOnUse(container: Container, blueprint: Blueprint): void {
  if (!canGenerate(blueprint)) return;
  const general = container.complete;
  container.complete = (frame, context) => {
    container.complete = (mayGenerate() && generateComplete(blueprint, general)) || general;
    return container.complete(frame, context);
  };
}

function generateComplete(blueprint: Blueprint, general: Complete): Complete | undefined {
  const constants: unknown[] = [];
  const constant = (value: unknown): string => `k${constants.push(value) - 1}`;
  const each = (write: (slot: number) => string): string => blueprint.fields.map((_, slot) => write(slot)).join("");
  const missing = constant(MISSING);
  const [definition, making] = writeConstruction(
    blueprint,
    "Plain",
    `context.reportThrown(${constant(RESULT_MAKERS)},error)`,
    constant,
  );
  const lacks = each((slot) => (blueprint.fields[slot].isRequired ? `||v${slot}===${missing}` : ""));
  const complete = `(frame,context)=>{const slots=frame.slots;${each((slot) => `let v${slot}=slots[${slot}];`)}
if(frame.target!==null||frame.notes?.isInvalid${lacks})return ${constant(general)}(frame,context);${each((slot) => `slots[${slot}]=${missing};`)}${making}}`;
  return runGenerated(
    `const [${constants.map((_, index) => `k${index}`)}]=k;${definition}return${complete}`,
    constants,
  );
}

// A result made by one run of assignments has its hidden class at once, and that doubles the speed.
// Only a shape's own field names reach the generated code, and only through JSON.stringify. Input never does.

import type { Blueprint, Container } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import { isStackOverflow } from "../objects.js";
import { RESULT_MAKERS } from "./fields.js";

type Close = Container["complete"];

/** Past this many fields the generated function would be too large to optimise. */
const MAX_FIELDS = 500;

let isForbidden = false;
/** Starts anywhere, since another copy of this package may write the same texts. */
let generated = /* @__PURE__ */ Math.random();

/** Whether a shape's results can be made by generated code. */
const canGenerate = ({ fields }: Blueprint): boolean =>
  fields.length <= MAX_FIELDS && !fields.some((field) => field.name in Object.prototype);

/**
 * Whether generating code is worth trying. Permission can end at any time, as it does after start-up on workerd, so
 * `runGenerated` may still refuse. After one refusal it is not tried again: each try may be reported as a violation.
 */
export const mayGenerate = (): boolean => !isForbidden;

/** Runs a text whose one parameter is `k`, the constants. Gives `undefined` where compiling is forbidden. */
export function runGenerated<Made>(source: string, constants: unknown[]): Made | undefined {
  if (isForbidden) return undefined;
  try {
    // The number keeps like shapes apart: V8 would give equal texts one slower, shared compilation.
    return new Function("k", `"use strict";${source}//${generated++}`)(constants);
  } catch (error) {
    // Neither our own mistake nor a full stack is a policy.
    if ((error as Error).name === "SyntaxError" || isStackOverflow(error)) throw error;
    isForbidden = true;
    return undefined;
  }
}

/**
 * Writes a statement that defines the constructor `name`, and statements that return the result made from the
 * variables `v0`, `v1` and so on. `refusal` is the expression for when that throws `error`.
 */
export function writeMaking(
  { fields, create }: Blueprint,
  name: string,
  refusal: string,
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
  // Unlike {}, a constructor leaves room in the object for every field. Unlike a literal, it always allocates young.
  const definition = `const ${name}=function Object(${values}){${assignments}};${name}.prototype=Object.prototype;`;
  return [
    create ? "" : definition,
    create || defaults ? `try{${defaults}${result}}catch(error){return ${refusal}}` : result,
  ];
}

/** Gives the container a generated `complete` on first use, which leaves faults and undeclared keys to the general one. */
export function generateOnUse(container: Container, blueprint: Blueprint): void {
  if (!canGenerate(blueprint)) return;
  const general = container.complete;
  container.complete = (frame, context) => {
    container.complete = (mayGenerate() && generateClose(blueprint, general)) || general;
    return container.complete(frame, context);
  };
}

function generateClose(blueprint: Blueprint, general: Close): Close | undefined {
  const constants: unknown[] = [];
  const constant = (value: unknown): string => `k${constants.push(value) - 1}`;
  const each = (write: (slot: number) => string): string => blueprint.fields.map((_, slot) => write(slot)).join("");
  const missing = constant(MISSING);
  const [definition, making] = writeMaking(
    blueprint,
    "Plain",
    `context.reportThrown(${constant(RESULT_MAKERS)},error)`,
    constant,
  );
  const lacks = each((slot) => (blueprint.fields[slot].isRequired ? `||v${slot}===${missing}` : ""));
  const close = `(frame,context)=>{const slots=frame.slots;${each((slot) => `let v${slot}=slots[${slot}];`)}
if(frame.target!==null||frame.notes?.isInvalid${lacks})return ${constant(general)}(frame,context);${each((slot) => `slots[${slot}]=${missing};`)}${making}}`;
  return runGenerated(`const [${constants.map((_, index) => `k${index}`)}]=k;${definition}return${close}`, constants);
}

// A result made by one run of assignments has its hidden class at once, and that doubles the speed.
// Only a shape's own field names reach the generated code, and only through JSON.stringify. Input never does.

import type { Container } from "../model/model.js";
import { MISSING } from "../model/no-value.js";
import { type Blueprint, RESULT_MAKERS } from "./fields.js";

type Close = Container["close"];

/** Past this many fields the generated function would be too large to optimise. */
const MOST_FIELDS = 500;

let isForbidden = false;
let generated = 0;

/** Gives the container a generated `close` on first use, which leaves faults and undeclared keys to the general one. */
export function generateOnUse(container: Container, blueprint: Blueprint): void {
  const { fields } = blueprint;
  if (fields.length > MOST_FIELDS || fields.some((field) => field.name in Object.prototype)) return;
  const general = container.close;
  container.close = (frame, context) => {
    container.close = generate(blueprint, general);
    return container.close(frame, context);
  };
}

function generate(blueprint: Blueprint, general: Close): Close {
  if (isForbidden) return general;
  try {
    // The number keeps like shapes apart: V8 would give equal texts one slower, shared compilation.
    const source = `${writeSource(blueprint)}//${generated++}`;
    const factory = new Function("MISSING", "general", "create", "fields", "RESULT_MAKERS", source);
    return factory(MISSING, general, blueprint.create, blueprint.fields, RESULT_MAKERS);
  } catch (error) {
    if ((error as Error).name === "SyntaxError") throw error;
    isForbidden = true;
    return general;
  }
}

function writeSource({ fields, create }: Blueprint): string {
  const all = fields.map((field, slot) => ({ ...field, slot, key: JSON.stringify(field.name) }));
  const shown = all.filter((field) => !field.isHidden);
  const isSure = (field: (typeof all)[number]): boolean => field.isRequired || field.fallback !== undefined;
  const each = (list: typeof all, write: (field: (typeof all)[number]) => string): string => list.map(write).join("");
  // Each default is made just before it is assigned, after the constructor, as the general `close` does it.
  const assignTo = (target: string): string =>
    each(shown, (f) => {
      const fill = f.fallback ? `if(v${f.slot}===MISSING)v${f.slot}=fields[${f.slot}].fallback();` : "";
      return `${fill}${isSure(f) ? "" : `if(v${f.slot}!==MISSING)`}${target}[${f.key}]=v${f.slot};`;
    });
  const values = each(shown, (f) => `v${f.slot},`);

  const result = create ? `const made=create();${assignTo("made")}return made` : `return new Plain(${values})`;

  // Unlike {}, a constructor leaves room in the object for every field. Unlike a literal, it always allocates young.
  return `"use strict";const Plain=function Object(${values}){${assignTo("this")}};Plain.prototype=Object.prototype;
return(frame,context)=>{const slots=frame.slots;${each(all, (f) => `let v${f.slot}=slots[${f.slot}];`)}
if(frame.target!==null${each(all, (f) => (f.isRequired ? `||v${f.slot}===MISSING` : ""))})return general(frame,context);
${each(all, (f) => `slots[${f.slot}]=MISSING;`)}
try{${result}}catch(error){return context.refuseThrown(RESULT_MAKERS,error)}}`;
}

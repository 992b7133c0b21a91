// Makes the shapes that hand a value to zod, or that follow one of its rules where a builder has another.

import { globalRegistry, registry, toJSONSchema } from "zod/v4/core";
import { createShape } from "../builders/create.js";
import { withoutPrototype } from "../objects.js";
import type { Delegate, DelegateCheck } from "../shape/delegate.js";
import type { StandardSchema } from "../shape/standard.js";
import type { Shape } from "../shape/types.js";
import type { Step } from "./run.js";
import type { Schema } from "./schemas.js";

export type Details = Partial<Omit<DelegateCheck, "schema" | "reverse">>;

/** zod's JSON Schema of the input. What it cannot express allows any value. */
function jsonSchemaOf(schema: Schema, target: string, metadata = globalRegistry): Record<string, unknown> {
  const made = toJSONSchema(schema, { io: "input", unrepresentable: "any", target, metadata });
  const { $schema: _, ...keywords } = withoutPrototype(made);
  return keywords;
}

/** The keywords for a scalar's checks. Its metadata is left out, since an `id` there would make them a reference. */
export const keywordsOf = (schema: Schema, target: string): Record<string, unknown> =>
  jsonSchemaOf(schema, target, registry());

const NO_RULES: Delegate = { check: null, isVerbatim: false, rounds: false, dropsProto: false, explainMissing: null };

const NO_DETAILS: Required<Details> = {
  accepts: null,
  range: null,
  preview: null,
  dropsTag: () => false,
  keywords: () => ({}),
  samples: () => [],
};

/** The shape under some of zod's rules. Its errors give no advice on the options of its builder. */
export const withRules = (inner: Shape, rules: Partial<Delegate> = {}): Shape =>
  createShape({ kind: "delegate", inner, delegate: { ...NO_RULES, ...rules } });

/** A shape that runs `step` on what `inner` reads. `schema` is the one that it stands for. */
export function delegateShape(schema: Schema, inner: Shape, step: Step, details: Details): Shape {
  const input = ({ target }: { target: string }) => jsonSchemaOf(schema, target);
  const standard = { version: 1, vendor: "zod", validate: step.forward, jsonSchema: { input } };
  const forward = { "~standard": standard } as StandardSchema;
  return withRules(inner, { check: { ...NO_DETAILS, ...details, schema: forward, reverse: step.backward } });
}

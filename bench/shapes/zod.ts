import * as zod from "zod";
import { type Builders, buildSchema } from "./build.ts";
import type { Spelling } from "./keys.ts";
import type { Type } from "./type.ts";

const ZOD: Builders<zod.ZodType> = {
  ...zod,
  scalar: ({ kind }) => ({ string: zod.string(), number: zod.number(), boolean: zod.boolean(), any: zod.any() })[kind],
  object: (fields) => zod.object(fields),
  record: (inner) => zod.record(zod.string(), inner),
};

export const buildZod = (type: Type, fieldName?: Spelling): zod.ZodType => buildSchema(ZOD, type, fieldName);

// Strict, so that a schema which zod cannot compile is an error and not a slower peer.
export const compileZod = (type: Type, fieldName?: Spelling): zod.ZodType =>
  zod.compile(buildZod(type, fieldName), { strict: true });

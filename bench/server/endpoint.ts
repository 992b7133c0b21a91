// What the servers on Node and on workerd share.
import { decoder, type Options } from "../../dist/index.js";
import { buildShape } from "../shapes/build.ts";
import { asWritten } from "../shapes/keys.ts";
import type { Type } from "../shapes/type.ts";
import { compileZod } from "../shapes/zod.ts";

/** A server reads every request's body into one type, with decant or else with `JSON.parse` and zod. */
export interface Endpoint {
  usesDecant: boolean;
  type: Type;
}

export const makeDecoder = (type: Type) => decoder<Options>({ as: buildShape(type), keys: "camel" });

/** It converts no keys, while decant does. */
export const makeSchema = (type: Type) => compileZod(type, asWritten);

/** A request to /echo gets back what the server decoded, so that it can be checked. */
export const replyTo = (url: string, value: unknown): string => (url.endsWith("/echo") ? JSON.stringify(value) : "ok");

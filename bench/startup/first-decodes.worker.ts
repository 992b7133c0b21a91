// Times the first decodes in a process, with all that they have to compile.
import { decoder } from "../../dist/index.js";
import { convertKeys } from "../contenders/converter.ts";
import { bytesOf, parseBytes } from "../documents/text.ts";
import { checkEqual } from "../harness/equality.ts";
import { buildShape } from "../shapes/build.ts";
import { expectedResult } from "../shapes/expected.ts";
import type { Type } from "../shapes/type.ts";

interface Request {
  usesDecant: boolean;
  text: string;
  /** Inferred beforehand, so that nothing here is warm. */
  type: Type;
  decodes: number;
}

export default async function timeFirstDecodes({ usesDecant, text, type, decodes }: Request): Promise<number> {
  const bytes = bytesOf(text);
  const started = performance.now();
  const read = usesDecant
    ? decoder({ as: buildShape(type), keys: "camel" }).decode
    : (input: Uint8Array) => convertKeys(parseBytes(input));
  let result: unknown;
  for (let call = 0; call < decodes; call++) result = read(bytes);
  const milliseconds = performance.now() - started;
  checkEqual(result, expectedResult(type, JSON.parse(text)));
  return milliseconds;
}

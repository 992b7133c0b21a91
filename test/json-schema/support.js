import Ajv07 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

/** Ajv's strict mode refuses unknown keywords. It knows OpenAPI's `nullable`, and refuses one with no `type`. */
const makeAjv = (Ajv, validateFormats) =>
  addFormats(
    new Ajv({
      strictTypes: false,
      strictTuples: false,
      ownProperties: true,
      validateFormats,
      code: { optimize: false },
    }),
  );

const instances = new Map();

/** Ajv's validator for a schema. As the drafts say, `format` asserts nothing unless that is asked for. */
export function validatorOf(schema, { checksFormats = false } = {}) {
  const Ajv = schema.$schema?.includes("2020") ? Ajv2020 : Ajv07;
  const key = `${Ajv.name} ${checksFormats}`;
  if (!instances.has(key)) instances.set(key, makeAjv(Ajv, checksFormats));
  // A schema must survive being sent.
  return instances.get(key).compile(JSON.parse(JSON.stringify(schema)));
}

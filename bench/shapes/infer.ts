// Every shape in the benchmark comes from `inferType`, so none is fitted to a file.
import { type Type as Inferred, Survey } from "../../dist/infer.js";
import type { Type } from "./type.ts";

/** A place that only ever holds null is a nullable string. */
function inCommonTerms(type: Inferred): Type {
  switch (type.kind) {
    case "object":
      return { kind: "object", fields: type.fields.map((field) => ({ ...field, type: inCommonTerms(field.type) })) };
    case "union":
      return { kind: "union", members: type.members.map(inCommonTerms) };
    case "array":
    case "record":
    case "nullable":
      return { kind: type.kind, inner: inCommonTerms(type.inner) };
    case "null":
      return { kind: "nullable", inner: { kind: "string" } };
    case "string":
    case "number":
    case "boolean":
      return { kind: type.kind };
    default:
      return { kind: "any" };
  }
}

/** The type that fits all these values, in JSON's own kinds: no dates, integers or tags. */
export const inferType = (values: unknown[]): Type =>
  inCommonTerms(new Survey({ at: "[*]" }, "plain").write(JSON.stringify(values)).end().type());

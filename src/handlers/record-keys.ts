// The option `key` of `s.record` and `s.map`.
import { listValues } from "../errors.js";
import type { Context } from "../model/model.js";
import { INVALID } from "../model/no-value.js";
import { boundsOf, describeBounds, missedBound } from "../shape/bounds.js";
import { allHandled } from "../shape/options.js";
import type { KeyShape } from "../shape/resolved.js";
import type { KeyCheck } from "./collections.js";
import { refinement, schemaCheck } from "./schemas.js";

function reportKey(context: Context, problem: string, expected = ""): false {
  const publicMessage = `The key does not fit. ${expected}`.trim();
  context.reportIssue({ code: "INVALID", problem: `The key does not fit. ${problem}`, publicMessage });
  return false;
}

function schemaKeyCheck(shape: Parameters<typeof schemaCheck>[0]): KeyCheck {
  const { finish } = schemaCheck(shape);
  return (key, context) => {
    const checked = finish(key, context);
    return checked === key || (checked !== INVALID && reportKey(context, "Its schema would change it"));
  };
}

export function keyCheck(shape: KeyShape): KeyCheck {
  switch (shape.kind) {
    case "string": {
      const bounds = boundsOf(shape);
      return (key, context) => {
        if (bounds === undefined) return true;
        const problem = missedBound(bounds, key);
        return problem === undefined || reportKey(context, problem, describeBounds(bounds, key));
      };
    }
    case "enum": {
      const { open, ...rest } = shape.options;
      allHandled(rest);
      const known = new Set(shape.values);
      const problem = `Expected ${known.size > 1 ? "one of " : ""}${listValues(shape.values)}`;
      return (key, context) => open || known.has(key) || reportKey(context, problem, `${problem}.`);
    }
    case "check":
      return schemaKeyCheck(shape);
    case "delegate": {
      const inner: KeyCheck = shape.inner.kind === "any" ? () => true : keyCheck(shape.inner);
      const { check } = shape.delegate;
      if (check === null) return inner;
      const outer = schemaKeyCheck({ schema: check.schema, tags: shape.tags });
      return (key, context) => inner(key, context) && outer(key, context);
    }
    case "refine": {
      const inner = keyCheck(shape.inner);
      const { finish } = refinement(shape);
      return (key, context) => inner(key, context) && finish(key, context) !== INVALID;
    }
    case "annotated":
      return keyCheck(shape.inner);
  }
}

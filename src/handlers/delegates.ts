// The parts of another library's schema that an adapter has compiled into shapes.
import { scalarBranch } from "../model/branches.js";
import { type Context, Kind, Node, OPAQUE, type ScalarBranch } from "../model/model.js";
import type { ResolvedOf } from "../shape/resolved.js";
import { withBranch, wrapNode } from "./combinators.js";
import { reportWrongType } from "./scalars.js";
import { schemaCheck } from "./schemas.js";

function rounding(node: Node): Node {
  const { read, operation } = node.branches[Kind.Number] as ScalarBranch;
  const readRounded = (numeral: string, context: Context): unknown => {
    const value = Number(numeral);
    // Reported here, since `read` would quote the rounded number and advise a builder.
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
      return reportWrongType(context, "a safe integer", Kind.Number, numeral);
    return read(value as never, context);
  };
  return withBranch(node, Kind.Number, scalarBranch(readRounded, operation));
}

export function delegateNode(inner: Node, { delegate: { check, rounds }, tags }: ResolvedOf<"delegate">): Node {
  // The inner node's advice names options of the builders, which the schema's author cannot set.
  const { expected, branches } = rounds ? rounding(inner) : inner;
  const node = new Node(expected, branches);
  if (check === null) return node;
  const { schema, accepts, range, preview, dropsTag } = check;
  const ask = schemaCheck({ schema, tags: tags.filter((tag) => dropsTag(tag.field)) }).finish;
  return wrapNode(node, {
    operation: range ? { kind: "range", ...range } : OPAQUE,
    finish: accepts ? (value, context) => (accepts(value) ? value : ask(value, context)) : ask,
    preview,
  });
}

import type { Comparison } from "../comparison/compare.ts";

/** A document that some rows use in place of the usual ones. */
export type Special = "body" | "events" | "tag-first" | "tag-last";

export interface Row extends Comparison {
  on?: Special;
  /** Sets `ours` against itself before the other decoders ran, with `against` as the unit of time. */
  startsAlone?: true;
}

export const PEER_ROWS: Row[] = [
  { id: "document", ours: "shape", against: "parse", target: 1.9 },
  { id: "three-fields", ours: "three-fields", against: "parse" },
  { id: "events", on: "events", ours: "tagged-classes", against: "parse", target: 1.5 },
  { id: "shape-vs-valibot", ours: "shape", against: "converter-valibot" },
  { id: "shape-vs-camelcase-keys", ours: "shape", against: "camelcase-keys-zod" },
  { id: "classes", ours: "classes", against: "class-transformer" },
  { id: "camel-vs-converter", ours: "plain-camel", against: "converter" },
  { id: "camel-vs-camelcase-keys", ours: "plain-camel", against: "camelcase-keys" },
  { id: "plain", ours: "plain", against: "parse" },
  { id: "plain-string", ours: "plain-string", against: "parse-string" },
  { id: "plain-no-codegen", ours: "plain-no-codegen", against: "parse" },
  { id: "plain-vs-stream-json", ours: "plain", against: "stream-json" },
  { id: "plain-vs-streamparser", ours: "plain", against: "streamparser" },
  { id: "plain-vs-json-ext", ours: "plain", against: "json-ext" },
  { id: "validate", ours: "validate", against: "parse" },
  { id: "validate-no-codegen", ours: "validate-no-codegen", against: "parse" },
  { id: "sax", ours: "sax", against: "stream-json-tokens" },
  { id: "encode", ours: "encode", against: "converter-stringify", target: 1 },
  { id: "encode-plain", ours: "encode-plain", against: "converter-stringify", target: 1 },
  {
    id: "small-response",
    work: "300-byte Response, full shape",
    on: "body",
    ours: "shape-response",
    against: "response-zod",
    target: 1,
  },
];

const whole = { against: "shape", baseline: "the whole input at once" } as const;
const reused = { ours: "shape-inline", against: "shape", baseline: "a reused decoder", target: 1 / 1.5 } as const;
const untagged = { ours: "tagged", against: "shape", baseline: "a plain s.object" } as const;

/** One way of calling decant against another. */
export const COST_ROWS: Row[] = [
  { id: "chunks-64k", ours: "shape-64k", ...whole, target: 1 / 1.1 },
  { id: "chunks-1400", ours: "shape-1400", ...whole, target: 1 / 1.35 },
  { id: "inline", ...reused },
  { id: "inline-small-body", work: "300-byte body, inline options", on: "body", ...reused },
  { id: "guards", ours: "shape-guarded", against: "shape", baseline: "a shape without them", target: 0.85 },
  { id: "tag-first", work: "s.tagged, tag first", on: "tag-first", ...untagged, target: 1 },
  { id: "tag-last", work: "s.tagged, tag last", on: "tag-last", ...untagged },
  {
    id: "after-others",
    work: "full shape, after 50 other decoders",
    baseline: "the only decoder in its process",
    ours: "shape",
    against: "parse-string",
    startsAlone: true,
    target: 0.8,
  },
];

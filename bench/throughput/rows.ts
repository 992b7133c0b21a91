import type { Comparison } from "../comparison/compare.ts";

/** A document that some rows use in place of the usual ones. */
export type Fixture = "body" | "events" | "tag-first" | "tag-last";

export interface Row extends Comparison {
  on?: Fixture;
  /** Compares `ours` with its own speed before the other decoders ran. `against` corrects for the machine's drift. */
  includesSoloRun?: true;
}

export const PEER_ROWS: Row[] = [
  { id: "document", ours: "shape", against: "parse", target: 1.9 },
  { id: "three-fields", ours: "three-fields", against: "parse" },
  { id: "events", on: "events", ours: "tagged-classes", against: "parse", target: 1.5 },
  { id: "shape-vs-valibot", ours: "shape", against: "converter-valibot" },
  { id: "shape-vs-camelcase-keys", ours: "shape", against: "camelcase-keys-zod" },
  { id: "classes", ours: "classes", against: "class-transformer" },
  { id: "camel-vs-converter", ours: "plain-camel", against: "converter" },
  { id: "plain", ours: "plain", against: "parse" },
  { id: "plain-string", ours: "plain-string", against: "parse-string" },
  { id: "plain-vs-stream-json", ours: "plain", against: "stream-json" },
  { id: "plain-vs-streamparser", ours: "plain", against: "streamparser" },
  { id: "plain-vs-json-ext", ours: "plain", against: "json-ext" },
  { id: "validate", ours: "validate", against: "parse" },
  { id: "sax", ours: "sax", against: "stream-json-tokens" },
  { id: "encode", ours: "encode", against: "converter-stringify", target: 1 },
  { id: "encode-plain", ours: "encode-plain", against: "converter-stringify", target: 1 },
];

const whole = { against: "shape", baseline: "the whole input at once" } as const;

/** One way of calling decant against another. */
export const COST_ROWS: Row[] = [
  { id: "chunks-64k", ours: "shape-64k", ...whole, target: 1 / 1.1 },
  { id: "chunks-1400", ours: "shape-1400", ...whole, target: 1 / 1.35 },
  { id: "guards", ours: "shape-guarded", against: "shape", baseline: "a shape without them", target: 0.85 },
  {
    id: "after-others",
    work: "full shape, after the unrelated decoders",
    baseline: "the only decoder in its process",
    ours: "shape",
    against: "parse-string",
    includesSoloRun: true,
    target: 0.8,
  },
];

const paired = (name: string, ours: Row["ours"], rest?: Pick<Row, "on" | "work">): Row => ({
  id: `paired-${name}`,
  ours,
  against: ours,
  ...rest,
});

/** Work that traffic or the sweep already covers. It is timed here only to compare two builds on these documents. */
export const PAIRED_ROWS: Row[] = [
  paired("shared", "shape-shared"),
  paired("string", "shape-string"),
  paired("inline", "shape-inline"),
  paired("no-codegen", "shape-no-codegen"),
  paired("plain-no-codegen", "plain-no-codegen"),
  paired("validate-no-codegen", "validate-no-codegen"),
  paired("body", "shape", { on: "body", work: "300-byte body, full shape" }),
  paired("body-inline", "shape-inline", { on: "body", work: "300-byte body, inline options" }),
  paired("body-response", "shape-response", { on: "body", work: "300-byte Response, full shape" }),
  paired("tag-first", "tagged", { on: "tag-first", work: "s.tagged, tag first" }),
  paired("tag-last", "tagged", { on: "tag-last", work: "s.tagged, tag last" }),
];

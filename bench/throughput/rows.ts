import type { EngineId } from "../harness/settings.ts";
import type { OURS } from "./ours.ts";
import type { PEERS } from "./peers.ts";

export type ContenderId = keyof typeof OURS | keyof typeof PEERS;

/** A document that some rows use in place of the usual ones. */
export type Special = "body" | "events" | "tag-first" | "tag-last";

/** A comparison of two contenders. */
export interface Row {
  id: string;
  ours: keyof typeof OURS;
  against: ContenderId;
  /** Labels in place of the contenders' own. */
  work?: string;
  baseline?: string;
  on?: Special;
  /** The speed ratio for the geometric mean to reach. */
  targets?: Partial<Record<EngineId, number>>;
  /** The ratio for each document to reach, on Node 26. */
  floor?(document: string): number;
  /** Sets `ours` against itself before the other decoders ran, with `against` as the unit of time. */
  startsAlone?: true;
}

const onNode26 = (ratio: number) => ({ targets: { node26: ratio } });

/** The rows that every engine runs. */
export const MAIN_ROWS: Row[] = [
  {
    id: "shape",
    ours: "shape",
    against: "parse",
    targets: { node26: 1.9, node20: 2.2, chromium: 1.8, bun: 1.2 },
    // That one is nearly all numbers.
    floor: (document) => (document === "canada" ? 1 : 1.1),
  },
  { id: "shape-shared", ours: "shape-shared", against: "parse", ...onNode26(2.8) },
  { id: "shape-vs-zod", ours: "shape", against: "converter-zod", ...onNode26(3) },
  { id: "events", on: "events", ours: "tagged-classes", against: "parse", ...onNode26(1.5) },
  { id: "three-fields", ours: "three-fields", against: "parse" },
  { id: "camel", ours: "plain-camel", against: "parse", ...onNode26(1.5) },
  { id: "plain-string", ours: "plain-string", against: "parse-string" },
  { id: "small-body", work: "300-byte body, full shape", on: "body", ours: "shape", against: "zod", ...onNode26(1.2) },
  {
    id: "small-response",
    work: "300-byte Response, full shape",
    on: "body",
    ours: "shape-response",
    against: "response-zod",
    ...onNode26(1),
  },
];

export const PEER_ROWS: Row[] = [
  { id: "shape-vs-valibot", ours: "shape", against: "converter-valibot" },
  { id: "shape-vs-camelcase-keys", ours: "shape", against: "camelcase-keys-zod" },
  { id: "string-input", ours: "shape-string", against: "converter-zod-string" },
  { id: "no-codegen", ours: "shape-no-codegen", against: "converter-zod" },
  { id: "classes", ours: "classes", against: "class-transformer" },
  { id: "camel-vs-converter", ours: "plain-camel", against: "converter" },
  { id: "camel-vs-camelcase-keys", ours: "plain-camel", against: "camelcase-keys" },
  { id: "plain", ours: "plain", against: "parse" },
  { id: "plain-no-codegen", ours: "plain-no-codegen", against: "parse" },
  { id: "plain-vs-stream-json", ours: "plain", against: "stream-json" },
  { id: "plain-vs-streamparser", ours: "plain", against: "streamparser" },
  { id: "plain-vs-json-ext", ours: "plain", against: "json-ext" },
  { id: "validate", ours: "validate", against: "parse" },
  { id: "validate-no-codegen", ours: "validate-no-codegen", against: "parse" },
  { id: "sax", ours: "sax", against: "stream-json-tokens" },
  { id: "encode", ours: "encode", against: "converter-stringify", ...onNode26(1) },
  { id: "encode-plain", ours: "encode-plain", against: "converter-stringify", ...onNode26(1) },
];

const whole = { against: "shape", baseline: "the whole input at once" } as const;
const reused = { ours: "shape-inline", against: "shape", baseline: "a reused decoder", ...onNode26(1 / 1.5) } as const;
const untagged = { ours: "tagged", against: "shape", baseline: "a plain s.object" } as const;

/** One way of calling decant against another. */
export const COST_ROWS: Row[] = [
  { id: "chunks-64k", ours: "shape-64k", ...whole, ...onNode26(1 / 1.1) },
  { id: "chunks-1400", ours: "shape-1400", ...whole, ...onNode26(1 / 1.35) },
  { id: "inline", ...reused },
  { id: "inline-small-body", work: "300-byte body, inline options", on: "body", ...reused },
  { id: "guards", ours: "shape-guarded", against: "shape", baseline: "a shape without them", ...onNode26(0.85) },
  { id: "tag-first", work: "s.tagged, tag first", on: "tag-first", ...untagged, ...onNode26(1) },
  { id: "tag-last", work: "s.tagged, tag last", on: "tag-last", ...untagged },
  {
    id: "after-others",
    work: "full shape, after 50 other decoders",
    baseline: "the only decoder in its process",
    ours: "shape",
    against: "parse-string",
    startsAlone: true,
    ...onNode26(0.8),
  },
];

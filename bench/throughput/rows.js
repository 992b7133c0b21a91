// A row compares the contenders `ours` and `against`. `targets` are speed ratios for the geometric mean to reach, and
// `floor` is one for the worst document. `on` names a document made for that row, in place of the usual ones.

/** decant against its peers. The `main` rows are also measured on other runtimes. */
export const PEER_ROWS = [
  { id: "shape", ours: "shape", against: "parse", targets: [1.3, 1.7], floor: 0.9, main: true },
  { id: "shape-vs-ready-string", ours: "shape", against: "parse-string", targets: [1], main: true },
  { id: "shape-vs-zod", ours: "shape", against: "converter-zod", targets: [2.5], main: true },
  { id: "shape-vs-valibot", ours: "shape", against: "converter-valibot" },
  { id: "shape-vs-camelcase-keys", ours: "shape", against: "camelcase-keys-zod", targets: [4] },
  { id: "no-codegen", ours: "shape-no-codegen", against: "converter-zod", targets: [1.4] },
  { id: "string-input", ours: "shape-string", against: "converter-zod-string", targets: [1.3] },
  {
    id: "small-body",
    work: "300-byte body, full shape",
    on: "body",
    ours: "shape",
    against: "zod",
    targets: [1.2],
    main: true,
  },
  { id: "classes", ours: "classes", against: "class-transformer" },
  { id: "camel", ours: "plain-camel", against: "converter", targets: [1.5], main: true },
  { id: "camel-vs-camelcase-keys", ours: "plain-camel", against: "camelcase-keys", targets: [2.5] },
  { id: "camel-vs-stream-json", ours: "plain-camel", against: "stream-json", targets: [3.5] },
  { id: "plain", ours: "plain", against: "parse", main: true },
  { id: "plain-string", ours: "plain-string", against: "parse-string" },
  { id: "plain-vs-stream-json", ours: "plain", against: "stream-json", targets: [5], main: true },
  { id: "plain-vs-streamparser", ours: "plain", against: "streamparser" },
  { id: "plain-vs-json-ext", ours: "plain", against: "json-ext" },
  { id: "three-fields", ours: "three-fields", against: "parse", targets: [3], main: true },
  { id: "validate", ours: "validate", against: "parse", targets: [3], main: true },
  { id: "sax", ours: "sax", against: "stream-json-tokens", targets: [5] },
];

const whole = { against: "shape", baseline: "the whole input at once" };
const reused = { ours: "shape-inline", against: "shape", baseline: "a reused decoder", targets: [1 / 1.5] };
const untagged = { ours: "tagged", against: "shape", baseline: "a plain s.object" };

/** Needs a process for each document, and so is measured apart. */
export const CROWDED_ROW = {
  id: "after-others",
  work: "full shape, after 50 other decoders",
  baseline: "the only decoder in its process",
  ours: "crowded",
  against: "alone",
  targets: [0.8],
};

/** One way of calling decant against another. */
export const COST_ROWS = [
  { id: "chunks-64k", ours: "shape-64k", ...whole, targets: [1 / 1.1] },
  { id: "chunks-1400", ours: "shape-1400", ...whole, targets: [1 / 1.35] },
  { id: "inline", ...reused },
  { id: "inline-small-body", work: "300-byte body, inline options", on: "body", ...reused },
  { id: "tag-first", work: "s.tagged, tag first", on: "tag-first", ...untagged, targets: [1] },
  { id: "tag-last", work: "s.tagged, tag last", on: "tag-last", ...untagged },
  { id: "simd-skipping", ours: "validate", against: "validate-no-simd", baseline: "no WebAssembly", targets: [1.5] },
  { id: "simd-strings", ours: "plain", against: "plain-no-simd", baseline: "no WebAssembly" },
  CROWDED_ROW,
];

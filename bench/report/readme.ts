// The README's figures. Every sentence is worked out from them, so a loss is stated whenever there is one.
import type { SuiteName } from "../suites.ts";
import { size, times } from "./format.ts";
import { asText, markdownTable } from "./markdown.ts";
import { setsLost, smallBodyMean, withRange } from "./speed.ts";
import type { Line } from "./table.ts";

type Comparison = NonNullable<Line["comparison"]>;

const HEADLINE_ROWS = [
  "shape",
  "shape-no-eval",
  "shape-bun",
  "shape-workerd",
  "shape-chromium",
  "shape-firefox",
  "string",
  "shape-vs-zod",
  "from-zod-webhook",
];

const list = new Intl.ListFormat("en-GB");
const bold = (ratio: number) => `**${times(ratio)}**`;

const comparisonsIn = (lines: Line[], isWanted: (id: string) => boolean): Comparison[] =>
  lines.flatMap(({ id, comparison }) => (comparison && isWanted(id) ? [comparison] : []));

const comparisonIn = (lines: Line[], wanted: string): Comparison | undefined =>
  comparisonsIn(lines, (id) => id === wanted)[0];

/** The rows of the README's table and of the chart. */
export const headlineComparisons = (lines: Line[]): Comparison[] =>
  HEADLINE_ROWS.flatMap((id) => comparisonIn(lines, id) ?? []);

function describeHeadline({ engine, speed: { mean, ratios } }: Comparison): string {
  const sizes = ratios.map(({ bodyBytes }) => bodyBytes);
  const lost = ratios.filter(({ ratio }) => ratio < 1).map(({ name, ratio }) => `${asText(name)} (${times(ratio)})`);
  return [
    `On ${engine}, bytes decode into a checked shape with camel keys ${bold(mean)} as fast as \`TextDecoder\` and \`JSON.parse\` alone.`,
    `That is the geometric mean over ${ratios.length} sets of real bodies, of ${size(Math.min(...sizes))} to ${size(Math.max(...sizes))}, with a different body for each call.`,
    `Below 1× decant loses${lost.length > 0 ? `, as it does on ${engine} with ${list.format(lost)}` : ""}.`,
  ].join("\n");
}

function traffic(lines: Line[]): string[] {
  const headline = comparisonIn(lines, "shape");
  const rows = headlineComparisons(lines).map(({ work, baseline, engine, speed }) => [
    engine,
    work,
    baseline,
    withRange(speed),
    times(smallBodyMean(speed)),
    setsLost(speed),
  ]);
  return [
    "![decant's speed on real traffic, as bars](docs/performance.svg)",
    ...(headline ? [describeHeadline(headline)] : []),
    markdownTable(["on", "decant", "against", "speed (range)", "under 1 KB", "sets lost"], rows),
  ];
}

function server(lines: Line[]): string[] {
  const bySize = (prefix: string) =>
    comparisonsIn(lines, (id) => id.startsWith(prefix)).flatMap(({ speed }) =>
      speed.ratios.map(({ bodyBytes, ratio }) => `${times(ratio)} at ${size(bodyBytes)}`),
    );
  const [node, workerd] = [bySize("server-"), bySize("workerd-")];
  if (node.length === 0) return [];
  const sentences = [
    "Counting all the CPU time of a `node:http` server, the speed of `decodeAsync(request)` against `JSON.parse` and compiled zod is",
    `${list.format(node)}.`,
    ...(workerd.length > 0 ? [`On workerd it is ${list.format(workerd)}.`] : []),
  ];
  return [sentences.join("\n")];
}

/** A paragraph with a sentence for each of these rows that was measured. */
const sentences =
  (byRow: Record<string, (speed: string) => string>) =>
  (lines: Line[]): string[] => [
    Object.entries(byRow)
      .flatMap(([id, write]) => {
        const comparison = comparisonIn(lines, id);
        return comparison ? [write(bold(comparison.speed.mean))] : [];
      })
      .join("\n"),
  ];

/** The suites that have a section in the README too. */
export const README_SECTIONS: Partial<Record<SuiteName, (lines: Line[]) => string[]>> = {
  traffic,
  server,
  streaming: sentences({
    items: (speed) => `The items of a large file arrive ${speed} as fast as from stream-json.`,
    ndjson: (speed) => `NDJSON is read ${speed} as fast as with \`readline\` and \`JSON.parse\`.`,
    command: (speed) => `\`decant --keys camel\` is ${speed} as fast as \`jq -c .\`.`,
  }),
  pipeline: sentences({
    csv: (speed) => `Filtering NDJSON into CSV is ${speed} as fast as DuckDB on one thread.`,
    rewrite: (speed) => `Changing a large file's items and writing them back is ${speed} as fast as with stream-json.`,
  }),
};

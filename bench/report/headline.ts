// The README's figures. Every sentence is worked out from them, so a loss is stated whenever there is one.
import { type Line, setsLost, size, smallBodyMean, times, withRange } from "./format.ts";
import { asText, markdownTable } from "./markdown.ts";

const HEADLINE_ROWS = [
  "shape",
  "shape-no-eval",
  "shape-bun",
  "shape-workerd",
  "shape-chromium",
  "shape-firefox",
  "string",
  "shape-vs-zod",
];

const list = new Intl.ListFormat("en-GB");

function comparisonIn(lines: Line[], id: string): NonNullable<Line["comparison"]> {
  const comparison = lines.find((line) => line.id === id && line.comparison && !line.isDetail)?.comparison;
  if (!comparison) throw new Error(`The README needs the row ${id}, which was skipped.`);
  return comparison;
}

export function headline(lines: Line[]): string[] {
  const { engine, speed } = comparisonIn(lines, "shape");
  const { mean, ratios } = speed;
  const sizes = ratios.map(({ bodyBytes }) => bodyBytes);
  const lost = ratios.filter(({ ratio }) => ratio < 1).map(({ name, ratio }) => `${asText(name)} (${times(ratio)})`);
  const rows = lines
    .filter(({ id }) => HEADLINE_ROWS.includes(id))
    .flatMap(({ comparison }) => comparison ?? [])
    .map(({ work, baseline, engine, speed }) => [
      work,
      baseline,
      engine,
      withRange(speed),
      times(smallBodyMean(speed)),
      setsLost(speed),
    ]);
  return [
    "![decant's speed on real traffic, as bars](docs/performance.svg)",
    [
      `On ${engine}, bytes decode into a checked shape with camel keys **${times(mean)}** as fast as \`TextDecoder\` and \`JSON.parse\` alone.`,
      `That is the geometric mean over ${ratios.length} sets of real bodies, of ${size(Math.min(...sizes))} to ${size(Math.max(...sizes))}, with another body for each call.`,
      `The sets range from ${times(ratios[0].ratio)} to ${times(ratios[ratios.length - 1].ratio)}. Below 1× decant loses${lost.length > 0 ? `, as it does on ${list.format(lost)}` : ""}.`,
    ].join("\n"),
    markdownTable(["decant", "against", "on", "speed (range)", "under 1 KB", "sets lost"], rows),
  ];
}

export function largeFiles(lines: Line[]): string[] {
  const speedIn = (id: string) => `**${times(comparisonIn(lines, id).speed.mean)}**`;
  const hasJq = lines.some(({ id, comparison }) => id === "command" && comparison);
  return [
    [
      `The items of a large file arrive ${speedIn("items")} as fast as from stream-json, and those of NDJSON ${speedIn("ndjson")} as fast as from`,
      `\`readline\` and \`JSON.parse\`.${hasJq ? ` \`decant --keys camel\` is ${speedIn("command")} as fast as \`jq -c .\`.` : ""}`,
    ].join("\n"),
  ];
}

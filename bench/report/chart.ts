import { times } from "./format.ts";
import type { Line } from "./table.ts";

type Bar = NonNullable<Line["comparison"]>;

interface Scale {
  ticks: number[];
  x(ratio: number): number;
}

type Attributes = Record<string, string | number>;

const WIDTH = 900;
const MARGIN = 20;
const PLOT = { left: 370, right: 810, top: 104 };
const ROW_HEIGHT = 38;

// The chart has its own background: an image cannot know the colour of the page around it.
// Blue and orange stay apart for readers who confuse red and green.
const COLOUR = {
  paper: "#ffffff",
  ink: "#1f2328",
  faint: "#59636e",
  grid: "#d8dee4",
  faster: "#1668b8",
  slower: "#c8500a",
};

const escapeXml = (text: string) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

function element(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : value}"`,
  );
  return `<${name}${written.join("")}>${content}</${name}>`;
}

const label = (x: number, y: number, text: string, style?: Attributes) =>
  element("text", { x, y, fill: COLOUR.ink, ...style }, escapeXml(text));
const verticalLine = (x: number, y1: number, y2: number, stroke: string) =>
  element("line", { x1: x, x2: x, y1, y2, stroke });
const colourOf = (ratio: number) => (ratio < 1 ? COLOUR.slower : COLOUR.faster);
const small = { "font-size": 12, fill: COLOUR.faint };
const bold = { "font-weight": "bold" };

/** A scale of powers of two, on which half the speed is as far from 1× as twice the speed. */
function scaleFor(bars: Bar[]): Scale {
  const powers = bars.flatMap(({ speed }) => speed.ratios.map(({ ratio }) => Math.log2(ratio)));
  const min = Math.floor(Math.min(-1, ...powers));
  const max = Math.ceil(Math.max(1, ...powers));
  return {
    ticks: Array.from({ length: max - min + 1 }, (_, step) => 2 ** (min + step)),
    x: (ratio) => PLOT.left + ((Math.log2(ratio) - min) / (max - min)) * (PLOT.right - PLOT.left),
  };
}

function drawRow({ work, baseline, engine, speed: { mean, ratios } }: Bar, top: number, { x }: Scale): string[] {
  const middle = top + ROW_HEIGHT / 2;
  const bar = { x: Math.min(x(1), x(mean)), y: middle - 9, width: Math.abs(x(mean) - x(1)), height: 18 };
  const dot = { cy: middle, r: 3.2, stroke: COLOUR.paper, "stroke-width": 0.8 };
  return [
    label(MARGIN, middle - 2, `${engine}: ${work}`),
    label(MARGIN, middle + 12, `against ${baseline}`, { ...small, "font-size": 11 }),
    element("rect", { ...bar, fill: colourOf(mean), "fill-opacity": 0.45 }),
    ...ratios.map(({ ratio }) => element("circle", { cx: x(ratio), ...dot, fill: colourOf(ratio) })),
    label(WIDTH - MARGIN, middle + 5, times(mean), { ...bold, "text-anchor": "end", fill: colourOf(mean) }),
  ];
}

function drawAxis({ ticks, x }: Scale, bottom: number): string[] {
  return [
    label(x(1) - 8, PLOT.top - 24, "← slower", { ...bold, "text-anchor": "end", fill: COLOUR.slower }),
    label(x(1) + 8, PLOT.top - 24, "faster →", { ...bold, fill: COLOUR.faster }),
    ...ticks.flatMap((tick) => [
      verticalLine(x(tick), PLOT.top, bottom, tick === 1 ? COLOUR.faint : COLOUR.grid),
      ...[PLOT.top - 6, bottom + 16].map((y) =>
        label(x(tick), y, tick < 1 ? `1/${1 / tick}` : `${tick}×`, { ...small, "text-anchor": "middle" }),
      ),
    ]),
  ];
}

/** Draws speed ratios as SVG: a bar for each mean, and a dot for each set. */
export function drawChart(bars: Bar[]): string {
  const scale = scaleFor(bars);
  const bottom = PLOT.top + bars.length * ROW_HEIGHT;
  const height = bottom + 32;
  const title = "The speed of decant on real traffic, as a multiple of the alternative's";
  const parts = [
    element("title", {}, title),
    element("rect", {
      x: 0.5,
      y: 0.5,
      width: WIDTH - 1,
      height: height - 1,
      rx: 8,
      fill: COLOUR.paper,
      stroke: COLOUR.grid,
    }),
    label(MARGIN, 32, title, { ...bold, "font-size": 17 }),
    label(MARGIN, 52, "Bar: the geometric mean over the sets of bodies. Dot: one set.", small),
    ...drawAxis(scale, bottom),
    ...bars.flatMap((bar, index) => drawRow(bar, PLOT.top + index * ROW_HEIGHT, scale)),
  ];
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
    role: "img",
  };
  const font = { "font-family": "Helvetica, Arial, sans-serif", "font-size": 13 };
  return `${element("svg", { ...frame, ...font }, `\n${parts.join("\n")}\n`)}\n`;
}

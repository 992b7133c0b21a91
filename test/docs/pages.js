import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/entries.js";

const FENCED = /^( *)```(\w*).*\n([\s\S]*?)^\1```/gm;

export const pages = [...readdirSync(ROOT), ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter(
  (name) => name.endsWith(".md"),
);

const read = (page) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");

export const proseOf = (page) => read(page).replace(FENCED, "");

/** A page's blocks of TypeScript, padded so that their line numbers are those of the page. */
export function samplesOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCED)]
    .filter(([, , language]) => language === "ts" || language === "typescript")
    .map(({ 3: code, index }) => {
      const line = text.slice(0, index).split("\n").length;
      return { place: `${page}:${line}`, code: "\n".repeat(line) + code };
    });
}

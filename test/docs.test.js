import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../scripts/entries.js";

const FENCED = /^( *)```(\w*).*\n([\s\S]*?)^\1```/gm;
const LINK = /\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|\b(?:src|href|srcset)="([^"]+)"/gm;

const pages = [...readdirSync(ROOT), ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const read = (page) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");
const proseOf = (page) => read(page).replace(FENCED, "");

function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCED)]
    .filter(([, , language]) => language === "ts" || language === "typescript")
    .map(({ 3: code, index }) => {
      const line = text.slice(0, index).split("\n").length;
      // The padding makes the compiler's line numbers those of the page.
      return {
        place: `${page}:${line}`,
        folder: `${page.replace(/\W/g, "-")}-${line}`,
        code: "\n".repeat(line) + code,
      };
    });
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#").map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (!anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor));
}

it.each(pages)("the relative links of %s lead somewhere", (page) => {
  const links = [
    ...proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(LINK),
  ].map((found) => found.slice(1).find(Boolean));
  expect(links.filter((link) => !/^[a-z]+:/.test(link) && !leadsSomewhere(page, link))).toEqual([]);
});

describe("the manual's code", () => {
  const blocks = pages.flatMap(blocksOf);
  let project;
  let complaints;

  // A project of a user's, with the built package and this one's development dependencies installed.
  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), "decant-docs-"));
    mkdirSync(join(project, "node_modules"));
    symlinkSync(ROOT, join(project, "node_modules/decant-json"), "junction");
    for (const name of readdirSync(join(ROOT, "node_modules")).filter((name) => !name.startsWith("."))) {
      symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
    }
    for (const { folder, code } of blocks) {
      mkdirSync(join(project, folder));
      writeFileSync(join(project, folder, "block.mts"), code);
    }
    const compilerOptions = { strict: true, target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true };
    writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const { status, stdout, stderr } = node(project, "node_modules/typescript/bin/tsc", "--pretty", "false");
    complaints = stdout.split(/\n(?! )/).filter(Boolean);
    const isOfABlock = (complaint) => blocks.some(({ folder }) => complaint.startsWith(`${folder}/`));
    if (status !== 0 && (complaints.length === 0 || !complaints.every(isOfABlock))) throw new Error(stdout + stderr);
  }, 120_000);

  afterAll(() => rmSync(project, { recursive: true, force: true }));

  const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8", timeout: 100_000 });

  it.each(blocks.map(({ place, folder }) => [place, folder]))("at %s type-checks and runs", (_place, folder) => {
    expect(complaints.filter((complaint) => complaint.startsWith(`${folder}/`))).toEqual([]);
    const { status, stderr } = node(join(project, folder), "block.mjs");
    expect(status, stderr).toBe(0);
  });
});

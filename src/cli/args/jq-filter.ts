// Says what to write instead of a jq filter. A command line is suggested only where it does what the filter would.
import { statSync } from "node:fs";
import { unlessThrown } from "../../objects.js";
import { Failure, safe } from "../messages/failure.js";

const forShell = (word: string): string => (/^[\w./=,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** One step of a jq path: a name, a quoted key with or without brackets, an index, all items, or a pipe into more. */
const STEP = /\.[\p{L}\p{N}_@-]+|\.?\[(?:\d*|\*)\]|\.?\[("(?:[^"\\]|\\.)*")\]|\.("(?:[^"\\]|\\.)*")|\s*\|\s*(?=\.)/uy;

/** The path for `--at`, if the filter is no more than a path. */
function pathOf(filter: string): string | undefined {
  let path = "";
  for (STEP.lastIndex = 0; STEP.lastIndex < filter.length; ) {
    const step = STEP.exec(filter);
    if (step === null) return undefined;
    const key = step[1] ?? step[2];
    // jq's strings may hold an interpolation, which is no JSON.
    if (key !== undefined && unlessThrown(() => JSON.parse(key)) === undefined) return undefined;
    path += key === undefined ? step[0].replace(/^\s*\|\s*$/, "") : `[${key}]`;
  }
  return path;
}

/** The flags that stand for a filter, and what follows the command. */
function translate(filter: string, hasLayout: boolean): { flags: string[]; tail: string } | undefined {
  if (filter === ".") return { flags: hasLayout ? [] : ["--pretty"], tail: "" };
  const [, head = filter, ending] = /^(.*?)(\s*\|\s*length|\[-1\])\s*$/s.exec(filter) ?? [];
  const path = head === "." ? "" : pathOf(head);
  if (path === undefined) return undefined;
  if (ending === undefined) return { flags: ["--at", path], tail: "" };
  // After a wildcard jq gives one answer for each match, and these would give one in all.
  if (/\[\*?\]/.test(path)) return undefined;
  const flags = ["--at", `${path}[*]`];
  if (ending === "[-1]") return hasLayout ? undefined : { flags, tail: " | tail -n 1" };
  return hasLayout ? undefined : { flags: [...flags, "--count"], tail: "" };
}

const isFile = (name: string): boolean => unlessThrown(() => !statSync(name).isDirectory()) === true;

/** Refuses `decant . file` or `decant .a.b file`. `index` is that of the first file in `args`. */
export function refuseFilter(args: string[], index: number): void {
  const filter = args[index];
  const isFileName = /\.(?:json[lc]?|ndjson|gz|zst)$/i.test(filter);
  if (!/^\.(?!\.?[/\\]|\.$)/.test(filter) || isFileName || isFile(filter)) return;
  const hasLayout = args.some((word) => /^(?:-\w*c\w*|--compact-output|--pretty|--to(?:=.*)?)$/.test(word));
  const instead =
    args.some((word) => /^--at(?:=|$)/.test(word)) && filter !== "." ? undefined : translate(filter, hasLayout);
  const problem = filter === "." ? "cannot read .: it is a directory" : `there is no file ${safe(forShell(filter))}`;
  let advice = "To run one, pipe the output to jq. See decant --help for what the flags can do.";
  if (instead !== undefined) {
    // A count has no quotes to take off.
    const others = (words: string[]): string[] =>
      words.filter((word) => word !== "-r" || !instead.flags.includes("--count"));
    const words = ["decant", ...others(args.slice(0, index)), ...instead.flags, ...others(args.slice(index + 1))];
    advice = `Write: ${safe(words.map(forShell).join(" "))}${instead.tail}`;
  }
  throw new Failure(`${problem}, and decant takes no jq filter. ${advice}`);
}

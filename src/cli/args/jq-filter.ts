import { statSync } from "node:fs";
import { parsePath } from "../../path/parse.js";
import { Failure, safe } from "../messages/failure.js";

const forShell = (word: string): string => (/^[\w./=,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function isPath(filter: string): boolean {
  try {
    return (
      !/[\s|,(?]/.test(filter.replace(/\["[^"]*"\]/g, "")) &&
      parsePath(filter.replace(/^\./, "").replaceAll("[]", "[*]")).length > 0
    );
  } catch {
    return false;
  }
}

function isFile(name: string): boolean {
  try {
    return !statSync(name).isDirectory();
  } catch {
    return false;
  }
}

/** Says what to write instead of `decant . file` or `decant .a.b file`. `index` is that of the first file in `args`. */
export function refuseFilter(args: string[], index: number): void {
  const filter = args[index];
  if (!/^\.(?!\.?[/\\]|\.$)/.test(filter) || /\.(?:json[lc]?|ndjson|gz)$/i.test(filter) || isFile(filter)) return;
  const isWhole = filter === ".";
  if (!isWhole && !isPath(filter)) {
    throw new Failure(
      `there is no file ${safe(forShell(filter))}, and decant takes no jq filter. Choose values with --at and keys with --pick, or pipe the output to jq.`,
    );
  }
  const hasLayout = args.some((word) => /^(?:-\w*c\w*|--compact-output|--pretty|--to(?:=.*)?)$/.test(word));
  const instead = isWhole ? (hasLayout ? [] : ["--pretty"]) : ["--at", filter];
  const words = ["decant", ...args.slice(0, index), ...instead, ...args.slice(index + 1)];
  const problem = isWhole ? "cannot read .: it is a directory" : `there is no file ${safe(forShell(filter))}`;
  throw new Failure(`${problem}, and decant takes no jq filter. Write: ${safe(words.map(forShell).join(" "))}`);
}

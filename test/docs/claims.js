// What a sample claims in its comments, and the changes to its code that put those claims to the test.

const COMMENT = /(?:^|\s)\/\/ (.*)/;
const PRINT = "console.log(";
const STATED_TYPE = /^(type (\w+) = .*;) \/\/ (.*)$/gm;
/** A constant at the top level, up to the next statement there. */
const CONSTANT = /^const (\w+) = .*(?:\n[ \])}].*)*/gm;
const USES_SHAPE = /\bas(?:[:,]| \})|\bs\.\w+\(/;
const ASKS_FOR_UNKNOWN = /\bs\.any\(|\bunknown\b/;

/** The comment that ends the call on this line, or else the lines of comment below it. */
function claimAt(lines, index) {
  const next = lines.findIndex((line, at) => at > index && line.includes(PRINT));
  const below = lines.slice(index, next === -1 ? undefined : next);
  const [first, ...rest] = below.slice(below.findIndex((line) => COMMENT.test(line)));
  if (!COMMENT.test(first)) return undefined;
  const isAlone = (line) => /^\s*\/\/ /.test(line);
  const end = isAlone(first) ? rest.findIndex((line) => !isAlone(line)) : 0;
  return [first, ...rest.slice(0, end === -1 ? undefined : end)].map((line) => COMMENT.exec(line)[1]).join(" ");
}

/** Evens out what depends on taste or on Node's version: quotes, line breaks, padding and brackets around a symbol. */
const evened = (text) =>
  text
    .replaceAll("'", '"')
    .replace(/\[(Symbol\(.*?\))\]:/g, "$1:")
    .replace(/\s+/g, " ")
    .replace(/(?<=[[{]) | (?=[\]}])/g, "")
    .trim();

/**
 * Compares each `console.log` with its comment. Results of one line are joined by ", then" or a comma, and a remark
 * may follow a colon.
 */
export function falseClaims(code, printed) {
  const lines = code.split("\n");
  return lines.flatMap((text, index) => {
    if (!text.includes(PRINT)) return [];
    const results = printed.filter(([line]) => line === index + 1).map(([, result]) => evened(result));
    const claim = claimAt(lines, index);
    const said = claim && evened(claim);
    const isTrue = [results.join(", then "), results.join(", ")].some(
      (result) => results.length > 0 && (said === result || said?.startsWith(`${result}: `)),
    );
    if (isTrue) return [];
    return `Line ${index + 1} prints ${results.join(", then ") || "nothing"}, and says ${claim ?? "nothing"}`;
  });
}

/**
 * The sample, on the same lines, made to note what it prints. It no longer compiles if a type is not the one in its
 * comment, or if a shape or its result has `any` or `unknown` in its type and the sample did not ask for that.
 */
export function withProbes(code) {
  const isTyped = (text) => USES_SHAPE.test(text) && !ASKS_FOR_UNKNOWN.test(code);
  const constants = [...code.matchAll(CONSTANT)].filter(([text]) => isTyped(text)).map(([, name]) => name);
  const probed = code
    .replace(
      STATED_TYPE,
      (_, declaration, name, type) => `${declaration} true satisfies probes.IsSame<${name}, ${type}>;`,
    )
    .split("\n")
    .map((text, index) => text.replaceAll(PRINT, `probes.${isTyped(text) ? "logPreciseAt" : "logAt"}(${index + 1})(`));
  return `import * as probes from "../probes.mjs";${probed.join("\n")}\nprobes.precise({ ${constants} });\n`;
}

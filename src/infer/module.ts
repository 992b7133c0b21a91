// A type as the source text of a module.
import { toSettings } from "../options/settings.js";
import { TEXT_OPTIONS } from "../options/table.js";
import { parsePath } from "../path/parse.js";
import { type Builders, build, type Site } from "./build.js";
import { FieldNames } from "./field-names.js";
import { membersOf, propertyName, quoteText } from "./literals.js";
import type { SurveyOptions } from "./options.js";
import { ShapeNames } from "./shape-names.js";
import { childrenOf, isWrapper, type Type } from "./type.js";

/** `"commonjs"` and `"module"` are JavaScript. */
export type Syntax = "typescript" | "module" | "commonjs";

const anyJson = (syntax: Syntax): string => `/** Any value, with its keys as written. */
const AnyJson${syntax === "typescript" ? ": Shape" : ""} = s.lazy(() =>
  s.nullable(s.union([s.string(), s.number(), s.boolean(), s.array(AnyJson), s.record(AnyJson)])),
);`;

/** A comment that explains a vague type. */
function remarkOn(type: Type): string {
  if (type.kind === "null") return " // only null was seen";
  if (type.kind === "any") return " // too deep or too varied to follow";
  if (type.kind === "unseen" || (type.kind === "object" && type.fields.length === 0)) return " // always empty";
  return isWrapper(type) ? remarkOn(type.inner) : "";
}

const block = (lines: string[]): string => (lines.length === 0 ? "{}" : `{\n  ${lines.join("\n  ")}\n}`);

function exportConstant(name: string, source: string, syntax: Syntax): string {
  if (syntax === "commonjs") return `const ${name} = ${source};\nexports.${name} = ${name};`;
  return `export const ${name} = ${source};`;
}

function exportShape(name: string, source: string, syntax: Syntax): string {
  const type = syntax === "typescript" ? `\nexport type ${name} = Infer<typeof ${name}>;` : "";
  return exportConstant(name, source, syntax) + type;
}

function importOf(syntax: Syntax, usesJson: boolean, hasOnError: boolean): string {
  if (syntax === "commonjs") return 'const { s } = require("decant-json");';
  const types =
    syntax === "typescript"
      ? `${hasOnError ? "type DecodeError, " : ""}type Infer, ${usesJson ? "type Shape, " : ""}`
      : "";
  return `import { ${types}s } from "decant-json";`;
}

/** Gives each shape as an expression, and declares the ones that deserve a name. */
class SourceBuilders implements Builders<string> {
  readonly declarations: [name: string, source: string][] = [];
  usesJson = false;
  private readonly names = new ShapeNames();
  /** Equal shapes are declared once. */
  private readonly bySource = new Map<string, string>();

  /** The name `Root` is for the whole value, of which an object may be only one choice. */
  constructor(private readonly isRootAnObject: boolean) {}

  scalar = (kind: string): string => `s.${kind}()`;
  literal = (text: string): string => `s.literal(${quoteText(text)})`;
  wrap = (builder: string, inner: string): string => `s.${builder}(${inner})`;
  from = (key: string, inner: string): string => `s.from(${quoteText(key)}, ${inner})`;
  union = (members: string[]): string => `s.union([${members.join(", ")}])`;

  object(fields: [string, string, Type][], site: Site): string {
    const lines = fields.map(([name, shape, type]) => `${propertyName(name)}: ${shape},${remarkOn(type)}`);
    const source = `s.object(${block(lines)})`;
    return fields.length === 0 ? source : this.declare(source, site);
  }

  tagged(field: string, variants: [string, string][], site: Site): string {
    const lines = variants.map(([tag, shape]) => `${propertyName(tag)}: ${shape},`);
    return this.declare(`s.tagged(${quoteText(field)}, ${block(lines)})`, site);
  }

  textOr(text: string, other: string, site: Site): string {
    const [ifText, ifOther] = [this.declare(text, site, "Text"), this.declare(other, site, "Value")];
    return `s.choose((value) => (typeof value === "string" ? ${ifText} : ${ifOther}))`;
  }

  json(): string {
    this.usesJson = true;
    return "AnyJson";
  }

  private declare(source: string, site: Site, suffix?: string): string {
    let name = this.bySource.get(source);
    if (name === undefined) {
      const isRoot = this.isRootAnObject && site.role === "root" && site.label === "";
      name = isRoot ? "Root" : this.names.claim(site, suffix);
      this.bySource.set(source, name);
      this.declarations.push([name, source]);
    }
    return name;
  }
}

/** The last key of `at`, after which the values are named, and whether they are its items. */
function subjectOf(at: SurveyOptions["at"]): Site {
  const segments = at === undefined ? [] : parsePath(at);
  const label = segments.filter((segment) => typeof segment === "string").at(-1) ?? "";
  return { label, role: label === "" || label === segments.at(-1) ? "root" : "item", parent: null };
}

const mayOverflow = (type: Type): boolean =>
  type.kind === "number" ? type.mayOverflow : childrenOf(type).some(mayOverflow);

/** Adds the leniency that the type's shape needs in order to read its own sample. */
const optionsFor = (type: Type, options: SurveyOptions): SurveyOptions =>
  mayOverflow(type) ? { ...options, allow: [...new Set([...(options.allow ?? []), "nan" as const])] } : options;

/** A module whose default export is the type's shape, and whose `options` decode the input that it came from. */
export function toModule(
  type: Type,
  options: SurveyOptions = {},
  syntax: Syntax = "typescript",
  onErrorSource?: string,
): string {
  const { keys, rename, at } = options;
  const names = new FieldNames(type, toSettings({ keys, rename }, TEXT_OPTIONS));
  const builders = new SourceBuilders(type.kind === "object" || type.kind === "tagged");
  const shape = build(type, names, builders, subjectOf(at));
  const isNamed = /^\w+$/.test(shape) && shape !== "AnyJson";
  const root = isNamed ? shape : "Root";
  if (!isNamed) builders.declarations.push([root, shape]);
  const styleNote = `\n// The input's keys are in the style "${names.wireStyle}". A field that does not follow it has s.from().`;
  const members = [
    `as: ${root}`,
    ...membersOf(optionsFor(type, options)),
    ...(onErrorSource ? [`onError: ${onErrorSource}`] : []),
  ];
  const decodeOptions = `{ ${members.join(", ")} }`;
  const parts = [
    `// Inferred from a sample: other input may have other fields, or lack some.${names.wireStyle ? styleNote : ""}
${importOf(syntax, builders.usesJson, onErrorSource !== undefined)}`,
    ...(builders.usesJson ? [anyJson(syntax)] : []),
    ...builders.declarations.map(([name, source]) => exportShape(name, source, syntax)),
    `/** As in decode(input, options). */
${exportConstant("options", syntax === "typescript" ? `${decodeOptions} as const` : decodeOptions, syntax)}`,
    syntax === "commonjs" ? `exports.default = ${root};` : `export default ${root};`,
  ];
  return `${parts.join("\n\n")}\n`;
}

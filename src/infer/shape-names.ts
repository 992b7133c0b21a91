// Names for a module's shapes, from the keys under which they stand.
import { convertKey } from "../keys/convert.js";
import type { Site } from "./build.js";

/** Names that the module uses, and globals that a shape should not shadow. */
const TAKEN =
  `Root Infer Shape AnyJson Array Boolean Date Error Function Infinity Map NaN Number Object Promise Record Set
  String Symbol`.split(/\s+/);

const MAX_WORD = 40;

const SINGULARS: [plural: RegExp, singular: string][] = [
  [/(?<=[Cc]hild)ren$/, ""],
  [/(?<=[Pp])eople$/, "erson"],
  [/(?<=[Ii]nd)ices$/, "ex"],
  [/(?<=[Mm]ovie|[Cc]ookie|[Cc]ache)s$/, ""],
  [/(?<![Ss]er|[Ss]pec)ies$/, "y"],
  [/(?<=ss|x|ch|sh|tatus|lias)es$/, ""],
  [/(?<![su]|[sx]i|ie|[Nn]ew|lia)s$/, ""],
];

/** Only ASCII letters and digits, so that no key can put anything else in the source. */
function toPascal(text: string): string {
  const words = text
    .slice(0, MAX_WORD)
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z\d]+/gi, " ");
  return convertKey(words.replace(/^[\d ]+/, "").trim(), "pascal");
}

function nameAt({ label, role, parent }: Site): string {
  const name = toPascal(label);
  if (role === "root") return name || "Root";
  if (role === "field") return name || "Part";
  if (role === "variant") {
    const union = nameAt(parent as Site);
    return name !== "" && (union === "Root" || union === "Item" || name.endsWith(union)) ? name : name + union;
  }
  const rule = SINGULARS.find(([plural]) => plural.test(name));
  return (rule && name.replace(...rule)) || `${name}Item`;
}

export class ShapeNames {
  private readonly taken = new Set(TAKEN);
  /** The last number that was put after each name. */
  private readonly numbers = new Map<string, number>();

  /** A unique name. If the site's own is taken, it gets its parent's name as a prefix, and then a number. */
  claim(site: Site, suffix = ""): string {
    const own = nameAt(site) + suffix;
    const stem = this.taken.has(own) && site.parent !== null ? nameAt(site.parent) + own : own;
    let name = stem;
    while (this.taken.has(name)) {
      const number = (this.numbers.get(stem) ?? 1) + 1;
      this.numbers.set(stem, number);
      name = stem + number;
    }
    this.taken.add(name);
    return name;
  }
}

// The text around and between the items of a list. It knows nothing of values, so it serves both the encoder and the
// command, which copies its items from the input.

export type ListFormat = "json" | "ndjson" | "sse";

/** One container on the path to the list, with its members either before or after that path. */
export interface EnvelopeLevel {
  /** The JSON text of the key that leads on to the list, or `undefined` if the container is an array. */
  readonly key: string | undefined;
  readonly members: readonly EnvelopeMember[];
}

/** JSON text. The key is `undefined` in an array. A value of several lines is indented as if it stood at the root. */
export type EnvelopeMember = readonly [key: string | undefined, value: string];

/** A list is `open()`, then `beforeItem()`, the item and `afterItem` for each, and on success `close()`. */
export class Framing {
  /** What stands for a line break inside an item. It is empty if an item must be one line. */
  readonly lineBreak: string;
  readonly afterItem: string;
  private readonly beforeFirst: string;
  private readonly beforeOthers: string;
  private isEmpty = true;

  /** `indent` is one level of indentation, or empty. `depth` counts the containers around the list. */
  constructor(
    private readonly format: ListFormat,
    private readonly indent: string,
    private readonly depth = 0,
  ) {
    if (format === "json") {
      this.lineBreak = this.breakAt(depth + 1);
      this.beforeFirst = this.lineBreak;
      this.beforeOthers = `,${this.lineBreak}`;
      this.afterItem = "";
    } else {
      const isEvent = format === "sse";
      this.lineBreak = isEvent && indent !== "" ? "\ndata: " : "";
      this.beforeFirst = this.beforeOthers = isEvent ? "data: " : "";
      this.afterItem = isEvent ? "\n\n" : "\n";
    }
  }

  /** The text up to the list's bracket. `levels` has the members before the list, outermost first. */
  open(levels: readonly EnvelopeLevel[] = []): string {
    if (this.format !== "json") return "";
    const opened = levels.map(({ key, members }, depth) => {
      const lines = [...members, [key, ""] as const].map((member) => this.memberAt(depth + 1, member));
      return (key === undefined ? "[" : "{") + lines.join(",");
    });
    return `${opened.join("")}[`;
  }

  beforeItem(): string {
    if (!this.isEmpty) return this.beforeOthers;
    this.isEmpty = false;
    return this.beforeFirst;
  }

  /** The text from the list's closing bracket on. `levels` has the members after the list, outermost first. */
  close(levels: readonly EnvelopeLevel[] = []): string {
    if (this.format !== "json") return "";
    const closed = levels.map(({ key, members }, depth) => {
      const lines = members.map((member) => `,${this.memberAt(depth + 1, member)}`);
      return lines.join("") + this.breakAt(depth) + (key === undefined ? "]" : "}");
    });
    return `${this.isEmpty ? "" : this.breakAt(this.depth)}]${closed.reverse().join("")}`;
  }

  private breakAt(depth: number): string {
    return this.indent === "" ? "" : `\n${this.indent.repeat(depth)}`;
  }

  private memberAt(depth: number, [key, value]: EnvelopeMember): string {
    const lineBreak = this.breakAt(depth);
    const label = key === undefined ? "" : this.indent === "" ? `${key}:` : `${key}: `;
    return lineBreak + label + value.replaceAll("\n", lineBreak);
  }
}

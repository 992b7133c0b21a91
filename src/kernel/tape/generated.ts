// Writes tape readers as JavaScript. The kernel has checked the tape, so they only allocate and run hooks.
// Of a shape only its field names reach the code, through JSON.stringify. Of the input only array indexes do, as numbers.

import { mayGenerate, runGenerated, writeConstruction } from "../../handlers/codegen.js";
import { listOf } from "../../handlers/collections.js";
import { RESULT_MAKERS } from "../../handlers/fields.js";
import { makeSparse } from "../../handlers/index-keys.js";
import { Kind, Node, type Read, type TaggedDetour, type Wrapper } from "../../model/model.js";
import { MISSING } from "../../model/no-value.js";
import { getOrCreate } from "../../objects.js";
import { doubles, int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import { isPlain, isPure, KINDS, type Operation, orderedSlots, readingOf, type Slots } from "../analysis.js";
import type { KeyLayout, TapeReader } from "../key-layouts.js";
import { contextAt, issueCount, numeralOf, sliceOf, spanOf, textOf } from "./cells.js";
import { readMembers } from "./members.js";
import { readPlain } from "./plain.js";

/** The highest cell type of each kind, with arrays before objects. */
const LAST_TYPES = [
  CellType.Interned,
  CellType.Numeral,
  CellType.True,
  CellType.Null,
  CellType.Members,
  CellType.Array,
];
const LAST_CELL_FIRST = [Kind.Object, Kind.Array, Kind.Null, Kind.Boolean, Kind.Number, Kind.String];

const typeAt = (cell: string): string => `(w[${cell}]&${Cell.TypeMask})`;
const fieldAt = (cell: string, field: Cell): string => `w[${cell}+${field}]`;

const NEXT_MEMBER = `c=${/* @__PURE__ */ fieldAt("c", Cell.Next)};`;

/** With more keys than this, passing their values to a constructor costs more than it saves. */
const MAX_ARGUMENTS = 48;

/** One text of functions, compiled together. In it `w` is the tape as 32-bit integers, `d` as doubles, and `u` is scratch. */
class Unit {
  private source = "";
  private readonly constants = new Map<unknown, string>();
  /** The functions that it defines, by what they read. */
  private readonly names = new Map<object, string>();
  private readonly pending: (() => string)[] = [];

  constructor(
    private readonly readers: Map<object, TapeReader>,
    /** Whether an issue may leave the decode running, as under `errors: "all"`. */
    private readonly countsIssues: boolean,
  ) {}

  constantFor(value: unknown): string {
    return getOrCreate(this.constants, value, () => `k${this.constants.size}`);
  }

  /** The name of the function for a node, a container or a layout. `write` gives its body, where `c` is the cell. */
  functionFor(subject: object, write: (name: string) => string): string {
    if (this.readers.has(subject)) return this.constantFor(this.readers.get(subject));
    return getOrCreate(this.names, subject, () => {
      const name = `f${this.names.size}`;
      this.pending.push(() => `const ${name}=c=>{let u;${write(name)}};`);
      return name;
    });
  }

  define(statement: string): void {
    this.source += statement;
  }

  /** Adds its functions to `readers`, unless compiling is forbidden. */
  compile(): void {
    for (const write of this.pending) this.define(write());
    const source = `const[w,d,${[...this.constants.values()]}]=k;${this.source}return[${[...this.names.values()]}]`;
    const subjects = [...this.names.keys()];
    const functions = runGenerated<TapeReader[]>(source, [int32s, doubles, ...this.constants.keys()]);
    for (const [index, build] of functions?.entries() ?? []) this.readers.set(subjects[index], build);
  }

  private call(helper: unknown, cell: string): string {
    return `${this.constantFor(helper)}(${cell})`;
  }

  /** An expression for the value of a cell. */
  value(node: Node, cell: string): string {
    if (isPlain(node)) return this.call(readPlain, cell);
    let code = "";
    for (const kind of LAST_CELL_FIRST) {
      const { operation, wrappers } = readingOf(node, kind);
      if (operation.kind === "bailOut") continue;
      const made = wrappers.reduce(
        (inner, wrapper) => this.wrapped(inner, wrapper, cell),
        this.operation(operation, kind, cell),
      );
      code = code === "" ? made : `${typeAt(cell)}<=${LAST_TYPES[kind]}?${made}:${code}`;
    }
    return `(${code || 0})`;
  }

  private wrapped(inner: string, wrapper: Wrapper, cell: string): string {
    const context = this.call(contextAt, cell);
    const name = this.constantFor(wrapper);
    const { operation } = wrapper;
    if (operation.kind === "fallback") {
      if (isPure(operation.innerNode)) return inner;
      return `(u=${context}.attempt(${name},${this.entry(operation.innerNode)},${cell}),${context}.unwrap(u))`;
    }
    const { issueCount } = this;
    return `(${issueCount}===(u=${inner},${issueCount})?${name}.finish(u,${context}):u)`;
  }

  private get issueCount(): string {
    return this.countsIssues ? this.call(issueCount, "") : "0";
  }

  private operation(operation: Operation, kind: Kind, cell: string): string {
    const read = (reader: Read, scalar: string): string => this.call(reader, `${scalar},${this.call(contextAt, cell)}`);
    const invoke = (subject: object, write: (name: string) => string): string =>
      `${this.functionFor(subject, write)}(${cell})`;
    const smallOr = (other: string): string =>
      `(${typeAt(cell)}===${CellType.Small}?${fieldAt(cell, Cell.A)}:${other})`;
    const double = `d[${cell}+${Cell.A}>>1]`;
    switch (operation.kind) {
      case "bailOut":
        return "0";
      case "identity":
        return this.scalar(kind, cell, true);
      case "double":
      case "safeInteger":
        return smallOr(double);
      case "doubleInSafeRange":
        return smallOr(
          `${typeAt(cell)}===${CellType.Double}?${double}:${read(operation.read, this.call(numeralOf, cell))}`,
        );
      case "oneOf":
        return `${this.constantFor(operation.values)}[${fieldAt(cell, Cell.A)}]`;
      case "opaque":
        return read(operation.read, this.scalar(kind, cell, operation.retainsText));
      case "raw":
        return this.call(spanOf, cell);
      case "tagged":
        return invoke(operation.detour, () => this.tagged(operation.detour));
      case "list":
        return invoke(operation.container, () => this.list(operation.item));
      case "tuple":
        return invoke(operation.container, () => this.tuple(operation.items));
      case "slots":
        return invoke(operation.container, (name) => this.fields(operation.slots, name));
      case "members":
        return this.call(readMembers, cell);
    }
  }

  /** An expression for a scalar as a branch's `read` takes it. */
  private scalar(kind: Kind, cell: string, retainsText: boolean): string {
    if (kind === Kind.String) return this.call(retainsText ? textOf : sliceOf, cell);
    if (kind === Kind.Number) return this.call(numeralOf, cell);
    return kind === Kind.Null ? "null" : `(${typeAt(cell)}===${CellType.True})`;
  }

  private list(item: Node): string {
    const first = `const n=${fieldAt("c", Cell.B)};if(n===0)return ${this.call(listOf, "")};c=${fieldAt("c", Cell.A)};`;
    const isNumbers = KINDS.every(
      (kind) => (kind === Kind.Number) === (readingOf(item, kind).operation.kind !== "bailOut"),
    );
    // Coordinate pairs come in long lists, so they get one allocation and no loop.
    const point = isNumbers
      ? `if(n===2)return new Array(${this.value(item, "c")},${this.value(item, `c+${Cell.Size}`)});`
      : "";
    // Scalar items lie side by side on the tape.
    const next = isNumbers ? `c+${Cell.Size}` : fieldAt("c", Cell.Next);
    const fill = `for(let i=0;i<n;i++,c=${next})list[i]=${this.value(item, "c")};`;
    // Without `new` an array avoids pretenuring. With it, the allocation site learns to keep numbers unboxed.
    return `${first}${point}const list=${isNumbers ? "new " : ""}Array(n);${fill}return list`;
  }

  private tuple(nodes: Node[]): string {
    const items = nodes.map(
      (node, index) => `(c=${fieldAt("c", index === 0 ? Cell.A : Cell.Next)},${this.value(node, "c")})`,
    );
    return `return ${this.call(listOf, items.join())}`;
  }

  private tagged({ variantNodes }: TaggedDetour): string {
    const cases = [...variantNodes.values()].map((node, index) => `case ${index}:return ${this.value(node, "p")};`);
    return `const p=${fieldAt("c", Cell.A)};switch(${fieldAt("c", Cell.B)}){${cases.join("")}}`;
  }

  private fields(slots: Slots, name: string): string {
    const { blueprint, nodes } = slots;
    const isOrdered = orderedSlots(slots);
    const missing = this.constantFor(MISSING);
    let cases = "";
    let values = "";
    nodes.forEach((node, slot) => {
      const cell = `p+${Cell.Size * slot}`;
      // So that the loop can enter here, when a window's end has cut the object above.
      if (node.branches[Kind.Object] || node.branches[Kind.Array]) this.entry(node);
      if (isOrdered[slot]) cases += `case ${Cell.Size * slot}:v${slot}=${this.value(node, "q")};break;`;
      const guard = blueprint.fields[slot].isRequired ? "" : `w[${cell}]===${CellType.Missing}?${missing}:`;
      values += `let v${slot}=${isOrdered[slot] ? missing : guard + this.value(node, cell)};`;
    });
    const inOrder =
      cases && `for(let q=${fieldAt("c", Cell.B)};q!==0;q=${fieldAt("q", Cell.Next)})switch(q-p){${cases}}`;
    const refusal = `${this.call(contextAt, "c")}.reportThrown(${this.constantFor(RESULT_MAKERS)},error)`;
    const [definition, making] = writeConstruction(blueprint, `${name}Plain`, refusal, (value) =>
      this.constantFor(value),
    );
    this.define(definition);
    const { issueCount } = this;
    return `const p=${fieldAt("c", Cell.A)},g=${issueCount};${values}${inOrder}if(g!==${issueCount})return;${making}`;
  }

  entry(node: Node): string {
    return isPlain(node) ? this.constantFor(readPlain) : this.functionFor(node, () => `return${this.value(node, "c")}`);
  }

  /** The keys come from the input, so they are bound as constants. Here `c` is the first member's cell. */
  layout(layout: KeyLayout): void {
    this.functionFor(layout, () => {
      const isRecord = layout.indexCount === 0 && layout.length <= MAX_ARGUMENTS;
      return isRecord || layout.container.operation.kind === "fields"
        ? this.valuesThenObject(layout)
        : this.objectThenValues(layout);
    });
  }

  private definePlain(parameters: string, body: string): void {
    this.define(`const Plain=function Object(${parameters}){let u;${body}};Plain.prototype=Object.prototype;`);
  }

  /** The object is allocated and filled in one go, which needs no write barriers. */
  private valuesThenObject(layout: KeyLayout): string {
    const steps = layout.eachStep();
    const values = steps.map(({ length }) => `v${length}`).join();
    const stores = layout.propertyOrder().map(({ name, length }) => `this[${this.constantFor(name)}]=v${length};`);
    this.definePlain(values, stores.join(""));
    const reads = steps.map(({ node, length }) => `const v${length}=${this.value(node, "c")};${NEXT_MEMBER}`);
    return `${reads.join("")}return new Plain(${values})`;
  }

  private objectThenValues(layout: KeyLayout): string {
    // With the highest index stored first, the elements are allocated once.
    let body = layout.maxIndex > 0 ? `this[${layout.maxIndex}]=null;` : "";
    if (layout.hasSparseIndexes) body = `${this.call(makeSparse, "this")};`;
    const steps = layout.eachStep();
    for (let step = 0, count = 1; step < steps.length; step += count) {
      const { name, index, node } = steps[step];
      const assignment = `=${this.value(node, "c")};${NEXT_MEMBER}`;
      // Consecutive indexes share a loop, since a short function is optimised sooner.
      count = index < 0 ? 1 : countConsecutive(steps, step);
      if (count > 1) body += `for(let i=${index};i<${index + count};i++){this[i]${assignment}}`;
      else body += `this[${index < 0 ? this.constantFor(name) : index}]${assignment}`;
    }
    this.definePlain("c", body);
    return "return new Plain(c)";
  }
}

/** How many keys from this one on are consecutive array indexes, and have one node. */
function countConsecutive(steps: readonly KeyLayout[], first: number): number {
  const { index, node } = steps[first];
  let count = 1;
  while (steps.at(first + count)?.index === index + count && steps[first + count].node === node) count++;
  return count;
}

/** Adds the reader of a node or a layout to `readers`, with those that it needs, unless code may not be generated. */
export function generateReaders(
  subject: Node | KeyLayout,
  readers: Map<object, TapeReader>,
  countsIssues: boolean,
): void {
  if (!mayGenerate()) return;
  const unit = new Unit(readers, countsIssues);
  if (subject instanceof Node) unit.entry(subject);
  else unit.layout(subject);
  unit.compile();
}

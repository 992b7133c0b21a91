import { quote } from "../../errors.js";
import type { TextParser } from "../../parse/text-parser.js";
import { selects } from "../../path/parse.js";
import type { PrinterOptions } from "../print/printer.js";
import { AddedMember } from "./added-members.js";
import { Capture } from "./capture.js";
import { visitPaths } from "./compact-json.js";
import type { Fanout } from "./fanout.js";
import type { ResultWriter } from "./result-writer.js";
import type { Ancestor, Selection } from "./selection.js";

/** One `--with`, while an input is read. */
interface Search {
  readonly ancestor: Ancestor;
  readonly capture: Capture;
  /** The member that the open ancestor adds to its results, or `null` outside an ancestor. */
  member: AddedMember | null;
}

/** Finds the values of `--with` in the containers on the way to the results, and tells the writer what is known. */
export class Ancestors {
  /** An ancestor's value has failed `--where`, so the results inside it can be skipped. */
  rejectsResults = false;
  private readonly searches: Search[];
  /** The depths at which ancestors open. */
  private readonly depths: number[];
  private readonly fileMembers: AddedMember[];

  constructor(
    private readonly parser: TextParser,
    private readonly selection: Selection,
    private readonly writer: ResultWriter,
    fileName: string,
    report: PrinterOptions["report"],
  ) {
    this.searches = selection.ancestors.map((ancestor) => ({
      ancestor,
      capture: new Capture(parser, { filter: ancestor.filter, convertsKeys: false, report }),
      member: null,
    }));
    this.depths = selection.ancestors.map(({ path }) => path.depth);
    this.fileMembers = selection.file ? [selection.file.resolve(new AddedMember(), JSON.stringify(fileName))] : [];
    this.update();
  }

  /** The memory that unfinished values take. */
  get heldBytes(): number {
    return this.searches.reduce((sum, { capture }) => sum + capture.output.length, 0);
  }

  /** For a message: the paths that results are waiting for. */
  get awaited(): string {
    const open = this.searches.filter(({ member }) => member?.isKnown === false);
    return open.map(({ ancestor }) => quote(ancestor.path.text)).join(" and ");
  }

  /** Called when a container on the path to the results opens. */
  enter(depth: number): void {
    if (!this.depths.includes(depth)) return;
    for (const search of this.searches) if (search.ancestor.path.depth === depth) search.member = new AddedMember();
    this.update();
  }

  leave(depth: number): void {
    if (!this.depths.includes(depth)) return;
    for (const search of this.searches) {
      if (search.ancestor.path.depth !== depth) continue;
      if (search.member?.isKnown === false) search.ancestor.added.resolve(search.member, undefined);
      search.member = null;
    }
    this.update();
  }

  /** Captures the next value if a `--with` needs it, and returns whether one does. Of duplicate keys the first wins. */
  seek(depth: number, step: string | number, fanout: Fanout): boolean {
    let isSought = false;
    for (const search of this.searches) {
      const { path } = search.ancestor;
      if (path.depth !== depth || search.member?.isKnown !== false || !selects(path.steps[depth], step)) continue;
      fanout.subscribe(search.capture.printer, () => this.resolve(search));
      isSought = true;
    }
    return isSought;
  }

  dropDocument(): void {
    for (const search of this.searches) {
      search.capture.printer.dropDocument();
      search.member = null;
    }
    this.update();
  }

  private resolve({ ancestor, capture, member }: Search): void {
    let value: string | undefined;
    visitPaths(
      capture.takeText(),
      ancestor.rest,
      (place, key) => place.member(key),
      (_place, text) => {
        value = text;
      },
    );
    if (value !== undefined) this.selection.unmatched.with.delete(ancestor.path.text);
    ancestor.added.resolve(member as AddedMember, value, {
      scope: ancestor.scope,
      fail: (fault) => this.parser.fail(fault),
    });
    this.update();
  }

  private update(): void {
    const members: AddedMember[] = [];
    for (const { member } of this.searches) if (member !== null) members.push(member);
    members.push(...this.fileMembers);
    this.rejectsResults = members.some(({ passes }) => !passes);
    this.writer.members = members;
    if (members.every(({ isKnown }) => isKnown)) this.writer.release();
    else this.writer.isWaiting = true;
  }
}

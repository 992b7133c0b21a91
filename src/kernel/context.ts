import type { Limits } from "../limits.js";
import type { Context, Frame, Node, Read } from "../model/model.js";
import { Batch } from "./batch.js";
import type { Filters } from "./filters.js";
import type { KeyLayout, TapeReader } from "./key-layouts.js";

/** Answers the kernel's questions about one plan. assembly/host.ts says what they mean. */
export interface HostCallbacks {
  internKey(descriptor: number, owner: number, start: number, length: number): number;
  internValue(descriptor: number, start: number, length: number): number;
}

/** What the tape readers that all plans share need of the current plan. */
export interface TapePlan {
  /** By id. */
  readonly layouts: readonly KeyLayout[];
  readonly filters: Filters;
  /** Reads a number of plain data from its text. */
  readonly readNumeral: Read;
  /** Counts the keys of recurring objects that got no constructor because the plan's budget was spent. */
  missedKeys: number;
  readerFor(node: Node): TapeReader;
  /** Makes a constructor for a layout, if the plan has room for one more. */
  constructorFor(layout: KeyLayout): TapeReader | null;
}

/** The decode that the tape is being read for. */
export interface TapeCall {
  /** Creates the context on first use, since most small documents never need one. */
  openContext(): Context;
  /** `Context.issueCount`, or 0 if there is no context yet. */
  readonly issueCount: number;
  /** Where the container of a cell starts in the window. */
  startOf(cell: number): number;
}

/** The token of a cell's value at which a fault is reported. */
export const enum FaultAt {
  /** A scalar, or a container's closing bracket. */
  LastToken,
  /** A scalar, or a container's opening bracket. */
  FirstToken,
  Key,
}

/**
 * All the state of the kernel's JavaScript side. There is one window, and only its outermost user has the kernel, so
 * there is one of these. It refers to a plan and its input only until `release`.
 */
class KernelContext {
  readonly batch = new Batch();
  host: HostCallbacks | null = null;
  plan: TapePlan | null = null;
  call: TapeCall | null = null;
  /** What the decoding kernel was last told. These outlast `release`, which saves a small body one call. */
  limits: Readonly<Limits> | null = null;
  lineFeed = 0;

  /** The batch's strings, end to end: those that are ASCII, and the others. */
  ascii = "";
  wide = "";
  /** Strings may be slices of those two, and keep them alive. */
  sharesStrings = false;

  /** The value that a hook or a handler has been given, and where in it a fault would be. */
  cell = 0;
  faultAt: FaultAt = FaultAt.LastToken;
  /** The top of a stack for the objects that go through their handlers. */
  frame: Frame | null = null;
  /** The containers in the plain value for the function of `s.choose`, as flat pairs of cell and value. */
  shown: unknown[] = [];

  /** Forgets what a fault left of the last tape. */
  clearTape(): void {
    this.frame = null;
    if (this.shown.length > 0) this.shown = [];
  }

  release(): void {
    this.batch.clear();
    this.clearTape();
    this.host = this.plan = this.call = null;
    this.ascii = this.wide = "";
  }
}

export const kernelContext = new KernelContext();

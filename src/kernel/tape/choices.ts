// `s.choose` on the tape. The kernel cannot know which shape will be chosen, so it reads the value as plain data. That
// is shown to the chooser, and then the same cells are walked with the chosen node and its handlers, as the loop would.
import { listOf } from "../../handlers/collections.js";
import { pushFrame } from "../../handlers/frames.js";
import { reportWrongKind } from "../../handlers/scalars.js";
import { SKIP } from "../../handlers/skipping.js";
import { chooseVariant, reportMissingTag, TAG_VALUE } from "../../handlers/tags.js";
import { opaqueWrapper } from "../../model/branches.js";
import {
  type ChooseDetour,
  type Container,
  type Detour,
  DetourKind,
  Frame,
  Kind,
  type Node,
  Shortcut,
  type TaggedDetour,
  type Wrapper,
} from "../../model/model.js";
import { INVALID, SKIPPED } from "../../model/no-value.js";
import { skipCharacters } from "../../scan/characters.js";
import { skipNumber } from "../../scan/numbers.js";
import { asciiText } from "../../scan/text.js";
import { utf8Text } from "../../scan/utf8.js";
import { bytes, int32s } from "../../scan/window.js";
import { Cell, CellType } from "../abi.js";
import { FaultAt, kernelContext } from "../context.js";
import {
  activeCall,
  activePlan,
  contextAt,
  copyOf,
  issueCount,
  kindOfCell,
  numberOf,
  tokenOf,
  typeOf,
} from "./cells.js";
import { handleMembers } from "./members.js";
import { readPlain } from "./plain.js";

/** Keeps each container that a chooser is shown, so that a choice inside the chosen shape need not make it again. */
export const REMEMBER: Wrapper = /* @__PURE__ */ opaqueWrapper((value) => {
  kernelContext.shown.push(kernelContext.cell, value);
  return value;
});

/** The wrapper that turns the plain value of a cell into its value under the chosen shape. */
export function choiceWrapper({ pickNode }: ChooseDetour): Wrapper {
  return opaqueWrapper((plain, context) => {
    const { cell, shown } = kernelContext;
    kernelContext.shown = [];
    const value = new ChosenValue(shown).read(pickNode(plain, context), cell);
    return value === SKIPPED ? INVALID : value;
  });
}

/** A scalar as a branch's `read` takes it. */
function scalarOf(cell: number, kind: Kind): unknown {
  return kind === Kind.Number ? asciiText(tokenOf(cell), skipNumber(tokenOf(cell))) : readPlain(cell);
}

/** Reads cells that were checked only as plain data. */
class ChosenValue {
  private shownByCell: Map<unknown, unknown> | null = null;

  constructor(
    /** Each container's cell, and then its plain value. */
    private readonly shown: unknown[],
  ) {}

  read(node: Node, cell: number): unknown {
    if (node === SKIP) return SKIPPED;
    if (node.shortcuts & Shortcut.Integer && typeOf(cell) === CellType.Small) return numberOf(cell);
    const kind = kindOfCell(cell);
    const branch = node.branches[kind];
    switch (branch?.kind) {
      case undefined: {
        const scalar = kind < Kind.Object ? scalarOf(cell, kind) : undefined;
        return reportWrongKind(contextAt(cell, FaultAt.FirstToken), node, kind, scalar);
      }
      case "scalar":
        return branch.read(scalarOf(cell, kind) as never, contextAt(cell));
      case "container":
        return kind === Kind.Array
          ? this.readArray(branch.container, cell)
          : handleMembers(cell, branch.container, (inner, member) => this.read(inner, member));
      case "detour":
        return this.takeDetour(branch.detour, cell);
    }
  }

  private readArray(container: Container, cell: number): unknown {
    const length = int32s[cell + Cell.B];
    let item = int32s[cell + Cell.A];
    if (container.operation.kind === "list") {
      const list = listOf();
      for (; list.length < length; item = int32s[item + Cell.Next]) list.push(this.read(container.item as Node, item));
      return list;
    }
    const { handler } = container;
    const frame = pushFrame(new Frame(null, container), container);
    handler.open(frame, contextAt(cell, FaultAt.FirstToken));
    for (; frame.count < length; frame.count++, item = int32s[item + Cell.Next]) {
      const value = this.read(handler.element(frame, contextAt(item, FaultAt.FirstToken)), item);
      if (value !== SKIPPED) handler.add(frame, value, contextAt(item));
    }
    return container.complete(frame, contextAt(cell));
  }

  private takeDetour(detour: Detour, cell: number): unknown {
    switch (detour.kind) {
      case DetourKind.Wrap:
        return this.readWrapped(detour.wrapper, detour.innerNode, cell);
      case DetourKind.Tagged:
        return this.read(this.findVariant(detour, cell), cell);
      case DetourKind.Choose:
        return this.chooseAgain(detour, cell);
      case DetourKind.Raw:
        return this.readRaw(cell);
      case DetourKind.Remember:
        return this.read(detour.innerNode, cell);
      case DetourKind.Match:
        throw new Error("A match cannot begin inside a shape.");
    }
  }

  private readWrapped(wrapper: Wrapper, inner: Node, cell: number): unknown {
    if (wrapper.operation.kind === "fallback") {
      const value = contextAt(cell).attempt(wrapper, () => this.read(inner, cell), cell);
      return contextAt(cell).unwrap(value);
    }
    const issuesBefore = issueCount();
    const value = this.read(inner, cell);
    return issueCount() === issuesBefore ? wrapper.finish(value, contextAt(cell)) : value;
  }

  private findVariant(detour: TaggedDetour, cell: number): Node {
    const steps = activePlan().layouts[int32s[cell + Cell.B]].eachStep();
    for (let count = 0, member = int32s[cell + Cell.A]; member !== 0; count++, member = int32s[member + Cell.Next]) {
      const wire = count < steps.length ? steps[count].wire : copyOf(member);
      if (count >= steps.length) member += Cell.Size;
      if (!detour.isTag(wire)) continue;
      const tag = this.read(TAG_VALUE, member);
      return tag === INVALID ? SKIP : chooseVariant(detour, tag, contextAt(member));
    }
    reportMissingTag(detour, contextAt(cell));
    return SKIP;
  }

  private chooseAgain({ plain, pickNode }: ChooseDetour, cell: number): unknown {
    if (this.shownByCell === null) {
      this.shownByCell = new Map();
      for (let index = 0; index < this.shown.length; index += 2)
        this.shownByCell.set(this.shown[index], this.shown[index + 1]);
    }
    const issuesBefore = issueCount();
    const value = this.shownByCell.get(cell) ?? this.read(plain, cell);
    return issueCount() === issuesBefore
      ? this.read(pickNode(value, contextAt(cell, FaultAt.FirstToken)), cell)
      : INVALID;
  }

  private readRaw(cell: number): string {
    const kind = kindOfCell(cell);
    const token = tokenOf(cell);
    let start = token;
    let end = token + 1;
    if (kind === Kind.String) end = skipCharacters(token + 1, false) + 1;
    else if (kind < Kind.Object) end = token + String(scalarOf(cell, kind)).length;
    else start = activeCall().startOf(cell);
    const context = contextAt(cell);
    if (end - start > context.settings.limits.stringBytes) context.exceed("stringBytes");
    return utf8Text(bytes.subarray(start, end));
  }
}

// The rows of an outline as a tree: which are worth showing first, and which is worth streaming.
import { MAX_ITEM_BYTES, type OutlineRow } from "./messages.ts";

export interface Branch {
  row: OutlineRow;
  parent: Branch | undefined;
  children: Branch[];
}

/** About how many rows a new outline shows. */
const ROWS_AT_FIRST = 60;

/** A list with less of the bytes than this is a detail, and not what the document is about. */
const MIN_MAIN_SHARE = 0.3;

/** In the order of `rows`, so the root is the first. */
export function toBranches(rows: readonly OutlineRow[]): Branch[] {
  const trail: Branch[] = [];
  return rows.map((row) => {
    const branch: Branch = { row, parent: trail[row.depth - 1], children: [] };
    branch.parent?.children.push(branch);
    trail[row.depth] = branch;
    return branch;
  });
}

/** The branches that start unfolded: the root, and the largest others that fit. */
export function unfoldedAtFirst(branches: readonly Branch[]): Set<Branch> {
  const unfolded = new Set<Branch>();
  let rowsLeft = ROWS_AT_FIRST;
  for (const branch of branches.toSorted((one, other) => other.row.bytes - one.row.bytes)) {
    const { parent, children, row } = branch;
    // The fields of the main list matter most, however many they are.
    const isWanted = children.length <= rowsLeft || (row.share > 0.5 && rowsLeft > ROWS_AT_FIRST / 2);
    if (parent !== undefined && !(unfolded.has(parent) && isWanted)) continue;
    unfolded.add(branch);
    rowsLeft -= children.length;
  }
  return unfolded;
}

const isWildcard = ({ step }: OutlineRow): boolean => step === "[*]" || step === ".*";

/** The path of the document's main list, or else of the outermost value that is small enough to build. */
export function suggestPath(rows: readonly OutlineRow[]): string | undefined {
  const fitting = rows
    .filter((row) => row.bytes / row.count < MAX_ITEM_BYTES / 8)
    .sort((one, other) => other.bytes - one.bytes);
  const main = fitting.filter((row) => row.share >= MIN_MAIN_SHARE);
  return (main.find((row) => row.count > 1) ?? main.find(isWildcard) ?? fitting[0])?.path;
}

/** How many documents lack the part of `path` before its first wildcard, if the outline can tell. */
export function countLacking(rows: readonly OutlineRow[], path: string): number {
  let required = toBranches(rows).find(({ row }) => row.path === path);
  for (let branch = required; branch !== undefined; branch = branch.parent) {
    if (isWildcard(branch.row)) required = branch.parent;
  }
  return required === undefined || required.row.isPartial ? 0 : rows[0].count - required.row.count;
}

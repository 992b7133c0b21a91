// What the contenders do to each item. It is shared by the programs and their checks.
import type { Members } from "../shapes/type.ts";

/** The `type` of the events that a filter keeps. */
export const KEPT_TYPE = "DeploymentEvent";

export const isKept = (event: Members): boolean => event.type === KEPT_TYPE;

export function markSeen(item: unknown): Members {
  (item as Members).seen = true;
  return item as Members;
}

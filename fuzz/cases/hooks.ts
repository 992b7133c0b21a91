// What the user's code does when the library calls it.
import { decant } from "../library.ts";
import { render } from "../outcome.ts";

type HookName =
  | "constructor"
  | "create"
  | "setter"
  | "default"
  | "recover"
  | "transform"
  | "refine"
  | "after"
  | "schema"
  | "choose"
  | "numbers";

/** Called by each piece of the user's code, with the label of its shape and what it was given. It may throw. */
export type Hook = (name: HookName, label: string, value?: unknown) => void;

export type Log = (line: string) => void;

/**
 * Notes the calls that happen once for each value, refuses a few values, and decodes something else in the middle of
 * the scan. It keeps no state, so it answers alike however the input is cut and whatever came before.
 */
export function statelessHook(log: Log): Hook {
  return (name, _label, value) => {
    if (name !== "transform" && name !== "after" && name !== "numbers") return;
    const shown = render(value);
    if (name !== "numbers") log(`${name} ${shown}`);
    decant.decode('{"inside":["a hook, é\\n",1.5]}');
    if (shown.length % 11 === 0) throw new Error("refused");
  };
}

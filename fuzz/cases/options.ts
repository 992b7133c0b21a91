// Turns a case's description of options into real ones.
import type { Options } from "decant-json";
import { decant } from "../library.ts";
import { render } from "../outcome.ts";
import type { OptionsData } from "./case.ts";
import { type Hook, type Log, statelessHook } from "./hooks.ts";
import { realShape } from "./real-shapes.ts";
import { TOKEN_NAMES } from "./shapes.ts";

/** The library remembers the plans of plain options. It cannot with these, so no case depends on an earlier one. */
class Unremembered {}

const SELECTING = ["at", "as", "where", "with"] as const;

interface Surroundings {
  /** Takes a line for each error that is passed over, and for each call of the default hook. */
  log?: Log;
  hook?: Hook;
  tokenNames?: readonly string[];
}

/** New options with nothing shared. */
export function realOptions(described: OptionsData = {}, surroundings: Surroundings = {}): Options {
  const { log = () => {}, hook = statelessHook(log), tokenNames = TOKEN_NAMES } = surroundings;
  const {
    as,
    envelope,
    keys,
    numbers,
    tokens,
    onError,
    onProgress,
    signal,
    with: sources,
    select,
    ...others
  } = described;
  const options: Options = Object.assign(new Unremembered(), others);
  if (as) options.as = realShape(as, hook);
  if (sources) {
    const real = Object.entries(sources).map(([name, { at, as: shape }]) => [
      name,
      { at, as: shape && realShape(shape, hook, `With_${name}`) },
    ]);
    options.with = Object.fromEntries(real);
  }
  if (select) {
    const main = { ...pick(options, SELECTING), at: options.at ?? [] };
    for (const name of SELECTING) delete options[name];
    options.select = { main, ...Object.fromEntries(select.map((at, index) => [`other${index}`, { at }])) };
  }
  if (envelope) options.envelope = envelope === true || realShape(envelope, hook, "Envelope");
  if (keys) options.keys = keys === "initial" ? (key) => key.slice(0, 1) : keys;
  if (numbers === "bigint") options.numbers = numbers;
  else if (numbers) {
    options.numbers = (text) => {
      if (numbers === "hook") hook("numbers", "", text);
      return `#${text}`;
    };
  }
  if (tokens) options.tokens = new decant.TokenTable(tokenNames);
  if (onError) options.onError = (error) => log(`onError ${render(error)}`);
  if (onProgress) options.onProgress = (progress) => log(`onProgress ${render(progress)}`);
  if (signal) options.signal = new AbortController().signal;
  return options;
}

const membersOf = (whole: object, isWanted: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(whole).filter(([name]) => isWanted(name)));

/** Only these members. */
export const pick = <Whole extends object, Name extends keyof Whole>(whole: Whole, names: readonly Name[]) =>
  membersOf(whole, (name) => names.includes(name as Name)) as Pick<Whole, Name>;

export const omit = <Whole extends object, Name extends keyof Whole>(whole: Whole, names: readonly Name[]) =>
  membersOf(whole, (name) => !names.includes(name as Name)) as Omit<Whole, Name>;

import { nextStep, type Scope } from "../model/scope.js";
import type { Settings } from "../options/settings.js";

/** The names in `--verbatim` that no key has matched so far. */
export class UnmetNames {
  readonly names: Set<string>;

  constructor({ verbatim }: Settings) {
    this.names = new Set(verbatim.flat().filter((name) => typeof name === "string"));
  }

  meet(step: string | number, scope: Scope): void {
    for (const name of this.names) {
      if (!scope.paths.some((path) => nextStep(path) === name)) continue;
      if (`${step}` === name || (typeof step === "string" && scope.mayStandFor(step, name))) this.names.delete(name);
    }
  }
}

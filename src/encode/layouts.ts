import { type Copier, MAX_GENERATED_MEMBERS } from "./copiers.js";
import type { WriteFrame } from "./frame.js";

export const MAX_CACHED_KEY = 96;
const MAX_LAYOUTS = 512;
const MAX_LAYOUTS_PER_FIRST_KEY = 32;

/** A layout gets a copier after this many uses. The keys of a dictionary rarely repeat so often. */
const USES_BEFORE_COPIER = 4;

interface Layout {
  names: string[];
  uses: number;
  copier: Copier | undefined;
}

function areSame(names: string[], others: string[]): boolean {
  if (names.length !== others.length) return false;
  for (let index = names.length - 1; index > 0; index--) if (names[index] !== others[index]) return false;
  return true;
}

/** A bounded cache of the lists of keys that plain objects have had, with a copier for each list that recurs. */
export class Layouts {
  private byFirstName = new Map<string, Layout[]>();
  private count = 0;

  constructor(private readonly plan: (names: string[], frame: WriteFrame) => Copier | undefined) {}

  copierFor(names: string[], frame: WriteFrame): Copier | undefined {
    const alike = this.byFirstName.get(names[0]);
    for (let index = 0; alike !== undefined && index < alike.length; index++) {
      const layout = alike[index];
      if (!areSame(names, layout.names)) continue;
      if (layout.uses < USES_BEFORE_COPIER && ++layout.uses === USES_BEFORE_COPIER)
        layout.copier = this.plan(names, frame);
      return layout.copier;
    }
    const fits = (alike?.length ?? 0) < MAX_LAYOUTS_PER_FIRST_KEY && names.length <= MAX_GENERATED_MEMBERS;
    if (fits && names.every((name) => name.length <= MAX_CACHED_KEY)) {
      if (this.count >= MAX_LAYOUTS) this.sweep();
      this.add({ names, uses: 1, copier: undefined });
    }
    return undefined;
  }

  private add(layout: Layout): void {
    const alike = this.byFirstName.get(layout.names[0]);
    if (alike === undefined) this.byFirstName.set(layout.names[0], [layout]);
    else alike.push(layout);
    this.count++;
  }

  /** Forgets the layouts that did not recur, or all of them if most did. */
  private sweep(): void {
    const planned = [...this.byFirstName.values()].flat().filter((layout) => layout.copier !== undefined);
    this.byFirstName = new Map();
    this.count = 0;
    if (planned.length <= MAX_LAYOUTS / 2) for (const layout of planned) this.add(layout);
  }
}

// The kernel as it serves rekeying and the command: it checks values and copies them, with keys changed or left out.
import { type Container, type Key, type Node, Storage } from "../model/model.js";
import type { Settings } from "../options/settings.js";
import { skipCharacters } from "../scan/characters.js";
import { Address } from "../scan/memory-map.js";
import { bytes } from "../scan/window.js";
import { allocate, allocateRecord, allocateWord, currentGeneration, getField, setField, stringAt } from "./arena.js";
import { COPIER_BINARY } from "./binaries.js";
import { Action, Guide, type Separator, type Spacing, Word } from "./format.js";
import { decodingKernel, host, instantiate, type Limited, type ReadRun, type Teacher } from "./instance.js";
import { Pace } from "./pace.js";
import type { Engine } from "./runs.js";

interface CopyingKernel extends Limited {
  copyValues: ReadRun;
  setSpacing(spacing: Spacing, levels: number): void;
}

/** Which keys of an object are copied. */
export interface KeyFilter {
  /** The filter for the key's value, `null` to copy all of it, or `undefined` to leave the member out. */
  below(key: Key): KeyFilter | null | undefined;
}

/** What one guide stands for. */
interface Place {
  node: Node;
  filter: KeyFilter | null;
  /** By name, the one spelling that is learnt here. Any other could collide with it, and is left to the loop. */
  spellings: Map<string, string>;
}

const MOST_WORDS = 8192;
const BYTES_BETWEEN_RESTARTS = 1 << 25;

/** After so many keys in one place they are likely to be data, and their values share a guide. */
const KEYS_WITH_GUIDES = 128;

/** A longer name is left to the loop, since the kernel checks its room only between members. */
const LONGEST_NAME = 1024;

let copying: CopyingKernel | null | undefined;

export class CopyEngine implements Engine, Teacher {
  readonly pace = new Pace(150);
  /** The filter and the levels of indentation at the value that is to be copied. */
  filter: KeyFilter | null = null;
  indentation = 0;
  private places: Place[] = [];
  private guides = new Map<Node, Map<KeyFilter | string, number>>();
  private wordCount = 0;
  private generation = -1;
  private restartedAt = 0;

  /** Gives `null` where there can be no kernel. */
  static create(settings: Settings, spacing: Spacing, nameOf: (key: Key) => Uint8Array): CopyEngine | null {
    // Where one module is forbidden so is the other, and each try is reported as a violation.
    if (!settings.codegen || decodingKernel() === null) return null;
    if (copying === undefined) {
      copying = instantiate<CopyingKernel>(COPIER_BINARY, (copyValues, setSpacing, setLimits) => ({
        copyValues,
        setSpacing,
        setLimits,
      }));
    }
    return copying && new CopyEngine(copying, settings, spacing, nameOf);
  }

  private constructor(
    private readonly kernel: CopyingKernel,
    private readonly settings: Settings,
    private readonly spacing: Spacing,
    private readonly nameOf: (key: Key) => Uint8Array,
  ) {}

  enter(lineFeed: number): void {
    const generation = currentGeneration();
    const { bytesBefore } = this.pace;
    const isSpent = this.wordCount >= MOST_WORDS && bytesBefore > this.restartedAt + BYTES_BETWEEN_RESTARTS;
    if (isSpent || generation !== this.generation) {
      this.places = [];
      this.guides = new Map();
      this.wordCount = 0;
      this.generation = generation;
      this.restartedAt = bytesBefore;
    }
    const { keyBytes, numberBytes } = this.settings.limits;
    this.kernel.setLimits(lineFeed, keyBytes, numberBytes, 0, 0);
    host.activeTeacher = this;
  }

  readRun(node: Node, start: number, levels: number, separator: Separator, trial: number): number {
    if (node.objectContainer?.storage !== Storage.EventObject) return -1;
    const guide = this.guideFor(node, this.filter, "");
    this.kernel.setSpacing(this.spacing, this.indentation);
    return this.kernel.copyValues(start, guide, levels, separator, trial);
  }

  /** Each key above has a guide of its own, in which the order of keys is easier to predict. */
  private guideFor(node: Node, filter: KeyFilter | null, keyAbove: string): number {
    const { objectContainer: object, arrayContainer: array } = node;
    const looksAtKeys = filter !== null || object?.keyTable.owners !== null;
    const context = filter ?? (looksAtKeys ? keyAbove : "");
    const known = this.guides.get(node) ?? new Map<KeyFilter | string, number>();
    let guide = known.get(context);
    if (guide !== undefined) return guide;
    guide = allocateRecord(Guide.Size, this.places.length, MOST_WORDS);
    if (guide === 0) return Address.NoGuide;
    this.places.push({ node, filter, spellings: new Map() });
    this.guides.set(node, known.set(context, guide));
    if (array?.storage === Storage.EventArray) {
      bytes[guide + Guide.Array] = Action.List;
      setField(guide, Guide.Items, this.guideFor(array.item as Node, filter, keyAbove));
    }
    if (object?.storage === Storage.EventObject) {
      // Keys that start with a digit are mostly ids, which would soon use up the words.
      const passesKeys = filter === null && object.item !== null && (!looksAtKeys || this.keepsNumerals());
      bytes[guide + Guide.Object] = passesKeys && !looksAtKeys ? Action.Take : Action.Slots;
      if (passesKeys) setField(guide, Guide.Others, this.guideFor(object.item as Node, null, "*"));
    }
    return guide;
  }

  /** Whether a key that starts with a digit stays as it is, and no other becomes such a key. */
  private keepsNumerals(): boolean {
    const { keys, rename } = this.settings;
    return typeof keys !== "function" && keys !== "lower" && ![...rename].flat().some((name) => /^\d/.test(name));
  }

  learnKey(guide: number, _owner: number, start: number, length: number): number {
    if (this.wordCount >= MOST_WORDS) return 0;
    const { node, filter, spellings } = this.places[getField(guide, Guide.Id)];
    const wire = stringAt(start);
    let key: Key;
    try {
      key = (node.objectContainer as Container).keyTable.find(wire, 0);
    } catch {
      // The program's function for keys threw. It will again in the loop, which knows the place.
      return 0;
    }
    this.wordCount++;
    const below = filter === null ? null : filter.below(key);
    if (below === undefined) return allocateWord(length, 0, MOST_WORDS, 0);
    if ((spellings.get(key.text) ?? wire) !== wire) return 0;
    spellings.set(key.text, wire);
    const valueGuide = this.guideFor(key.node, below, spellings.size > KEYS_WITH_GUIDES ? "*" : wire);
    const word = allocateWord(length, 0, MOST_WORDS, valueGuide);
    if (key.text === wire || word === 0) return word;
    const name = this.nameOf(key);
    const address = name.length > LONGEST_NAME ? 0 : allocate(name.length);
    if (address === 0) return 0;
    bytes.set(name, address);
    setField(word, Word.Slot, skipCharacters(start + 1, false) + 1 - start);
    setField(word, Word.Flags, name.length);
    setField(word, Word.Mark, address);
    return word;
  }

  learnValue(): number {
    return 0;
  }
}

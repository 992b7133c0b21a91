import { Container, type Handler, Key, type KeyTable, NoFastPath, Rule, type Storage } from "../model/model.js";
import { HiddenClasses } from "./hidden-classes.js";
import { isLongKey } from "./key-policy.js";
import { NO_KEY, NO_TABLE, SKIP } from "./skipping.js";

/** What one plan may cache, in keys. When it is spent, every table starts afresh. */
const BUDGET = 8192;
const COST_OF_A_TABLE = 8;

export const MAX_CACHED_KEY = 96;

/** An object with more keys than this is a lookup table, whose keys are unlikely to come again. */
const MAX_CACHED_KEYS_PER_OBJECT = 256;

/** Later keys are not even looked up: V8 may internalize each string that a `Map` is asked for, which grows the heap. */
const MAX_LOOKUPS_PER_OBJECT = 4096;

let lastId = 0;

interface TableOptions {
  /** Two spellings may lead to one name. */
  converts: boolean;
  /** The handler must see every key. */
  seesEveryKey: boolean;
}

/** The key tables of one plan. Together they never pass a fixed size, whatever the input. */
export class KeyCache {
  spent = 0;
  used: CachingTable[] = [];
  hiddenClasses: HiddenClasses = new HiddenClasses();

  /** A container for objects, with a table of its own. */
  container(storage: Storage, handler: Handler, options: TableOptions): Container {
    const container = new Container(storage, handler, NO_TABLE);
    new CachingTable(this, container, options).install();
    return container;
  }

  /** Replaces every table. Open frames keep the old ones, whose `firstSpellings` they need to detect collisions. */
  reset(): void {
    for (const table of this.used) table.retire();
    this.used = [];
    this.hiddenClasses = new HiddenClasses();
    this.spent = 0;
  }
}

class CachingTable implements KeyTable {
  readonly id: number;
  readonly beforeFirst: Key = new Key("", this, SKIP);
  readonly firstSpellings: Map<string, string> | null;
  isRetired = false;
  buckets: Key[] = [NO_KEY];
  private readonly byWire = new Map<string, Key>();

  constructor(
    private readonly cache: KeyCache,
    private readonly container: Container,
    private readonly options: TableOptions,
  ) {
    lastId = (lastId % 0x3fffffff) + 1;
    this.id = lastId;
    this.firstSpellings = options.converts ? new Map() : null;
  }

  install(): void {
    this.container.keyTable = this;
    this.container.fastPathId = this.options.seesEveryKey ? NoFastPath.Frame : this.id;
  }

  retire(): void {
    this.isRetired = true;
    new CachingTable(this.cache, this.container, this.options).install();
  }

  find(wire: string, count: number): Key {
    const isShort = wire.length <= MAX_CACHED_KEY;
    const known = isShort && count < MAX_LOOKUPS_PER_OBJECT ? this.byWire.get(wire) : undefined;
    if (known !== undefined) return known;
    const key = new Key(wire, this, SKIP);
    const isFastPath = this.container.handler.describe(key);
    if (isShort && count < MAX_CACHED_KEYS_PER_OBJECT && !this.isRetired) this.keep(key);
    const isUncontested =
      this.firstSpellings === null || key.rule === Rule.Drop || this.firstSpellings.get(key.text) === wire;
    if (isFastPath && isUncontested && !isLongKey(key)) key.fastPathId = this.id;
    return key;
  }

  retainHiddenClass(object: object, last: Key, count: number): void {
    if (!this.isRetired) this.cache.hiddenClasses.note(object, last, count);
  }

  private keep(key: Key): void {
    const { byWire, cache, firstSpellings } = this;
    if (byWire.size === 0) {
      cache.used.push(this);
      cache.spent += COST_OF_A_TABLE;
    }
    key.isCached = true;
    byWire.set(key.wire, key);
    if (firstSpellings !== null && key.rule !== Rule.Drop && !firstSpellings.has(key.text))
      firstSpellings.set(key.text, key.wire);
    if (byWire.size * 4 > this.buckets.length) this.buckets = new Array(this.buckets.length * 4).fill(NO_KEY);
    if (++cache.spent > BUDGET) cache.reset();
  }
}

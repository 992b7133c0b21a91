// Finds the cells of a row in a result that has been printed as compact JSON.
import { getOrCreate } from "../../objects.js";
import { Byte, isOpener } from "../../scan/bytes.js";
import { unquote } from "../select/compact-json.js";
import { PathSet } from "../select/path-set.js";
import { VALUE_KEY } from "../select/result-writer.js";
import type { Column } from "./columns.js";

/** Keys are predicted for so many members of an object, if they are no longer than this. */
const MAX_PREDICTED_MEMBERS = 1024;
const MAX_PREDICTED_BYTES = 256;

/** The start of a cell that has no value. */
export const NO_CELL = -1;

/** The key, with its quotes, that stood at some position of an object last time. */
interface Prediction {
  readonly key: Uint8Array;
  readonly below: Place;
}

/** One place in a result. */
interface Place {
  readonly paths: PathSet;
  /** The columns whose paths end here. */
  readonly columns: readonly number[];
  /** Those that take a value from every member of an object here, and from every item of an array. */
  readonly listsOfObject: readonly number[];
  readonly listsOfArray: readonly number[];
  /** The members or items of a container here have to be looked at. */
  readonly leadsOn: boolean;
  readonly predictions: Prediction[];
}

function endOfString(line: Uint8Array, quote: number): number {
  let index = quote + 1;
  for (let byte = line[index]; byte !== Byte.Quote; byte = line[index]) index += byte === Byte.Backslash ? 2 : 1;
  return index + 1;
}

function endOfValue(line: Uint8Array, start: number): number {
  if (line[start] === Byte.Quote) return endOfString(line, start);
  let depth = 0;
  for (let index = start; ; ) {
    const byte = line[index];
    if (byte === Byte.Quote) index = endOfString(line, index);
    else {
      const isCloser = (byte | Byte.CaseBit) === Byte.CloseBrace;
      if (depth === 0 && (isCloser || byte === Byte.Comma || byte === Byte.LineFeed)) return index;
      if (isCloser) depth--;
      else if (isOpener(byte)) depth++;
      index++;
    }
  }
}

function isAt(key: Uint8Array, line: Uint8Array, start: number): boolean {
  for (let index = 0; index < key.length; index++) if (line[start + index] !== key[index]) return false;
  return true;
}

export class CellFinder {
  /** By column, where its value stands in the line. Of a repeated key the last counts. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** By column, the start and end of each of its values, if its path led through all of a container. */
  readonly lists: (number[] | null)[];
  /** Set once a result has a key that is no column, if the columns are to cover every key. */
  strayKey: string | null = null;
  private readonly places = new Map<PathSet, Place>();
  private readonly root: Place;

  constructor(
    columns: readonly Column[],
    private readonly coversEveryKey: boolean,
  ) {
    this.starts = new Int32Array(columns.length);
    this.ends = new Int32Array(columns.length);
    this.lists = columns.map(() => null);
    const paths = columns.flatMap(({ header, readings }, id) => readings.map((steps) => ({ id, name: header, steps })));
    this.root = { ...this.placeOf(PathSet.of(paths, true)), leadsOn: true };
  }

  /** The paths to all the cells, each with its column as its id. */
  get paths(): PathSet {
    return this.root.paths;
  }

  /** Reads the result that starts here, and gives the position of the line feed after it. */
  read(line: Buffer, start: number): number {
    const { root, starts, lists } = this;
    for (let column = 0; column < starts.length; column++) {
      starts[column] = NO_CELL;
      lists[column] = null;
    }
    if (line[start] === Byte.OpenBrace) return this.walk(line, start, root);
    const end = this.coversEveryKey ? endOfValue(line, start) : this.walk(line, start, root);
    const whole = this.member(root, VALUE_KEY);
    for (const column of whole.columns) lists[column] = null;
    this.note(whole, start, end);
    return end;
  }

  private walk(line: Buffer, start: number, place: Place): number {
    let end: number;
    if (place.leadsOn && line[start] === Byte.OpenBrace) end = this.walkObject(line, start, place);
    else if (place.leadsOn && line[start] === Byte.OpenBracket) end = this.walkArray(line, start, place);
    else end = endOfValue(line, start);
    this.note(place, start, end);
    return end;
  }

  private walkObject(line: Buffer, start: number, place: Place): number {
    for (const column of place.listsOfObject) this.lists[column] ??= [];
    if (line[start + 1] === Byte.CloseBrace) return start + 2;
    const { predictions } = place;
    let position = start;
    for (let index = 0; line[position] !== Byte.CloseBrace; index++) {
      const keyStart = position + 1;
      let prediction = index < predictions.length ? predictions[index] : null;
      if (prediction === null || !isAt(prediction.key, line, keyStart)) {
        const key = line.subarray(keyStart, endOfString(line, keyStart));
        prediction = { key: new Uint8Array(key), below: this.member(place, unquote(key.toString())) };
        const fits = index <= predictions.length && index < MAX_PREDICTED_MEMBERS && key.length <= MAX_PREDICTED_BYTES;
        if (fits) predictions[index] = prediction;
      }
      position = this.walk(line, keyStart + prediction.key.length + 1, prediction.below);
    }
    return position + 1;
  }

  private walkArray(line: Buffer, start: number, place: Place): number {
    for (const column of place.listsOfArray) this.lists[column] ??= [];
    if (line[start + 1] === Byte.CloseBracket) return start + 2;
    let position = start;
    for (let index = 0; line[position] !== Byte.CloseBracket; index++) {
      position = this.walk(line, position + 1, this.placeOf(place.paths.item(index)));
    }
    return position + 1;
  }

  private note({ columns }: Place, start: number, end: number): void {
    for (const column of columns) {
      this.starts[column] = start;
      this.ends[column] = end;
      this.lists[column]?.push(start, end);
    }
  }

  private member(place: Place, key: string): Place {
    const below = place.paths.member(key);
    if (this.coversEveryKey && below.isEmpty) this.strayKey ??= key;
    return this.placeOf(below);
  }

  private placeOf(paths: PathSet): Place {
    return getOrCreate(this.places, paths, () => ({
      paths,
      columns: [...new Set(paths.ended.map(({ id }) => id))],
      listsOfObject: paths.idsBelowAll(true),
      listsOfArray: paths.idsBelowAll(false),
      leadsOn: paths.leadsOn,
      predictions: [],
    }));
  }
}

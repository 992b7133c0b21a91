/** A token in stream-json's form. A number is its text. */
export type JsonToken =
  | { name: `${"start" | "end"}${"Object" | "Array" | "Key" | "String" | "Number"}` }
  | { name: "keyValue" | "stringValue" | "numberValue" | "stringChunk" | "numberChunk"; value: string }
  | { name: "nullValue"; value: null }
  | { name: "trueValue"; value: true }
  | { name: "falseValue"; value: false };

/** The tokens of a key, a string or a number: streamed from `start` to `end`, packed in one, or both in that order. */
export interface Forms {
  readonly start: JsonToken;
  readonly chunk: "stringChunk" | "numberChunk";
  readonly end: JsonToken;
  readonly packed: "keyValue" | "stringValue" | "numberValue";
}

export const KEY: Forms = {
  start: { name: "startKey" },
  chunk: "stringChunk",
  end: { name: "endKey" },
  packed: "keyValue",
};

export const STRING: Forms = {
  start: { name: "startString" },
  chunk: "stringChunk",
  end: { name: "endString" },
  packed: "stringValue",
};

export const NUMBER: Forms = {
  start: { name: "startNumber" },
  chunk: "numberChunk",
  end: { name: "endNumber" },
  packed: "numberValue",
};

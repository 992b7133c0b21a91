/** Whether a file's name says that it holds NDJSON, compressed or not. */
export const isNamedNdjson = (name: string): boolean => /\.(?:ndjson|jsonl)(?:\.(?:gz|zst))?$/i.test(name);

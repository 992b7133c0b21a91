// The parts of index.html that the code uses.

export function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new TypeError(`The page has no ${kind.name} with the id "${id}".`);
}

export const elements = {
  form: element("form", HTMLFormElement),
  drop: element("drop", HTMLElement),
  source: element("source", HTMLElement),
  pick: element("pick", HTMLButtonElement),
  sample: element("sample", HTMLButtonElement),
  file: element("file", HTMLInputElement),
  text: element("text", HTMLTextAreaElement),
  at: element("at", HTMLInputElement),
  keys: element("keys", HTMLSelectElement),
  format: element("format", HTMLSelectElement),
  start: element("start", HTMLButtonElement),
  cancel: element("cancel", HTMLButtonElement),
  progress: element("progress", HTMLProgressElement),
  insist: element("insist", HTMLButtonElement),
  fault: element("fault", HTMLElement),
  excerpt: element("excerpt", HTMLElement),
  first: element("first", HTMLOListElement),
  gap: element("gap", HTMLElement),
  latest: element("latest", HTMLOListElement),
};

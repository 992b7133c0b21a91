// The parts of index.html that the code uses.

function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new TypeError(`The page has no ${kind.name} with the id "${id}".`);
}

export const elements = {
  text: element("text", HTMLTextAreaElement),
  pick: element("pick", HTMLButtonElement),
  file: element("file", HTMLInputElement),
  sample: element("sample", HTMLButtonElement),
  format: element("format", HTMLSelectElement),
  strict: element("strict", HTMLInputElement),
  skip: element("skip", HTMLInputElement),
  skipField: element("skip-field", HTMLElement),
  again: element("again", HTMLButtonElement),
  cancel: element("cancel", HTMLButtonElement),
  traits: element("traits", HTMLElement),
  outlineProgress: element("outline-progress", HTMLProgressElement),
  outlineFault: element("outline-fault", HTMLElement),
  tree: element("tree", HTMLElement),
  more: element("more", HTMLButtonElement),
  stream: element("stream", HTMLElement),
  form: element("form", HTMLFormElement),
  at: element("at", HTMLInputElement),
  keys: element("keys", HTMLSelectElement),
  start: element("start", HTMLButtonElement),
  progress: element("progress", HTMLProgressElement),
  nativeRate: element("native-rate", HTMLElement),
  force: element("force", HTMLButtonElement),
  streamFault: element("stream-fault", HTMLElement),
  first: element("first", HTMLOListElement),
  gap: element("gap", HTMLElement),
  latest: element("latest", HTMLOListElement),
  module: element("module", HTMLElement),
  copy: element("copy", HTMLButtonElement),
};

// Anything from the input goes into the page through one of these two, and so stays text.

/** Sets the text of elements, by their ids. */
export function write(texts: Record<string, string>): void {
  for (const [id, text] of Object.entries(texts)) element(id, HTMLElement).textContent = text;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: (string | Node)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className !== "") created.className = className;
  created.append(...content);
  return created;
}

// Turns a case's description of options into real ones, with shapes, classes and hooks.
import { decant } from "../library.js";
import { render } from "../outcome.js";
import { TOKEN_NAMES } from "./shapes.js";

function classWith(names) {
  return class Made {
    constructor() {
      for (const name of names) {
        Object.defineProperty(this, name, { value: "default", writable: true, enumerable: true, configurable: true });
      }
    }

    get area() {
      return 1;
    }
  };
}

/** Notes its call, refuses a few values, and decodes something else in the middle of the scan. */
function hook(name, log) {
  return (value) => {
    const shown = render(value);
    log(`${name} ${shown}`);
    decant.decode('{"inside":["a hook, é\\n",1.5]}');
    if (shown.length % 11 === 0) throw new Error("refused");
    return value;
  };
}

function shapeOf(shape, log) {
  const { s, TokenTable } = decant;
  const { kind, unknownKeys } = shape;
  const inner = shape.of && shapeOf(shape.of, log);
  const members = shape.members?.map((member) => shapeOf(member, log));
  const fields = shape.fields && Object.fromEntries(shape.fields.map(({ name, of }) => [name, shapeOf(of, log)]));
  switch (kind) {
    case "enum":
      return s.enum(["a", "é", 1, null]);
    case "token":
      return s.token(new TokenTable(TOKEN_NAMES));
    case "check": {
      const validate = (value) => (value === null ? { issues: [{ message: "null" }] } : { value });
      return s.check({ "~standard": { version: 1, vendor: "fuzz", validate } });
    }
    case "optional":
      return s.optional(inner, shape.fallback);
    case "from":
      return s.from(shape.names, inner);
    case "transform":
      return s.transform(inner, hook("transform", log));
    case "object":
      return s.object(fields, { unknownKeys });
    case "struct":
      return s.struct(classWith(Object.keys(fields)), fields, {
        unknownKeys,
        after: shape.hasAfter ? hook("after", log) : undefined,
      });
    case "tagged":
      return s.tagged(shape.tag, fields);
    case "choose":
      return s.choose((value) => members[Array.isArray(value) ? 1 : 0]);
    case "tree": {
      const node = s.tagged("kind", { node: s.object({ item: inner, next: s.nullable(s.lazy(() => node)) }) });
      return node;
    }
    case "class":
      return classWith(Object.keys(fields));
    case "arrayTemplate":
      return [inner];
    case "objectTemplate":
      return fields;
    default:
      return s[kind](inner ?? members ?? fields);
  }
}

/** The library remembers the plans of plain options. It cannot with these, so no case depends on an earlier one. */
class Unremembered {}

/** New options with nothing shared. `log` takes a line for each hook that runs and each error that is passed over. */
export function realOptions(described = {}, log = () => {}, tokenNames = TOKEN_NAMES) {
  const options = Object.assign(new Unremembered(), described);
  if (described.as) options.as = shapeOf(described.as, log);
  if (described.envelope?.kind) options.envelope = shapeOf(described.envelope, log);
  if (described.keys === "initial") options.keys = (key) => key.slice(0, 1);
  if (described.numbers === "text") options.numbers = (text) => `#${text}`;
  if (described.numbers === "hook") options.numbers = hook("numbers", () => {});
  if (described.tokens) options.tokens = new decant.TokenTable(tokenNames);
  if (described.onError) options.onError = (error) => log(`onError ${render(error)}`);
  return options;
}

/** Only these members of the options. */
export const pick = (options, names) => Object.fromEntries(Object.entries(options).filter(([n]) => names.includes(n)));

export const omit = (options, names) => Object.fromEntries(Object.entries(options).filter(([n]) => !names.includes(n)));

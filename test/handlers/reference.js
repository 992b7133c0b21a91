// What each shape means, as plain recursion over a parsed value. It shares no code with the decoder.
// A shape is described by a model (see models.js). Members are visited in order, so the first fault is the decoder's.

class Mismatch extends Error {
  constructor(code, path) {
    super(code);
    this.code = code;
    this.pointer = path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
  }
}

function demand(isRight, path, code = "WRONG_TYPE") {
  if (!isRight) throw new Mismatch(code, path);
}

const kindOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

function entriesOf(value, path) {
  demand(kindOf(value) === "object", path);
  return Object.entries(value);
}

function put(target, key, value) {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Right for the keys that the models use: snake case, camel case, and an acronym at the end. */
const convert = (key, { keys }) =>
  keys ? key.replace(/(?<=[a-z])_([a-z])/g, (_, c) => c.toUpperCase()).replace(/URLs$/, "Urls") : key;

function isDay(value) {
  if (typeof value !== "string" || !/^\d{4}-\d\d-\d\d$/.test(value)) return false;
  return new Date(value).toJSON()?.startsWith(value);
}

/** The number in a string that holds exactly its JSON text, or else the value as it is. */
function unquoted(value) {
  try {
    return value === value.trim() && typeof JSON.parse(value) === "number" ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

const demandWithin = (size, least, most, path) => demand(!(size < least || size > most), path, "INVALID");

function plain(value, path, options) {
  if (kindOf(value) === "array") return value.map((item, index) => plain(item, [...path, index], options));
  if (kindOf(value) !== "object") return value;
  const result = {};
  for (const [key, member] of Object.entries(value)) {
    demand(!Object.hasOwn(result, convert(key, options)), [...path, key], "KEY_COLLISION");
    put(result, convert(key, options), plain(member, [...path, key], options));
  }
  return result;
}

/** Sorts an object's members into the fields that they fill and the unknown ones that are kept. */
function readMembers(fields, unknownKeys, value, path, options) {
  const filled = new Map();
  const kept = new Map();
  for (const [key, member] of entriesOf(value, path)) {
    const name = convert(key, options);
    const below = [...path, key];
    const field =
      fields.find((one) => (one.from ? one.from === key : one.name === key || one.name === name)) ??
      fields.find((one) => options.keys && !one.from && convert(one.name, options) === name);
    if (field) {
      demand(!filled.has(field.name), below, "KEY_COLLISION");
      const isDefaulted = field.presence === "nullish" && member === null;
      filled.set(field.name, isDefaulted ? ["default"] : map(field.model, member, below, options));
      continue;
    }
    demand(unknownKeys !== "reject", below, "UNKNOWN_KEY");
    if (unknownKeys === "drop" || fields.some((one) => one.name === name)) continue;
    demand(!kept.has(name), below, "KEY_COLLISION");
    kept.set(name, plain(member, below, options));
  }
  return { filled, kept };
}

/** What a fallback gives for a field of this model that is missing, or `undefined` if there is none. */
function rescued({ is, inner }) {
  if (is === "fallback") return "MISSING_FIELD";
  const value = ["nullable", "lazy", "transform"].includes(is) ? rescued(inner) : undefined;
  return value && is === "transform" ? { inner: value } : value;
}

function declared({ fields, Class, unknownKeys, hinted = [], derived }, value, path, options) {
  fields = [...fields, ...hinted];
  const { filled, kept } = readMembers(fields, unknownKeys ?? options.unknownKeys ?? "drop", value, path, options);
  const result = Class ? new Class() : {};
  for (const { name, model, presence, isHidden } of fields) {
    if (isHidden) continue;
    if (filled.has(name)) put(result, name, filled.get(name));
    else if (derived === "partial") continue;
    else if (presence === "defaulted" || presence === "nullish") put(result, name, ["default"]);
    else if (presence !== "optional" && (!Class || result[name] === undefined)) {
      demand(rescued(model), path, "MISSING_FIELD");
      put(result, name, rescued(model));
    }
  }
  for (const [name, member] of kept) put(result, name, member);
  return result;
}

function list(inner, value, path, options) {
  demand(Array.isArray(value), path);
  return value.map((item, index) => map(inner, item, [...path, index], options));
}

function pairs({ inner, options: given }, value, path, options) {
  if (given?.emptyArray && Array.isArray(value) && value.length === 0) return [];
  return entriesOf(value, path).map(([key, member]) => [key, map(inner, member, [...path, key], options)]);
}

function map(model, value, path, options) {
  const same = (inner) => map(inner, value, path, options);
  const { quoted, min, max, minLength, maxLength, pattern, wire, open } = model.options ?? {};
  switch (model.is) {
    case "string":
      demand(typeof value === "string", path);
      demandWithin(value.length, minLength, maxLength, path);
      demand(!pattern || new RegExp(pattern).test(value), path, "INVALID");
      return value;
    case "boolean":
      demand(typeof value === model.is, path);
      return value;
    case "number":
    case "int": {
      const number = quoted ? unquoted(value) : value;
      demand(model.is === "int" ? Number.isSafeInteger(number) : typeof number === "number", path);
      demandWithin(number, min, max, path);
      return number;
    }
    case "bigint":
      demand(typeof value === "string" ? /^-?\d+$/.test(value) : Number.isSafeInteger(value), path);
      return BigInt(value);
    case "date": {
      if (isDay(value)) return new Date(value);
      const time = Math.round(unquoted(value) * { seconds: 1000, milliseconds: 1 }[wire]);
      demand(typeof unquoted(value) === "number" && Math.abs(time) <= 8.64e15, path);
      return new Date(time);
    }
    case "dateDefault":
      return isDay(value) ? new Date(value) : plain(value, path, options);
    case "bigintDefault": {
      const isInteger = typeof value === "string" ? /^-?\d+$/.test(value) : Number.isSafeInteger(value);
      return isInteger ? BigInt(value) : plain(value, path, options);
    }
    case "enum":
      demand(model.values.includes(value) || (open && typeof value === "string"), path);
      return value;
    case "token":
      demand(typeof value === "string" && value in model.table.tokens, path);
      return model.table.tokens[value];
    case "raw":
      return JSON.stringify(value);
    case "any":
      return plain(value, path, options);
    case "check": {
      const checked = plain(value, path, options);
      demand(kindOf(checked) !== "boolean", path, "INVALID");
      return checked;
    }
    case "nullable":
      return value === null ? null : same(model.inner);
    case "lazy":
      return same(model.inner);
    case "fallback":
      try {
        return same(model.inner);
      } catch (error) {
        if (error instanceof Mismatch) return error.code;
        throw error;
      }
    case "transform": {
      const inner = same(model.inner);
      demand(inner !== 0 && inner !== "", path, "INVALID");
      return { inner };
    }
    case "array": {
      const items = list(model.inner, value, path, options);
      demandWithin(items.length, minLength, maxLength, path);
      return items;
    }
    case "arrayTemplate":
      return value === null ? null : list(model.inner, value, path, options);
    case "oneOrMany":
      return Array.isArray(value) ? list(model.inner, value, path, options) : [same(model.inner)];
    case "tuple": {
      demand(Array.isArray(value), path);
      const items = value.map((item, index) => {
        demand(index < model.members.length, [...path, index]);
        return map(model.members[index], item, [...path, index], options);
      });
      demand(items.length === model.members.length, path);
      return items;
    }
    case "record":
      return Object.fromEntries(pairs(model, value, path, options));
    case "map":
      return new Map(pairs(model, value, path, options));
    case "object":
    case "struct":
      return declared(model, value, path, options);
    case "union":
      demand(kindOf(value) in model.byKind, path);
      return same(model.byKind[kindOf(value)]);
    case "choose":
      return same(Array.isArray(value) ? model.ifArray : model.otherwise);
    case "tagged": {
      const [key, tag] = entriesOf(value, path).find(([one]) => one === model.field) ?? [];
      demand(key !== undefined, path, "MISSING_FIELD");
      demand(Object(tag) !== tag, [...path, key]);
      const variant = Object.hasOwn(model.variants, tag) ? model.variants[tag] : model.other;
      demand(variant !== undefined, [...path, key]);
      const tagField = { name: key, model: { is: "any" }, isHidden: variant.is === "struct" };
      return declared({ ...variant, fields: [tagField, ...variant.fields] }, value, path, options);
    }
    case "keyed": {
      const { filled } = readMembers(
        model.fields,
        options.unknownKeys === "reject" ? "reject" : "drop",
        value,
        path,
        options,
      );
      demand(filled.size > 0, path, "MISSING_FIELD");
      demand(filled.size === 1, path);
      const [[kind, inner]] = filled;
      return { kind, value: inner };
    }
  }
}

/** `{ value }` or `{ error: { code, pointer } }`. */
export function referenceOutcome(model, value, options) {
  try {
    return { value: map(model, value, [], options) };
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    return { error: { code: error.code, pointer: error.pointer } };
  }
}

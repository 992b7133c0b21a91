// Compiled alone, with a generic helper around each function whose result is computed.
import * as access from "decant-json/access";

export const everything = <O extends object, Other extends object, K extends string>(
  object: O,
  other: Other,
  key: K,
) => ({
  get: access.get(object, key),
  put: access.put(object, key, 1),
  putIf: access.putIf(object, key, 1),
  updateAll: access.updateAll(object, (value) => value),
  remove: access.remove(object, key),
  pop: access.pop(object, key),
  take: access.take(object, [key]),
  rename: access.rename(object, key, "name"),
  normalize: access.normalize(object),
  toPlain: access.toPlain(object),
  putIn: access.putIn(object, "a.b", 1),
  merge: access.merge(object, other),
  deepMerge: access.deepMerge(object, other),
  defaults: access.defaults(object, other),
  view: access.indifferent(object),
});
export const merged = access.merge({ a: 1 }, { b: "" });
export const plain = access.toPlain(new Date());
export const steps = access.path("a.b").steps;

import { perChild, type Scope } from "../model/scope.js";
import { getOrCreate } from "../objects.js";
import type { Settings } from "../options/settings.js";
import { type Naming, namingFor } from "../plan/wire-naming.js";
import { allHandled } from "../shape/options.js";
import { onUse } from "../shape/recursion.js";
import { resolve } from "../shape/resolve.js";
import type { Field, Hint, Resolved } from "../shape/resolved.js";
import { chooseWriter, taggedWriter, unionWriter } from "./alternatives.js";
import { arrayWriter, hasProperties, mapWriter, recordWriter, tupleWriter, type WriteForStep } from "./collections.js";
import { delegateWriter } from "./delegates.js";
import { type FieldWriter, fieldsWriter, keyedWriter } from "./fields.js";
import { rejectValue, type Write } from "./frame.js";
import { EVERYWHERE, PlainWriter } from "./plain.js";
import { bounded, isTokenOf, rawWriter, scalarWriter } from "./scalars.js";
import { schemaWriter } from "./schemas.js";
import { keepingTags } from "./tags.js";
import {
  fallbackWriter,
  nullableWriter,
  onlyItemWriter,
  optionalWriter,
  refinedWriter,
  transformWriter,
} from "./wrappers.js";
import { Fit, type Writer } from "./writer.js";

/** Turns the resolved tree into writers. What is inside a container is compiled when it is first written. */
export class WriterCompiler {
  private readonly naming: Naming;
  private readonly plain: PlainWriter;
  private readonly plainAsNamed: PlainWriter;
  private readonly writers = new Map<Scope, WeakMap<Resolved, Writer>>();

  constructor(private readonly settings: Settings) {
    const { tokens, codegen } = settings;
    const isToken = tokens === undefined ? null : (key: symbol) => isTokenOf(tokens, key);
    this.naming = namingFor(settings);
    this.plain = new PlainWriter({ wireOf: this.naming.wireOf, isToken, codegen }, this.naming.root);
    this.plainAsNamed = new PlainWriter({ wireOf: null, isToken, codegen }, EVERYWHERE);
  }

  compile(): Write {
    const { as } = this.settings;
    return as === undefined ? this.plain.writeWhole : this.writer(resolve(as, this.naming), this.naming.root).write;
  }

  /** One writer for each node in each scope, so that a recursive shape is compiled once. */
  private writer(shape: Resolved, scope: Scope): Writer {
    const known = getOrCreate(this.writers, scope, () => new WeakMap());
    return getOrCreate(known, shape, () => this.build(shape, scope));
  }

  private children(shape: () => Resolved, scope: Scope): WriteForStep {
    return perChild(scope, (below) => this.writer(shape(), below).write);
  }

  private list(item: () => Resolved, scope: Scope): Writer {
    return arrayWriter(this.children(item, scope), scope.tellsItemsApart);
  }

  private build(shape: Resolved, scope: Scope): Writer {
    const same = (inner: Resolved): Writer => this.writer(inner, scope);
    const withWriters = (fields: readonly Field[]) => fields.map((field) => this.field(field, scope));
    const plain = this.plain.in(scope);
    const { codegen } = this.settings;
    switch (shape.kind) {
      case "string":
      case "number":
      case "int":
        return bounded(scalarWriter(shape), shape);
      case "bigint":
      case "boolean":
      case "date":
      case "enum":
      case "token":
        return scalarWriter(shape);
      case "tag":
        return this.anything(scope);
      case "any":
        return keepingTags(this.anything(scope), shape.tags);
      case "raw":
        return rawWriter();
      case "unshaped":
        return this.unshaped(shape.hint, scope);
      case "check":
        return schemaWriter(shape, plain.write, this.plainAsNamed.writeWhole);
      case "annotated":
        return same(shape.inner);
      case "nullable":
        return nullableWriter(same(shape.inner));
      case "optional":
        return optionalWriter(same(shape.inner), shape);
      case "fallback":
        return fallbackWriter(same(shape.inner));
      case "transform":
        return transformWriter(same(shape.inner), shape);
      case "refine":
        return refinedWriter(same(shape.inner), shape);
      case "delegate":
        return delegateWriter(this.writer(shape.inner, shape.delegate.isVerbatim ? scope.verbatim : scope), shape);
      case "array":
        return bounded(this.list(shape.item, scope), shape);
      case "tuple": {
        const items = shape.items();
        const members = items.map((item) => this.children(() => item.shape, scope));
        return tupleWriter(members, items.filter((item) => item.isRequired).length);
      }
      case "record":
      case "map": {
        const { emptyArray: _onlyForDecode, ...rest } = shape.options;
        allHandled(rest);
        const writerFor = shape.kind === "map" ? mapWriter : recordWriter;
        return keepingTags(writerFor(this.children(shape.value, scope), shape.key && same(shape.key)), shape.tags);
      }
      case "object": {
        const { unknownKeys, instances } = shape;
        return fieldsWriter({ fields: withWriters(shape.fields()), unknownKeys, instances, plain, codegen });
      }
      case "keyed":
        return keyedWriter(withWriters(shape.variants()), withWriters(shape.tagFields), plain, codegen);
      case "union":
        return unionWriter(shape.members.map(same));
      case "oneOrMany":
        return shape.many ? same(shape.many) : onlyItemWriter(same(shape.one));
      case "tagged": {
        const variants = shape.variants(scope.isVerbatim);
        const tags = variants.map(({ tag }) => tag);
        const writers = variants.map((variant) => same(variant.shape));
        return taggedWriter(shape.field, tags, writers);
      }
      case "choose":
        return chooseWriter(shape.pick, (picked) => same(shape.resolve(picked)));
    }
  }

  private anything(scope: Scope): Writer {
    const plain = this.plain.in(scope);
    const write: Write = (value, step, parent) => {
      const copy = plain.write(value, step, parent);
      return copy === undefined ? rejectValue("a JSON value", value, step, parent) : copy;
    };
    return { expected: "a JSON value", write, fit: () => Fit.Loose };
  }

  private field(field: Field, scope: Scope): FieldWriter {
    const { name, wires, shape } = field;
    return { ...field, writer: onUse(() => this.writer(shape, scope.below(wires?.[0] ?? name))) };
  }

  /** A class's field that has no shape is plain data, except for the instances that its default shows. */
  private unshaped(hint: Hint | undefined, scope: Scope): Writer {
    const plain = { ...this.anything(scope), write: this.plain.in(scope).write };
    if (hint?.kind !== "instance" && hint?.kind !== "array") return plain;
    const [typed, takes] =
      hint.kind === "array"
        ? [this.list(() => hint.item, scope), Array.isArray]
        : [this.writer(hint.shape(), scope), hasProperties];
    return { ...plain, write: (value, step, parent) => (takes(value) ? typed : plain).write(value, step, parent) };
  }
}

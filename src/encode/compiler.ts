import { perChild, type Scope } from "../model/scope.js";
import type { Settings } from "../options/settings.js";
import { inspectClass, type TypeHint } from "../plan/classes.js";
import { MAX_LAYERS, rejectEndlessShape, resolveLazy, traitsOf } from "../plan/field-traits.js";
import {
  DEFINITION,
  type Definition,
  definitionOf,
  type ObjectDefinition,
  type StructDefinition,
} from "../shape/definition.js";
import type { Template } from "../shape/types.js";
import { chooseWriter, taggedWriter, unionWriter } from "./alternatives.js";
import { arrayWriter, hasProperties, mapWriter, recordWriter, tupleWriter, type WriteForStep } from "./collections.js";
import { type Field, fieldsWriter, keyedWriter } from "./fields.js";
import { type Naming, namingFor } from "./naming.js";
import { refuseValue, type Write } from "./place.js";
import { EVERYWHERE, PlainWriter } from "./plain.js";
import { bounded, isTokenOf, rawWriter, scalarWriter } from "./scalars.js";
import { schemaWriter } from "./schemas.js";
import { keepingTags, type Tag } from "./tags.js";
import { fallbackWriter, nullableWriter, onlyItemWriter, optionalWriter, transformWriter } from "./wrappers.js";
import { Fit, onUse, type Writer } from "./writer.js";

type Tags = readonly Tag[];

/** Turns shapes into writers. What is inside a container is compiled when it is first written. */
export class WriterCompiler {
  private readonly naming: Naming;
  private readonly plain: PlainWriter;
  private readonly plainAsNamed: PlainWriter;
  private readonly writers = new Map<Scope, WeakMap<object, Writer>>();
  private layers = 0;

  constructor(private readonly settings: Settings) {
    const { tokens, codegen } = settings;
    const isToken = tokens === undefined ? null : (key: symbol) => isTokenOf(tokens, key);
    this.naming = namingFor(settings);
    this.plain = new PlainWriter({ wireOf: this.naming.wireOf, isToken, codegen }, this.naming.root);
    this.plainAsNamed = new PlainWriter({ wireOf: null, isToken, codegen }, EVERYWHERE);
  }

  compile(): Write {
    const { as } = this.settings;
    return as === undefined ? this.plain.writeWhole : this.writer(as, this.naming.root).write;
  }

  private writer(template: Template, scope: Scope, tags: Tags = []): Writer {
    const make = (): Writer => {
      try {
        if (++this.layers > MAX_LAYERS) rejectEndlessShape();
        return this.build(definitionOf(template), scope, tags);
      } finally {
        this.layers--;
      }
    };
    return tags.length > 0 ? make() : this.shared(template, scope, make);
  }

  /** One writer for each source in each scope, so that a recursive shape is compiled once. */
  private shared(source: object, scope: Scope, make: () => Writer): Writer {
    const known = this.writers.get(scope) ?? new WeakMap<object, Writer>();
    this.writers.set(scope, known);
    const writer = known.get(source) ?? make();
    known.set(source, writer);
    return writer;
  }

  private children(template: Template, scope: Scope): WriteForStep {
    return perChild(scope, (below) => this.writer(template, below).write);
  }

  private list(item: Template, scope: Scope): Writer {
    return arrayWriter(this.children(item, scope), scope.tellsItemsApart);
  }

  private build(definition: Definition, scope: Scope, tags: Tags): Writer {
    const same = (inner: Template): Writer => this.writer(inner, scope, tags);
    // A variant is always an object on the wire.
    const isVariant = tags.length > 0;
    const orNull = (writer: Writer): Writer => (isVariant ? writer : nullableWriter(writer));
    switch (definition.kind) {
      case "any":
        return keepingTags(this.anything(scope), tags);
      case "raw":
        return rawWriter();
      case "template":
        return orNull(this.build(definition.inner, scope, tags));
      case "nullable":
        return orNull(same(definition.inner));
      case "optional":
        return optionalWriter(same(definition.inner), definition);
      case "fallback":
        return fallbackWriter(same(definition.inner));
      case "from":
        return same(definition.inner);
      case "lazy":
        return same(resolveLazy(definition));
      case "transform": {
        const implied = tags.map((tag) => ({ ...tag, isImplied: true }));
        return transformWriter(this.writer(definition.inner, scope, implied), definition);
      }
      case "check":
        if (DEFINITION in definition.schema) return same(definition.schema);
        return schemaWriter(definition.schema, this.plain.in(scope).write, this.plainAsNamed.writeWhole, tags);
      case "array":
        return bounded(this.list(definition.inner, scope), definition);
      case "oneOrMany":
        return isVariant ? onlyItemWriter(same(definition.inner)) : this.list(definition.inner, scope);
      case "tuple":
        return tupleWriter(definition.members.map((member) => this.children(member, scope)));
      case "record":
        return keepingTags(recordWriter(this.children(definition.inner, scope)), tags);
      case "map":
        return keepingTags(mapWriter(this.children(definition.inner, scope)), tags);
      case "object":
      case "struct":
        return this.declared(definition, scope, tags);
      case "keyed": {
        const fields = Object.entries(definition.variants).map(([name, variant]) => this.field(name, variant, scope));
        return keyedWriter({ fields, tags, plain: this.plain.in(scope), codegen: this.settings.codegen });
      }
      case "union":
        return unionWriter(definition.members.map(same));
      case "tagged":
        return this.tagged(definition, scope, tags);
      case "choose":
        return chooseWriter(definition.pick, same);
      default:
        return scalarWriter(definition);
    }
  }

  private anything(scope: Scope): Writer {
    const plain = this.plain.in(scope);
    const write: Write = (value, step, parent) => {
      const copy = plain.write(value, step, parent);
      return copy === undefined ? refuseValue("a JSON value", value, step, parent) : copy;
    };
    return { expected: "a JSON value", write, fit: () => Fit.Loose };
  }

  private field(name: string, template: Template, scope: Scope): Field {
    const { wires } = traitsOf(template);
    return {
      name,
      wires,
      isRequired: true,
      writer: onUse(() => this.writer(template, scope.below(wires?.[0] ?? name))),
    };
  }

  private declared(definition: ObjectDefinition | StructDefinition, scope: Scope, tags: Tags): Writer {
    const { fields: shapes } = definition;
    const info = definition.kind === "struct" ? inspectClass(definition) : undefined;
    const isTemplate = definition.kind === "object" && definition.isTemplate === true;
    const fields = (info?.names ?? Object.keys(shapes)).map((name): Field => {
      if (!Object.hasOwn(shapes, name)) {
        const writer = onUse(() => this.hinted(info?.hintFor(name), scope.below(name)));
        return { name, wires: undefined, isRequired: false, writer };
      }
      const traits = traitsOf(shapes[name]);
      const isRequired = !traits.mayBeMissing && !info?.hasDefault(name) && !(isTemplate && traits.isTemplate);
      return { ...this.field(name, shapes[name], scope), isRequired };
    });
    const struct =
      info && definition.kind === "struct"
        ? { type: definition.type, reserves: info.reserves, mayBeReplaced: definition.after !== undefined }
        : undefined;
    const { unknownKeys = isTemplate ? "keep" : "drop", codegen } = this.settings;
    const plain = this.plain.in(scope);
    return fieldsWriter({ fields, tags, unknownKeys: definition.unknownKeys ?? unknownKeys, plain, codegen, struct });
  }

  /** A class's field that has no shape is plain data, but for the instances that its default shows. */
  private hinted(hint: TypeHint | undefined, scope: Scope): Writer {
    const plain = { ...this.anything(scope), write: this.plain.in(scope).write };
    if (hint?.kind !== "struct" && hint?.kind !== "array") return plain;
    const typed = this.shared(hint, scope, () => {
      if (hint.kind === "struct") return hint.create ? this.declared(hint, scope, []) : this.writer(hint.type, scope);
      const writeFor = perChild(scope, (below) => this.hinted(hint.item, below).write);
      return arrayWriter(writeFor, scope.tellsItemsApart);
    });
    const takes = hint.kind === "array" ? Array.isArray : hasProperties;
    return { ...plain, write: (value, step, parent) => (takes(value) ? typed : plain).write(value, step, parent) };
  }

  private tagged({ field, variants, other }: Definition & { kind: "tagged" }, scope: Scope, outer: Tags): Writer {
    const known = Object.keys(variants);
    const isKey = (key: string): boolean => key === field || (!scope.isVerbatim && this.naming.areAlike(key, field));
    const names = other === undefined ? known : [...known, undefined];
    const tags = names.map((name): Tag => ({ field, name, known, isImplied: false, isKey }));
    const writers = tags.map((tag) =>
      this.writer(tag.name === undefined ? (other as Template) : variants[tag.name], scope, [...outer, tag]),
    );
    return taggedWriter(field, tags, writers);
  }
}

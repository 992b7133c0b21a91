import { quote, UsageError } from "../errors.js";
import { withBounds } from "../handlers/bounds.js";
import { generateOnUse } from "../handlers/codegen.js";
import { MapHandler, MembersHandler, TupleHandler } from "../handlers/collections.js";
import {
  detourNode,
  hook,
  IN_ARRAY,
  orNull,
  unionNode,
  withAdvice,
  withBranch,
  wrapNode,
} from "../handlers/combinators.js";
import { fallbackNode, recoveryOf } from "../handlers/fallbacks.js";
import { FieldsHandler, KeyedHandler } from "../handlers/fields.js";
import { bigintOr, DATE_OR_STRING, NULL, nodeOf, reportWrongType, scalarNode } from "../handlers/scalars.js";
import { schemaCheck } from "../handlers/schemas.js";
import { NO_TABLE, SKIP } from "../handlers/skipping.js";
import { fieldOfTag, guardTag, namesTag, TAG_VALUE, type Tag, variantsOf } from "../handlers/tags.js";
import { containerBranch, detourBranch, opaqueWrapper, weak } from "../model/branches.js";
import {
  type Blueprint,
  type Branch,
  Container,
  type ContainerOperation,
  type Context,
  DetourKind,
  type Field,
  Kind,
  type Node,
  type NodeForStep,
  Storage,
  type TaggedDetour,
} from "../model/model.js";
import { INVALID, MISSING } from "../model/no-value.js";
import type { Scope } from "../model/scope.js";
import { getOrCreate } from "../objects.js";
import { checkInterning } from "../options/settings.js";
import {
  type Definition,
  definitionOf,
  type ObjectDefinition,
  type StructDefinition,
  type TaggedDefinition,
} from "../shape/definition.js";
import type { Fields, Template } from "../shape/types.js";
import { type ClassInfo, inspectClass, type TypeHint } from "./classes.js";
import { type FieldTraits, MAX_LAYERS, rejectEndlessShape, resolveLazy, traitsOf } from "./field-traits.js";
import { PlainCompiler } from "./plain.js";

const objectNode = (container: Container): Node => nodeOf("an object", { [Kind.Object]: containerBranch(container) });
const arrayNode = (container: Container): Node => nodeOf("an array", { [Kind.Array]: containerBranch(container) });

const NO_TAGS: Tag[] = [];
const IN_SET = hook("Making a Set", (items: unknown[]) => new Set(items));

const NULL_ADVICE = { [Kind.Null]: "Give null the default too with s.nullish()." };
const PHP_ADVICE = { [Kind.Array]: "Take an empty one with { emptyArray: true }." };

/** Turns shapes into nodes. */
export class Compiler extends PlainCompiler {
  private readonly nodes = new Map<Scope, WeakMap<Tag[], WeakMap<object, Node>>>();
  private layers = 0;

  /** The node for a shape, with everything below it compiled and so checked. */
  compile(template: Template | undefined, scope: Scope, tags: Tag[] = NO_TAGS): Node {
    try {
      return this.complete(() =>
        template === undefined ? this.plain(scope, "data") : this.node(template, scope, tags),
      );
    } catch (error) {
      // Some of them now lack their children.
      this.nodes.clear();
      this.layers = 0;
      throw error;
    }
  }

  private node(template: Template, scope: Scope, tags: Tag[] = NO_TAGS): Node {
    return this.once(template, scope, tags, () => this.build(definitionOf(template), scope, tags));
  }

  /** What `make` gives, made once for each source in each place. */
  private once(source: object, scope: Scope, tags: Tag[], make: () => Node): Node {
    const byTags = getOrCreate(this.nodes, scope, () => new WeakMap());
    const known = getOrCreate(byTags, tags, () => new WeakMap());
    return getOrCreate(known, source, () => {
      if (++this.layers > MAX_LAYERS) rejectEndlessShape();
      const node = make();
      this.layers--;
      return node;
    });
  }

  /** The nodes for one shape among a container's children. */
  private children(template: Template, scope: Scope, hasDefault = false): NodeForStep {
    return this.later(scope, (below) => {
      const node = this.node(template, below);
      if (!hasDefault || node.branches[Kind.Null]) return node;
      return this.once(node, below, NO_TAGS, () => withAdvice(node, NULL_ADVICE));
    });
  }

  private build(definition: Definition, scope: Scope, tags: Tag[]): Node {
    const same = (inner: Template): Node => this.node(inner, scope, tags);
    switch (definition.kind) {
      case "any":
        return this.plain(scope, "data");
      case "raw":
        return detourNode({ kind: DetourKind.Raw });
      case "template":
        return withBranch(this.build(definition.inner, scope, tags), Kind.Null, weak(NULL));
      case "optional": {
        const node = same(definition.inner);
        if (!definition.isNullish) return node;
        const defaulted = wrapNode(
          node,
          hook("A default", () => definition.fallback?.()),
        );
        return withBranch(node, Kind.Null, defaulted.branches[Kind.Null] as Branch);
      }
      case "from":
        return same(definition.inner);
      case "lazy":
        return same(resolveLazy(definition));
      case "nullable":
        return orNull(same(definition.inner));
      case "fallback":
        return fallbackNode(same(definition.inner), recoveryOf(definition));
      case "union":
        return unionNode(definition.members.map(same));
      case "transform":
        return wrapNode(same(definition.inner), hook("A transform", definition.apply));
      case "check":
        return wrapNode(this.plain(scope, "named"), schemaCheck(definition.schema));
      case "array":
        return withBounds(arrayNode(this.list(scope, this.children(definition.inner, scope))), definition);
      case "oneOrMany": {
        const one = wrapNode(same(definition.inner), IN_ARRAY);
        const container = this.list(scope, this.children(definition.inner, scope));
        return withBranch(one, Kind.Array, containerBranch(container), `${one.expected} or an array`);
      }
      case "tuple": {
        const members = definition.members.map((member) => this.children(member, scope));
        const nodeForStep: NodeForStep = (index) => members[index as number](index);
        const container = new Container(Storage.CustomArray, new TupleHandler(nodeForStep, members.length), NO_TABLE);
        container.operation = { kind: "tuple", length: members.length, nodeForStep };
        return arrayNode(container);
      }
      case "record":
      case "map": {
        const node = this.dictionary(definition.kind, this.children(definition.inner, scope), scope);
        return definition.emptyArray ? this.orEmptyArray(node, definition.kind, scope) : withAdvice(node, PHP_ADVICE);
      }
      case "object":
      case "struct":
        return this.declared(definition, scope, tags);
      case "keyed":
        return this.keyed(definition.variants, scope, tags);
      case "tagged":
        return this.tagged(definition, scope, tags);
      case "choose":
        return this.choose(definition.pick, scope, tags);
      default:
        return withBounds(scalarNode(definition), definition);
    }
  }

  private declared(definition: ObjectDefinition | StructDefinition, scope: Scope, tags: Tag[]): Node {
    const classInfo = definition.kind === "struct" ? inspectClass(definition) : undefined;
    const isTemplate = definition.kind === "object" && definition.isTemplate === true;
    const fields = (classInfo?.names ?? Object.keys(definition.fields)).map((name): Field => {
      const isShaped = Object.hasOwn(definition.fields, name);
      const traits: FieldTraits = isShaped ? traitsOf(definition.fields[name]) : { mayBeMissing: true };
      const hasDefault = !!traits.fallback || classInfo?.hasDefault(name);
      const mayBeMissing = traits.mayBeMissing || hasDefault || (isTemplate && traits.isTemplate);
      const nodeForStep = isShaped
        ? this.children(definition.fields[name], scope, hasDefault)
        : this.hinted(classInfo?.hintFor(name), scope);
      const { wires, fallback, recovery } = traits;
      return { name, wires, nodeForStep, isRequired: !mayBeMissing, fallback, recovery };
    });
    const unknownKeys = definition.unknownKeys ?? this.settings.unknownKeys ?? (isTemplate ? "keep" : "drop");
    checkInterning({ unknownKeys, tokens: this.settings.tokens });
    const tagged = addTags(fields, tags, scope, classInfo !== undefined);
    const container = this.slotted(FieldsHandler, tagged, unknownKeys, scope, classInfo);
    if (this.settings.codegen) generateOnUse(container, (container.handler as FieldsHandler).blueprint);
    const after = definition.kind === "struct" ? definition.after : undefined;
    if (after === undefined) return objectNode(container);
    const finish = (instance: never): unknown => {
      const replacement = after(instance);
      return replacement === undefined ? instance : replacement;
    };
    return wrapNode(objectNode(container), hook("An after hook", finish, true));
  }

  /** The nodes for a class's field that has no shape. */
  private hinted(hint: TypeHint | undefined, scope: Scope): NodeForStep {
    if (hint === undefined) return this.plainChildren(scope, "data");
    return this.later(scope, (below) => this.once(hint, below, NO_TAGS, () => this.lenient(hint, below)));
  }

  /** Plain data, but for the kind of value that can become the hinted type. */
  private lenient(hint: TypeHint, scope: Scope): Node {
    const plain = this.plain(scope, "data");
    const taking = (kind: Kind, from: Node): Node => withBranch(plain, kind, from.branches[kind] as Branch);
    switch (hint.kind) {
      case "date":
        return withBranch(plain, Kind.String, DATE_OR_STRING);
      case "bigint": {
        const bare = withBranch(plain, Kind.Number, bigintOr(plain.readers[Kind.Number], Kind.Number));
        return withBranch(bare, Kind.String, bigintOr(plain.readers[Kind.String], Kind.String));
      }
      case "map":
        return taking(Kind.Object, this.dictionary("map", this.plainChildren(scope, "data"), scope));
      case "set":
        return taking(Kind.Array, wrapNode(plain, IN_SET));
      case "array":
        return withBranch(plain, Kind.Array, containerBranch(this.list(scope, this.hinted(hint.item, scope))));
      case "struct":
        return taking(Kind.Object, hint.create ? this.declared(hint, scope, NO_TAGS) : this.node(hint.type, scope));
    }
  }

  private dictionary(kind: "record" | "map", values: NodeForStep, scope: Scope): Node {
    const [storage, Handler] = kind === "map" ? [Storage.CustomObject, MapHandler] : [Storage.Members, MembersHandler];
    const naming = { ...this.naming(scope, "named"), convert: null };
    const container = this.keeping(storage, new Handler(naming, values), { kind: "members" }, false);
    this.setAlike(container, scope, values);
    return objectNode(container);
  }

  /** Makes a dictionary take `[]`, unless another member of its union takes arrays. */
  private orEmptyArray(node: Node, kind: "record" | "map", scope: Scope): Node {
    const finish = (items: unknown[], context: Context): unknown => {
      if (items.length > 0) return reportWrongType(context, "an object or []", Kind.Array);
      return kind === "map" ? new Map() : {};
    };
    const branch = wrapNode(this.plain(scope, "named"), opaqueWrapper(finish)).branches[Kind.Array] as Branch;
    return withBranch(node, Kind.Array, weak(branch));
  }

  private keyed(variants: Fields, scope: Scope, tags: Tag[]): Node {
    const fields = Object.entries(variants).map(([name, template]): Field => {
      const nodeForStep = this.children(template, scope);
      return { name, wires: traitsOf(template).wires, nodeForStep, isRequired: false };
    });
    const rejects = this.settings.unknownKeys === "reject" && tags.length === 0;
    return objectNode(this.slotted(KeyedHandler, fields, rejects ? "reject" : "drop", scope));
  }

  private slotted(
    Handler: typeof FieldsHandler,
    fields: Field[],
    unknownKeys: Blueprint["unknownKeys"],
    scope: Scope,
    classInfo?: ClassInfo,
  ): Container {
    const nodeForExtra = this.plainChildren(scope, "data");
    const blueprint = {
      fields,
      create: classInfo?.create,
      reserves: classInfo?.reserves,
      unknownKeys,
      nodeForExtra,
      scope,
    };
    const handler = new Handler({ ...this.naming(scope, "data"), unknownKeys }, blueprint);
    const operation: ContainerOperation =
      Handler === FieldsHandler ? { kind: "fields", blueprint } : { kind: "members" };
    const container = this.keeping(
      Storage.Fields,
      handler,
      operation,
      scope.convert !== null || fields.some((field) => field.wires),
    );
    container.blank = fields.map(() => MISSING);
    return container;
  }

  private tagged(definition: TaggedDefinition, scope: Scope, tags: Tag[]): Node {
    const { field } = definition;
    const detour: TaggedDetour = {
      kind: DetourKind.Tagged,
      field,
      variantNodes: new Map(),
      convert: scope.convert,
      isTag: (wire) => namesTag(wire, field, scope),
      container: (handler) => this.keys.container(Storage.CustomObject, handler, { converts: false, watches: false }),
      tagPrefixes: [],
      probe: null,
    };
    this.putOff(() => {
      if (tags.length > MAX_LAYERS) rejectEndlessShape();
      for (const [tag, variant] of variantsOf(definition)) {
        const node = this.node(variant, scope, [...tags, tag]);
        if (!node.branches[Kind.Object]) {
          throw new UsageError(
            `The variant ${quote(tag.value ?? "other")} of s.tagged() takes ${node.expected}, not an object.`,
          );
        }
        detour.variantNodes.set(tag.value, node);
      }
    });
    return nodeOf("an object", { [Kind.Object]: detourBranch(detour) });
  }

  private choose(choice: (value: unknown) => Template, scope: Scope, tags: Tag[]): Node {
    const chooser = hook("The function of s.choose()", choice);
    const pick = (value: unknown, context: Context): Node => {
      const template = chooser.finish(value, context);
      if (template === INVALID) return SKIP;
      if (template === undefined || template === null) {
        context.reportIssue({ code: "INVALID", problem: "The function of s.choose() found no shape for the value" });
        return SKIP;
      }
      const chosen = this.compile(template as Template, scope, tags);
      if (chosen === node) throw new UsageError("The function of s.choose() returned that same shape.");
      return chosen;
    };
    const node = detourNode({ kind: DetourKind.Choose, plain: this.plain(scope, "shown"), pickNode: pick });
    return node;
  }
}

/** A plain object keeps its tag, as its first field unless it declares one; a class keeps it only if it has the field. */
function addTags(fields: Field[], tags: Tag[], scope: Scope, isClass: boolean): Field[] {
  const added: Field[] = [];
  for (const tag of tags) {
    const declared = fieldOfTag(fields, tag, scope);
    const nodeForStep: NodeForStep = declared?.nodeForStep ?? (() => TAG_VALUE);
    const guards = new Map<Node, Node>();
    const guarded: NodeForStep = (step) => {
      const node = nodeForStep(step);
      return getOrCreate(guards, node, () => guardTag(node, tag));
    };
    if (declared) Object.assign(declared, { nodeForStep: guarded, tagField: tag.field } satisfies Partial<Field>);
    else {
      const { field: name } = tag;
      added.push({
        name,
        tagField: name,
        nodeForStep: guarded,
        isRequired: true,
        isHidden: isClass,
      });
    }
  }
  return [...added, ...fields];
}

import { quote, UsageError } from "../errors.js";
import { withBounds } from "../handlers/bounds.js";
import { generateOnUse } from "../handlers/codegen.js";
import { type KeyCheck, MapHandler, MembersHandler, TupleHandler } from "../handlers/collections.js";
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
import { delegateNode } from "../handlers/delegates.js";
import { fallbackNode } from "../handlers/fallbacks.js";
import { FieldsHandler, KeyedHandler } from "../handlers/fields.js";
import { keyCheck } from "../handlers/record-keys.js";
import { bigintOr, DATE_OR_STRING, NULL, nodeOf, reportWrongType, scalarNode } from "../handlers/scalars.js";
import { refinement, schemaCheck } from "../handlers/schemas.js";
import { NO_TABLE, SKIP } from "../handlers/skipping.js";
import { guardTag, namesTag, TAG_VALUE } from "../handlers/tags.js";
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
import { Scope } from "../model/scope.js";
import { getOrCreate } from "../objects.js";
import { checkInterning, type Settings } from "../options/settings.js";
import { allHandled } from "../shape/options.js";
import { optionalWith } from "../shape/presence.js";
import { type ResolveSettings, resolve } from "../shape/resolve.js";
import type { Field as DeclaredField, Hint, Instances, Resolved, ResolvedOf } from "../shape/resolved.js";
import type { Template } from "../shape/types.js";
import { PlainCompiler } from "./plain.js";

const objectNode = (container: Container): Node => nodeOf("an object", { [Kind.Object]: containerBranch(container) });
const arrayNode = (container: Container): Node => nodeOf("an array", { [Kind.Array]: containerBranch(container) });

const IN_SET = /* @__PURE__ */ hook("Making a Set", (items: unknown[]) => new Set(items));

const NULL_ADVICE = { [Kind.Null]: "Give null the default too with s.nullish()." };
const PHP_ADVICE = { [Kind.Array]: "Take an empty one with { emptyArray: true }." };

/** How shapes are resolved for decoding. */
export function resolveSettingsFor(settings: Settings): ResolveSettings {
  return { unknownKeys: settings.unknownKeys, keys: Scope.root(settings), marked: null };
}

/** Turns the resolved tree into a plan's nodes. */
export class Compiler extends PlainCompiler {
  private readonly nodes = new Map<Scope, WeakMap<object, Node>>();
  private readonly resolveSettings = resolveSettingsFor(this.settings);

  /** Compiles a shape and all its descendants at once, so that a bad shape throws here and not while decoding. */
  compile(template: Template | undefined, scope: Scope): Node {
    return this.compileAll(() =>
      template === undefined ? this.plain(scope, "data") : this.node(resolve(template, this.resolveSettings), scope),
    );
  }

  private compileAll(make: () => Node): Node {
    try {
      return this.withQueue(make);
    } catch (error) {
      // Drop the half-built nodes, whose children were still in the queue.
      this.nodes.clear();
      throw error;
    }
  }

  private node(shape: Resolved, scope: Scope): Node {
    return this.once(shape, scope, () => this.build(shape, scope));
  }

  /** Memoises `make` by source and scope. */
  private once(source: object, scope: Scope, make: () => Node): Node {
    const known = getOrCreate(this.nodes, scope, () => new WeakMap());
    return getOrCreate(known, source, make);
  }

  /** Compiles the shape of a container's child. The node depends on the key or index only under `verbatim`. */
  private children(shape: () => Resolved, scope: Scope, hasDefault = false): NodeForStep {
    return this.deferChildren(scope, (below) => {
      const node = this.node(shape(), below);
      if (!hasDefault || node.branches[Kind.Null]) return node;
      return this.once(node, below, () => withAdvice(node, NULL_ADVICE));
    });
  }

  private build(shape: Resolved, scope: Scope): Node {
    const same = (inner: Resolved): Node => this.node(inner, scope);
    switch (shape.kind) {
      case "string":
      case "number":
      case "int":
        return withBounds(scalarNode(shape), shape);
      case "bigint":
      case "boolean":
      case "date":
      case "enum":
      case "token":
        return scalarNode(shape);
      case "tag":
        return TAG_VALUE;
      case "any":
        return this.plain(scope, "data");
      case "raw":
        return detourNode({ kind: DetourKind.Raw });
      case "unshaped":
        return shape.hint ? this.hinted(shape.hint, scope) : this.plain(scope, "data");
      case "check":
        return wrapNode(this.plain(scope, "named"), schemaCheck(shape));
      case "annotated":
        return same(shape.inner);
      case "nullable":
        return shape.isImplicit ? withBranch(same(shape.inner), Kind.Null, weak(NULL)) : orNull(same(shape.inner));
      case "optional": {
        const { inner, makeDefault, replacesNull } = shape;
        const node = same(inner);
        if (!replacesNull || !node.branches[Kind.Null]) return node;
        const useDefault = hook("A default", () => makeDefault?.());
        return withBranch(node, Kind.Null, wrapNode(node, useDefault).branches[Kind.Null] as Branch);
      }
      case "fallback":
        return fallbackNode(same(shape.inner), shape.recovery);
      case "transform":
        return wrapNode(same(shape.inner), hook("A transform", shape.apply));
      case "refine":
        return wrapNode(same(shape.inner), refinement(shape));
      case "delegate":
        return this.delegate(shape, shape.delegate.isVerbatim ? scope.verbatim : scope);
      case "array":
        return withBounds(arrayNode(this.list(scope, this.children(shape.item, scope))), shape);
      case "tuple":
        return this.tuple(shape, scope);
      case "record":
      case "map":
        return this.record(shape, scope, false);
      case "object":
        return this.object(shape, scope);
      case "keyed": {
        const fields = shape
          .variants()
          .map((variant) => ({ ...this.field(variant, scope), ...optionalWith(undefined) }));
        return objectNode(this.fieldsContainer(KeyedHandler, fields, shape.unknownKeys, scope, undefined));
      }
      case "union":
        return unionNode(shape.members.map(same));
      case "oneOrMany": {
        const one = wrapNode(same(shape.one), IN_ARRAY);
        const many = shape.many && same(shape.many).branches[Kind.Array];
        return many ? withBranch(one, Kind.Array, many, `${one.expected} or an array`) : one;
      }
      case "tagged":
        return this.tagged(shape, scope);
      case "choose":
        return this.choose(shape, scope);
    }
  }

  private delegate(shape: ResolvedOf<"delegate">, scope: Scope): Node {
    const { inner, delegate } = shape;
    if (inner.kind === "any") return delegateNode(this.plain(scope, "named"), shape);
    if (inner.kind === "record") return delegateNode(this.record(inner, scope, delegate.dropsProto), shape);
    if (inner.kind === "object") return delegateNode(this.object(inner, scope, true), shape);
    if (inner.kind === "tagged") return delegateNode(this.tagged(inner, scope, true), shape);
    return delegateNode(this.node(inner, scope), shape);
  }

  private record(shape: ResolvedOf<"record" | "map">, scope: Scope, dropsProto: boolean): Node {
    const { emptyArray, ...rest } = shape.options;
    allHandled(rest);
    const checkKey = shape.key ? keyCheck(shape.key) : null;
    const node = this.dictionary(shape.kind, this.children(shape.value, scope), checkKey, scope, dropsProto);
    return emptyArray ? this.orEmptyArray(node, shape.kind, scope) : withAdvice(node, PHP_ADVICE);
  }

  private tuple(shape: ResolvedOf<"tuple">, scope: Scope): Node {
    const items = shape.items();
    const members = items.map((item) => this.children(() => item.shape, scope));
    const nodeForStep: NodeForStep = (index) => members[index as number](index);
    const container = new Container(Storage.CustomArray, new TupleHandler(nodeForStep, items), NO_TABLE);
    container.operation = { kind: "tuple", length: members.length, nodeForStep };
    return arrayNode(container);
  }

  private field(declared: DeclaredField, scope: Scope, isForeign = false): Field {
    const { name, wires, shape, isRequired, makeDefault, recovery, hasDefault, tags, isHidden } = declared;
    const unguarded = this.children(() => shape, scope, hasDefault && !isForeign);
    const guards = new Map<Node, Node>();
    const guarded: NodeForStep = (step) => {
      const node = unguarded(step);
      return getOrCreate(guards, node, () => tags.reduce(guardTag, node));
    };
    const nodeForStep = tags.length > 0 ? guarded : unguarded;
    const tagField = tags.at(-1)?.field;
    const explainMissing = shape.kind === "delegate" ? shape.delegate.explainMissing : null;
    return { name, wires, nodeForStep, isRequired, makeDefault, recovery, tagField, explainMissing, isHidden };
  }

  private object({ fields, unknownKeys, instances }: ResolvedOf<"object">, scope: Scope, isForeign = false): Node {
    checkInterning({ unknownKeys, tokens: this.settings.tokens });
    const compiled = fields().map((field) => this.field(field, scope, isForeign));
    const container = this.fieldsContainer(FieldsHandler, compiled, unknownKeys, scope, instances, isForeign);
    if (this.settings.codegen) generateOnUse(container, (container.handler as FieldsHandler).blueprint);
    const after = instances?.after;
    if (after === undefined) return objectNode(container);
    const finish = (instance: never): unknown => {
      const replacement = after(instance);
      return replacement === undefined ? instance : replacement;
    };
    return wrapNode(objectNode(container), hook("An after hook", finish, true));
  }

  /** Plain data, except for the kind of value that can become the hinted type. */
  private hinted(hint: Hint, scope: Scope): Node {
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
        return taking(Kind.Object, this.dictionary("map", this.plainChildren(scope, "data"), null, scope));
      case "set":
        return taking(Kind.Array, wrapNode(plain, IN_SET));
      case "array": {
        const items = this.children(() => hint.item, scope);
        return withBranch(plain, Kind.Array, containerBranch(this.list(scope, items)));
      }
      case "instance":
        return taking(Kind.Object, this.node(hint.shape(), scope));
    }
  }

  private dictionary(
    kind: "record" | "map",
    values: NodeForStep,
    checkKey: KeyCheck | null,
    scope: Scope,
    dropsProto = false,
  ): Node {
    const Handler = kind === "map" ? MapHandler : MembersHandler;
    const storage = kind === "record" && checkKey === null ? Storage.Members : Storage.CustomObject;
    const naming = { ...this.naming(scope, "named"), convert: null };
    const isPlainRecord = storage === Storage.Members && !dropsProto;
    const operation: ContainerOperation = isPlainRecord ? this.dictionaryOperation(naming) : { kind: "members" };
    const container = this.objectContainer(
      storage,
      new Handler(naming, values, checkKey, dropsProto),
      operation,
      false,
    );
    this.setItemNode(container, scope, values);
    return objectNode(container);
  }

  /** Makes a record or a map accept `[]` as empty. In a union, a member that takes arrays has precedence. */
  private orEmptyArray(node: Node, kind: "record" | "map", scope: Scope): Node {
    const finish = (items: unknown[], context: Context): unknown => {
      if (items.length > 0) return reportWrongType(context, "an object or []", Kind.Array);
      return kind === "map" ? new Map() : {};
    };
    const branch = wrapNode(this.plain(scope, "named"), opaqueWrapper(finish)).branches[Kind.Array] as Branch;
    return withBranch(node, Kind.Array, weak(branch));
  }

  private fieldsContainer(
    Handler: typeof FieldsHandler,
    fields: Field[],
    unknownKeys: Blueprint["unknownKeys"],
    scope: Scope,
    instances: Instances | undefined,
    isForeign = false,
  ): Container {
    const nodeForExtra = this.plainChildren(scope, "data");
    const blueprint = {
      fields,
      create: instances?.create,
      reserves: instances?.reserves,
      unknownKeys,
      nodeForExtra,
      isForeign,
      scope,
    };
    const handler = new Handler({ ...this.naming(scope, "data"), unknownKeys }, blueprint);
    const operation: ContainerOperation =
      Handler === FieldsHandler ? { kind: "fields", blueprint } : { kind: "members" };
    const container = this.objectContainer(
      Storage.Fields,
      handler,
      operation,
      scope.convert !== null || fields.some((field) => field.wires),
    );
    container.blank = fields.map(() => MISSING);
    return container;
  }

  private tagged({ field, variants }: ResolvedOf<"tagged">, scope: Scope, isForeign = false): Node {
    const detour: TaggedDetour = {
      kind: DetourKind.Tagged,
      isForeign,
      field,
      variantNodes: new Map(),
      convert: scope.convert,
      isTag: (wire) => namesTag(wire, field, scope),
      container: (handler) =>
        this.keys.container(Storage.CustomObject, handler, { converts: false, seesEveryKey: false }),
      tagPrefixes: [],
      probe: null,
    };
    this.defer(() => {
      for (const { tag, shape } of variants(scope.isVerbatim)) {
        const node = this.node(shape, scope);
        if (!node.branches[Kind.Object]) {
          throw new UsageError(
            `The variant ${quote(tag.name ?? "other")} of s.tagged() takes ${node.expected}, not an object.`,
          );
        }
        detour.variantNodes.set(tag.name, node);
      }
    });
    return nodeOf("an object", { [Kind.Object]: detourBranch(detour) });
  }

  private choose(shape: ResolvedOf<"choose">, scope: Scope): Node {
    const chooser = hook("The function of s.choose()", shape.pick);
    const chosenNodes = new WeakMap<Template, Node>();
    const compile = (template: Template): Node => this.compileAll(() => this.node(shape.resolve(template), scope));
    const pickNode = (value: unknown, context: Context): Node => {
      const template = chooser.finish(value, context);
      if (template === INVALID) return SKIP;
      if (template === undefined || template === null) {
        context.reportIssue({ code: "INVALID", problem: "The function of s.choose() found no shape for the value" });
        return SKIP;
      }
      const chosen = getOrCreate(chosenNodes, template as Template, () => compile(template as Template));
      if (chosen === node) throw new UsageError("The function of s.choose() returned that same shape.");
      return chosen;
    };
    const node = detourNode({ kind: DetourKind.Choose, plain: this.plain(scope, "shown"), pickNode });
    return node;
  }
}

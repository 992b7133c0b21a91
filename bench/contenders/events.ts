// Tasks on a list of events, each of which names its kind in a tag.
import { decoder, s, type Template } from "../../dist/index.js";
import { EVENT_TAG } from "../documents/generated.ts";
import type { Task } from "../harness/timing.ts";
import { buildShape } from "../shapes/build.ts";
import { type Classes, declareClasses } from "../shapes/classes.ts";
import { expectedResult } from "../shapes/expected.ts";
import { inferType } from "../shapes/infer.ts";
import { withDates } from "../shapes/stricter.ts";
import type { Members, ObjectType, Type } from "../shapes/type.ts";
import { bytesTask, type Dataset, valuesOf } from "./dataset.ts";

const tagOf = (event: Members) => String(event[EVENT_TAG]);

function intoVariants(dataset: Dataset, typeOf: (events: Members[]) => Type, classes?: Classes): Task {
  const events = valuesOf(dataset).flat() as Members[];
  const types: Record<string, Type> = {};
  const variants: Record<string, Template> = {};
  for (const tag of new Set(events.map(tagOf))) {
    const type = typeOf(events.filter((event) => tagOf(event) === tag)) as ObjectType;
    const untagged = { ...type, fields: type.fields.filter(({ key }) => key !== EVENT_TAG) };
    // The class declares the tag, so that its instances keep it.
    const Model = classes && declareClasses(type, classes).get(type);
    if (Model) classes.set(untagged, Model);
    types[tag] = type;
    variants[tag] = buildShape(untagged, { classes });
  }
  const reused = decoder({ as: s.array(s.tagged(EVENT_TAG, variants)), keys: "camel" });
  return bytesTask(dataset, reused.decode, (parsed) =>
    (parsed as Members[]).map((event) => expectedResult(types[tagOf(event)], event, { classes })),
  );
}

export const intoTaggedObjects = (dataset: Dataset): Task => intoVariants(dataset, inferType);

export const intoTaggedClasses = (dataset: Dataset): Task =>
  intoVariants(dataset, (events) => withDates(inferType(events), events), new Map());

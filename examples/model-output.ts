// Shows a language model's JSON while it is still being written.
import { setTimeout } from "node:timers/promises";
import { decodePartial, s } from "decant-json";

class Recipe {
  title = "";
  prepMinutes = 0;
  steps: string[] = [];
}

/** Stands in for the text deltas of a model's reply. */
async function* deltas(): AsyncGenerator<string> {
  const reply = '{"title":"Flatbread","prep_minutes":25,"steps":["Mix flour and water","Rest, then fry"]}';
  for (let from = 0; from < reply.length; from += 12) yield await setTimeout(20, reply.slice(from, from + 12));
}

const recipe = s.struct(Recipe, { prepMinutes: s.int(), steps: s.array(s.string()) });

for await (const soFar of decodePartial(deltas(), { as: recipe, keys: "camel" })) {
  console.log(`${soFar.title} (${soFar.prepMinutes} min): ${soFar.steps?.join(" / ")}`);
}

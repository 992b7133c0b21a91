// Shows a language model's JSON while it is still being written. The reply is Server-Sent Events, each with a piece of
// the answer, and the answer is JSON in a Markdown fence.
import type { RequestListener } from "node:http";
import { setTimeout } from "node:timers/promises";
import { decodeEach, decodePartial, s } from "decant-json";
import { withServer } from "./loopback.ts";

const ANSWER = `Here you are:
\`\`\`json
{"title":"Flatbread","prep_minutes":25,"steps":[{"text":"Mix flour and water"},{"text":"Rest, then fry"}]}
\`\`\``;

/** Stands in for a model's API. */
const model: RequestListener = async (_request, response) => {
  response.writeHead(200, { "content-type": "text/event-stream" });
  for (let from = 0; from < ANSWER.length; from += 12) {
    const choices = [{ delta: { content: ANSWER.slice(from, from + 12) } }];
    response.write(`data: ${JSON.stringify({ choices })}\n\n`);
    await setTimeout(20);
  }
  response.end("data: [DONE]\n\n");
};

class Recipe {
  title = "";
  prepMinutes = 0;
  steps: { text: string }[] = [];
}

const recipe = s.struct(Recipe, { prepMinutes: s.int(), steps: s.array(s.object({ text: s.string() })) });

await withServer(model, async (url) => {
  const pieces = decodeEach(await fetch(url), {
    format: "sse",
    at: "choices[].delta.content",
    as: s.nullish(s.string(), ""),
    requireOk: true,
  });
  const snapshots = decodePartial(pieces, {
    as: recipe,
    keys: "camel",
    allow: ["surroundingText"],
    snapshots: "immutable",
  });

  // As a view would, this draws only the steps that are not the objects it drew last time.
  let drawn: readonly unknown[] = [];
  for await (const { title, prepMinutes, steps = [] } of snapshots) {
    const changed = steps.filter((step, index) => step !== drawn[index]);
    console.log(`${title} (${prepMinutes} min), redrawn: ${changed.map(({ text = "" }) => text).join(" / ")}`);
    drawn = steps;
  }
});

// Shows a language model's tool calls while it is still writing them. The reply is Server-Sent Events in the style of
// Anthropic's Messages API: each call is a numbered block, and the pieces of two calls' arguments may alternate.
import type { RequestListener } from "node:http";
import { setTimeout } from "node:timers/promises";
import { DecodeError, decodeEach, decoder, type PartialParser, s } from "decant-json";
import { withServer } from "./loopback.ts";

const start = (index: number, name: string) => ({
  type: "content_block_start",
  index,
  content_block: { type: "tool_use", name },
});
const piece = (index: number, json: string) => ({
  type: "content_block_delta",
  index,
  delta: { type: "input_json_delta", partial_json: json },
});
const stop = (index: number) => ({ type: "content_block_stop", index });

const REPLY = [
  { type: "message_start" },
  start(0, "save_recipe"),
  piece(0, '{"title":"Flat'),
  start(1, "list_recipes"),
  { type: "ping" },
  piece(0, 'bread","prep_minutes":2'),
  piece(1, ""),
  stop(1),
  piece(0, '5,"steps":["Mix flour and wat'),
  piece(0, 'er","Rest, then fry"]}'),
  stop(0),
  { type: "message_stop" },
];
const OVERLOADED = [
  ...REPLY.slice(0, 3),
  { type: "error", error: { type: "overloaded_error", message: "Overloaded" } },
];

/** Stands in for a model's API. At /busy it fails after it has answered 200 and begun. */
const model: RequestListener = async (request, response) => {
  response.writeHead(200, { "content-type": "text/event-stream" });
  for (const event of request.url === "/busy" ? OVERLOADED : REPLY) {
    response.write(`event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`);
    await setTimeout(20);
  }
  response.end();
};

const recipe = s.object({ title: s.string(), prepMinutes: s.int(), steps: s.array(s.string()) });

const TOOLS = {
  save_recipe: decoder({ as: recipe, keys: "camel" }),
  // A call with no arguments sends no JSON at all, so it gets the default.
  list_recipes: decoder({ as: s.optional(s.object({ limit: s.int() }), { limit: 10 }) }),
};

const EVENTS = {
  content_block_start: s.object({
    index: s.int(),
    contentBlock: s.object({ name: s.optional(s.enum(["save_recipe", "list_recipes"])) }),
  }),
  content_block_delta: s.object({ index: s.int(), delta: s.object({ partialJson: s.optional(s.string(), "") }) }),
  content_block_stop: s.object({ index: s.int() }),
  message_stop: s.object({}),
};

async function showToolCalls(url: string): Promise<void> {
  const events = decodeEach(await fetch(url), {
    format: "sse",
    // Other types are passed over, except an error, which is thrown.
    events: Object.keys(EVENTS),
    as: s.tagged("type", EVENTS),
    keys: "camel",
    requireOk: true,
  });
  const calls = new Map<number, { name: string; parser: PartialParser }>();
  for await (const event of events) {
    if (event.type === "message_stop") return;
    const call = calls.get(event.index);
    if (event.type === "content_block_start") {
      // A block of text has no name.
      const { name } = event.contentBlock;
      if (name !== undefined) calls.set(event.index, { name, parser: TOOLS[name].partial() });
    } else if (call !== undefined && event.type === "content_block_delta") {
      const soFar = call.parser.write(event.delta.partialJson);
      if (soFar !== undefined) console.log(`${call.name} so far: ${JSON.stringify(soFar)}`);
    } else if (call !== undefined) console.log(`${call.name} is ready: ${JSON.stringify(call.parser.end())}`);
  }
  // This API sends no [DONE], so `requireDone` cannot check the end.
  throw new Error("The reply was cut off.");
}

await withServer(model, async (url) => {
  await showToolCalls(url);
  await showToolCalls(new URL("/busy", url).href).catch((error: unknown) => {
    if (!(error instanceof DecodeError)) throw error;
    console.log(error.message);
  });
});

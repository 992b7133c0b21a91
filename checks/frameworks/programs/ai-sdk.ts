import assert from "node:assert/strict";
import { generateText, NoObjectGeneratedError, Output, tool } from "ai";
import { MockLanguageModelV4 } from "ai/test";
import { decoder, s } from "decant-json";

type Reply = Awaited<ReturnType<MockLanguageModelV4["doGenerate"]>>;

function modelThatGives(...content: Reply["content"]): MockLanguageModelV4 {
  const usage = {
    inputTokens: { total: 1, noCache: 1, cacheRead: undefined, cacheWrite: undefined },
    outputTokens: { total: 1, text: 1, reasoning: undefined },
  };
  const finishReason = { unified: content[0].type === "text" ? "stop" : "tool-calls", raw: undefined } as const;
  return new MockLanguageModelV4({ doGenerate: { content, finishReason, usage, warnings: [] } });
}

const trip = s.object({
  cityName: s.describe(s.string({ minLength: 1 }), "Where to go"),
  leavesOn: s.date({ wire: "date" }),
  nights: s.optional(s.int({ min: 1, max: 30 }), 1),
});

const expectedSchema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "object",
  properties: {
    cityName: { type: "string", minLength: 1, description: "Where to go" },
    leavesOn: { type: "string", format: "date" },
    nights: { type: "integer", minimum: 1, maximum: 30, default: 1 },
  },
  required: ["cityName", "leavesOn"],
  // The SDK adds this.
  additionalProperties: false,
};

const TRIP = '{"cityName":"Oslo","leavesOn":"2024-05-01"}';
const prompt = "Plan a trip.";

// Structured output.
{
  const model = modelThatGives({ type: "text", text: TRIP });
  const { output } = await generateText({ model, prompt, output: Output.object({ schema: trip }) });
  assert.equal(output.leavesOn.getUTCFullYear() + output.nights, 2025);
  // @ts-expect-error: the output is typed
  assert.equal(output.country, undefined);
  assert.deepEqual(model.doGenerateCalls[0].responseFormat, { type: "json", schema: expectedSchema });

  const wrong = modelThatGives({ type: "text", text: TRIP.replace("Oslo", "") });
  const refused = generateText({ model: wrong, prompt, output: Output.object({ schema: trip }) });
  await assert.rejects(refused, NoObjectGeneratedError.isInstance);
}

// A decoder takes the keys in whichever style the model writes them.
{
  const model = modelThatGives({ type: "text", text: '{"city_name":"Oslo","leaves_on":"2024-05-01"}' });
  const schema = decoder({ as: trip, keys: "camel" });
  const { output } = await generateText({ model, prompt, output: Output.object({ schema }) });
  assert.equal(output.cityName.toUpperCase(), "OSLO");
}

// A tool.
{
  const book = tool({
    inputSchema: trip,
    execute: ({ cityName, leavesOn, nights }) => `${cityName} ${leavesOn.toISOString()} ${nights.toFixed()}`,
  });
  const model = modelThatGives(
    { type: "tool-call", toolCallId: "right", toolName: "book", input: TRIP },
    { type: "tool-call", toolCallId: "wrong", toolName: "book", input: '{"cityName":"Oslo"}' },
  );
  const { toolResults, content } = await generateText({ model, prompt, tools: { book } });
  assert.deepEqual(
    toolResults.map(({ output }) => output),
    ["Oslo 2024-05-01T00:00:00.000Z 1"],
  );
  const [failure] = content.filter((part) => part.type === "tool-error");
  assert.equal(failure.toolCallId, "wrong");
  assert.match(String(failure.error), /leavesOn.* is missing/);
  const [offered] = model.doGenerateCalls[0].tools ?? [];
  assert.deepEqual(offered.type === "function" && offered.inputSchema, expectedSchema);
}

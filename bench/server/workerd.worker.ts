import { type Endpoint, makeDecoder, makeSchema, replyTo } from "./endpoint.ts";

function readerFor({ usesDecant, type }: Endpoint): (request: Request) => Promise<unknown> {
  if (usesDecant) return makeDecoder(type).decodeAsync;
  const schema = makeSchema(type);
  return async (request) => schema.parse(await request.json());
}

/** Runs at module level, and gives the Worker's `fetch` handler. */
export function startUp(endpoint: Endpoint): (request: Request) => Promise<Response> {
  const read = readerFor(endpoint);
  return async (request) => {
    try {
      return new Response(replyTo(request.url, await read(request)));
    } catch (error) {
      return new Response(String(error), { status: 400 });
    }
  };
}

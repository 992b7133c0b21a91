// Fuzzes an HTTP handler: whatever the body, it must answer 200, 400 or 413.
import type { IncomingMessage, ServerResponse } from "node:http";
import { DecodeError, decoder, s, untrustedLimits } from "decant-json";
import { fuzz } from "decant-json/fuzz";
import { withServer } from "./loopback.ts";

const signup = s.object({ email: s.string(), age: s.optional(s.int()), tags: s.array(s.string()) });
const options = { as: signup, limits: { ...untrustedLimits, totalBytes: 16_384 } };
const bodies = decoder(options);

async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    const { email } = await bodies.decodeAsync(request);
    response.end(email.toLowerCase());
  } catch (error) {
    const status = error instanceof DecodeError ? (error.limit === "totalBytes" ? 413 : 400) : 500;
    response.writeHead(status).end();
  }
}

await withServer(handle, async (url) => {
  const statuses = new Set<number>();
  async function post(body: Uint8Array<ArrayBuffer>): Promise<void> {
    const response = await fetch(url, { method: "POST", body });
    await response.arrayBuffer();
    if (response.status >= 500) throw new Error(`The handler answered ${response.status}.`);
    statuses.add(response.status);
  }
  await fuzz(post, { ...options, runs: 300, seed: 1 });
  console.log("Answers seen:", [...statuses].sort().join(", "));
});

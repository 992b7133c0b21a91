// Fuzzes an HTTP handler: whatever the body, it must answer 200, 400 or 413.
import { DecodeError, decoder, s } from "decant-json";
import { fuzz } from "decant-json/fuzz";
import { withServer } from "./loopback.js";

const signup = s.object({ email: s.string(), age: s.optional(s.int()), tags: s.array(s.string()) });
const options = { as: signup, limits: { totalBytes: 16_384, depth: 16 } };
const bodies = decoder(options);

async function handle(request, response) {
  try {
    const { email } = await bodies.decodeAsync(request);
    response.end(email.toLowerCase());
  } catch (error) {
    const status = error instanceof DecodeError ? (error.limit === "totalBytes" ? 413 : 400) : 500;
    response.writeHead(status).end();
  }
}

await withServer(handle, async (url) => {
  const statuses = new Set();
  async function post(body) {
    const response = await fetch(url, { method: "POST", body });
    await response.arrayBuffer();
    if (response.status >= 500) throw new Error(`The handler answered ${response.status}.`);
    statuses.add(response.status);
  }
  await fuzz(post, { ...options, runs: 300, seed: 1 });
  console.log("Answers seen:", [...statuses].sort().join(", "));
});

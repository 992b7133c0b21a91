// A node:http server for the endpoint in the file that its argument names. It announces its port as workerd does.
import { readFileSync, writeSync } from "node:fs";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { type Endpoint, makeDecoder, makeSchema, replyTo } from "./endpoint.ts";

const CONTROL_FD = 3;

/** Uses events, which cost less than the stream's async iterator. */
const gather = (request: IncomingMessage) =>
  new Promise<Buffer>((resolve, reject) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () => resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)));
    request.on("error", reject);
  });

function readerFor({ usesDecant, type }: Endpoint): (request: IncomingMessage) => Promise<unknown> {
  if (usesDecant) return makeDecoder(type).decodeAsync;
  const schema = makeSchema(type);
  return async (request) => schema.parse(JSON.parse((await gather(request)).toString()));
}

const read = readerFor(JSON.parse(readFileSync(process.argv[2], "utf8")));

const server = createServer(async (request, response) => {
  try {
    response.end(replyTo(request.url ?? "", await read(request)));
  } catch (error) {
    response.writeHead(400).end(String(error));
  }
});
server.keepAliveTimeout = 0;
server.listen(0, "127.0.0.1", () => {
  writeSync(CONTROL_FD, `${JSON.stringify({ port: (server.address() as AddressInfo).port })}\n`);
});

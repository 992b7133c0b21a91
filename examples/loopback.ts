import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";

/** Serves `handler` on a free loopback port while `use` runs with its URL. */
export async function withServer<Result>(
  handler: RequestListener,
  use: (url: string) => Promise<Result>,
): Promise<Result> {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    return await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

// A client for a paged API. Items stream out of each page, and the cursor beside them comes from the envelope.
import type { IncomingMessage, ServerResponse } from "node:http";
import { decoder, type Infer, s } from "decant-json";
import { withServer } from "./loopback.ts";

const order = s.object({ orderId: s.int(), placedAt: s.date() });
type Order = Infer<typeof order>;

const pages = decoder({
  at: "orders[*]",
  as: order,
  envelope: s.object({ nextPage: s.nullable(s.string()) }),
  keys: "camel",
});

async function* allOrders(base: string): AsyncGenerator<Order> {
  let path: string | null = "/orders?page=1";
  while (path !== null) {
    const response: Response = await fetch(base + path);
    const orders = pages.decodeEach(response);
    yield* orders;
    path = orders.envelope.nextPage;
  }
}

function servePage(request: IncomingMessage, response: ServerResponse): void {
  const page = Number(request.url?.split("=")[1]);
  const orders = [2 * page - 1, 2 * page].map((id) => ({ order_id: id, placed_at: `2025-03-0${id}T09:00:00Z` }));
  response.end(JSON.stringify({ orders, next_page: page < 3 ? `/orders?page=${page + 1}` : null }));
}

await withServer(servePage, async (base) => {
  for await (const { orderId, placedAt } of allOrders(base)) console.log(orderId, placedAt.toISOString());
});

// A client for a paged API. Items stream out of each page, and the cursor beside them comes from the envelope.
import { decoder, s } from "decant-json";
import { withServer } from "./loopback.js";

const pages = decoder({
  at: "orders[*]",
  as: s.object({ orderId: s.int(), placedAt: s.date() }),
  envelope: s.object({ nextPage: s.nullable(s.string()) }),
  keys: "camel",
});

async function* allOrders(base) {
  for (let path = "/orders?page=1"; path !== null; ) {
    const orders = pages.decodeEach(await fetch(base + path));
    yield* orders;
    path = orders.envelope.nextPage;
  }
}

function servePage(request, response) {
  const page = Number(request.url.split("=")[1]);
  const orders = [2 * page - 1, 2 * page].map((id) => ({ order_id: id, placed_at: `2025-03-0${id}T09:00:00Z` }));
  response.end(JSON.stringify({ orders, next_page: page < 3 ? `/orders?page=${page + 1}` : null }));
}

await withServer(servePage, async (base) => {
  for await (const order of allOrders(base)) console.log(order.orderId, order.placedAt.toISOString());
});

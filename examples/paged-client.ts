// A client for a paged API that reads, edits and writes back. Items stream out of each page, and the cursor beside
// them comes from the envelope. The server has changed since the shapes were written, and no order loses anything.
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { convertKey, decodeAsync, decoder, encode, type Infer, ResponseError, s } from "decant-json";
import { withServer } from "./loopback.ts";

// A PUT replaces the whole order, so each object keeps the keys that it does not declare.
const keep = { unknownKeys: "keep" } as const;

const order = s.object(
  {
    orderId: s.int(),
    deliverOn: s.date({ wire: "date" }),
    street: s.from("address_line_1", s.string()),
    note: s.nullish(s.string()),
    quantities: s.record(s.int({ min: 1 })),
    payment: s.tagged("type", { card: s.object({ lastDigits: s.string() }, keep) }, { other: s.object({}, keep) }),
  },
  keep,
);
type Order = Infer<typeof order>;

/** Camel case, for the keys that come back from it unchanged. `address_line_2` does not. */
function reversibleCamel(key: string): string {
  const name = convertKey(key, "camel");
  return convertKey(name, "snake") === key ? name : key;
}

const reading = { keys: reversibleCamel, requireOk: true } as const;
const pages = decoder({
  ...reading,
  at: "orders[*]",
  as: order,
  envelope: s.object({ nextPage: s.nullable(s.string()) }),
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

async function save(base: string, edited: Order): Promise<Order> {
  const response = await fetch(`${base}/orders/${edited.orderId}`, {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: encode(edited, { as: order, keys: "snake" }),
  });
  return decodeAsync(response, { ...reading, as: order });
}

const card = { type: "card", last_digits: "4242" };
const usual = {
  deliver_on: "2025-03-01",
  address_line_1: "1 Quay St",
  quantities: { greenTea_500g: 1 },
  payment: card,
};

/** The second order has a new field, the third a new kind of payment, and the fourth a `null`. */
const stored = [
  { order_id: 1, ...usual },
  { order_id: 2, ...usual, address_line_2: "Unit 4" },
  { order_id: 3, ...usual, payment: { type: "voucher", voucher_code: "SPRING" } },
  { order_id: 4, ...usual, note: null },
  { order_id: 5, ...usual },
];

async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const number = Number(request.url?.split(/[=/]/).at(-1));
  if (request.method === "GET") {
    const next = 2 * number < stored.length ? `/orders?page=${number + 1}` : null;
    response.end(JSON.stringify({ orders: stored.slice(2 * number - 2, 2 * number), next_page: next }));
  } else if (number === 5) response.writeHead(409).end("Already shipped");
  else {
    stored[number - 1] = JSON.parse(await text(request));
    response.end(JSON.stringify(stored[number - 1]));
  }
}

await withServer(serve, async (base) => {
  for await (const found of allOrders(base)) {
    try {
      const saved = await save(base, { ...found, deliverOn: new Date("2025-03-08") });
      console.log(`${saved.orderId} (${saved.payment.type}) is due on ${saved.deliverOn.toISOString().slice(0, 10)}`);
    } catch (error) {
      if (!(error instanceof ResponseError)) throw error;
      console.log(`${found.orderId} was refused: ${error.status} ${error.body}`);
    }
  }
});
for (const one of stored) console.log(JSON.stringify(one));

import { Random } from "./random.ts";
import { escapeNonAscii } from "./text.ts";

export interface Document {
  name: string;
  text: string;
}

export type Maker<Value = unknown> = (random: Random) => Value;

export const price = (random: Random) => random.integer(100, 99_999) / 100;

const user = (random: Random) => ({
  user_id: random.integer(1, 9_999_999),
  screen_name: `${random.word()}_${random.integer(1, 999)}`,
  display_name: random.words(1, 3, 0.2),
  avatar_url: random.url(),
  is_verified: random.chance(0.1),
  home_page: random.chance(0.4) ? random.url() : null,
});

const order = (random: Random) => ({
  order_id: random.hex(24),
  created_at: random.timestamp(),
  payment_status: random.pick(["paid", "pending", "refunded"]),
  customer: user(random),
  shipping_address: { street_line: random.words(2, 4), city: random.word(), postal_code: random.hex(5) },
  line_items: random.list(1, 5, () => ({
    sku: random.hex(8),
    product_name: random.words(2, 5),
    quantity: random.integer(1, 9),
    unit_price: price(random),
  })),
  ...(random.chance(0.2) && { gift_note: random.words(3, 12) }),
  total_amount: price(random),
});

const post = (random: Random) => ({
  post_id: random.integer(1e14, 9e14),
  posted_at: random.timestamp(),
  author: user(random),
  body_text: random.list(1, 3, () => random.words(4, 25, 0.5)).join("\n"),
  source_html: `<a href="${random.url()}">${random.word()}</a>`,
  hash_tags: random.list(0, 4, () => random.word()),
  reply_to_id: random.chance(0.3) ? random.integer(1e14, 9e14) : null,
  like_count: random.integer(0, 5000),
});

const logEntry = (random: Random) => ({
  logged_at: random.timestamp(),
  level: random.pick(["debug", "info", "warn", "error"]),
  ...(random.chance(0.7) && { trace_id: random.hex(32) }),
  ...(random.chance(0.5) && { http_request: { method: "GET", url: random.url(), status: random.integer(200, 504) } }),
  message: random.words(3, 15),
  ...(random.chance(0.3) && { error_code: random.chance(0.5) ? random.integer(1, 99) : random.word() }),
  ...(random.chance(0.5) && { elapsed_ms: price(random) }),
});

const region = (random: Random) => ({
  region_name: random.words(1, 2),
  area_km2: price(random),
  is_coastal: random.chance(0.5),
  outline: random.list(100, 400, () => [random.fraction() * 360 - 180, random.fraction() * 180 - 90]),
});

const product = (random: Random) => ({
  productName: random.words(2, 4, 0.1),
  inStock: random.chance(0.8),
  categoryIds: random.list(1, 6, () => random.integer(1e8, 4e8)),
  parentId: random.chance(0.2) ? random.integer(1e8, 4e8) : null,
  offers: random.list(0, 4, () => ({ sellerId: random.integer(1, 9999), amount: random.integer(500, 90_000) })),
});

const article = (random: Random) => ({
  article_id: random.integer(1, 99_999),
  headline: random.words(4, 9),
  published_at: random.timestamp(),
  body_markdown: random.list(4, 12, () => random.words(30, 90)).join("\n\n"),
});

export const many = <Item>(random: Random, count: number, make: Maker<Item>) =>
  random.list(count, count, () => make(random));

const KINDS: Record<string, Maker<string>> = {
  articles: (random) => JSON.stringify(many(random, 60, article)),
  catalogue: (random) =>
    JSON.stringify({
      products: Object.fromEntries(many(random, 1500, () => [random.integer(1e8, 4e8), product(random)])),
    }),
  logs: (random) => JSON.stringify(many(random, 400, logEntry)),
  orders: (random) => JSON.stringify({ next_cursor: random.hex(16), orders: many(random, 25, order) }),
  outlines: (random) => JSON.stringify({ regions: many(random, 80, region) }),
  posts: (random) => JSON.stringify({ posts: many(random, 700, post) }),
  "posts-escaped": (random) => escapeNonAscii(JSON.stringify({ posts: many(random, 300, post) })),
};

/** Documents that stand in for the corpus: long text, data keys, ragged records, floats, many scripts, escapes. */
export const generateDocuments = (): Document[] =>
  Object.entries(KINDS).map(([name, make], index) => ({ name, text: make(new Random(index + 1)) }));

/** A request body of exactly 300 bytes. */
export function generateSmallBody(): string {
  const random = new Random(300);
  const body = {
    customer_id: random.integer(1, 9_999_999),
    email_address: `${random.word()}@example.com`,
    is_gift: false,
    shipping_address: { street_line: random.words(2, 2), city: random.word(), postal_code: random.hex(5) },
    line_items: many(random, 2, () => ({ sku: random.hex(6), quantity: random.integer(1, 9), price: price(random) })),
    note: "",
  };
  body.note = random.words(40, 40).slice(0, 300 - JSON.stringify(body).length);
  return JSON.stringify(body);
}

/** A page of orders, of about 100 KB. */
export const generateReply = (): string => JSON.stringify({ orders: many(new Random(100), 134, order) });

export const EVENT_TAG = "type";

/** Events whose kinds all have the same fields, so that one plain object can describe them too. */
export function generateEvents(tagComes: "first" | "last"): string {
  const events = many(new Random(400), 500, (random) => {
    const tag = { [EVENT_TAG]: random.pick(["opened", "closed", "assigned", "commented"]) };
    const rest = {
      id: random.hex(10),
      created_at: random.timestamp(),
      actor: user(random),
      summary: random.words(3, 10),
    };
    return tagComes === "first" ? { ...tag, ...rest } : { ...rest, ...tag };
  });
  return JSON.stringify(events);
}

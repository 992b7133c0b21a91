// A made-up page of a wine merchant's orders. It is the same every time, so that timings can be compared.
import type { Task } from "../messages.ts";

const ORDERS = 40_000;

const GRAPES = ["Riesling", "Mourvèdre", "Grüner Veltliner", "Pinot Noir", "Albariño", "Nebbiolo", "Chenin Blanc"];
const GIVEN_NAMES = ["Ada", "Björn", "Chidi", "Dolores", "Emre", "Farah", "Goran", "Hana", "Inês", "Jun"];
const FAMILY_NAMES = ["Okafor", "Lindqvist", "Moreau", "Tanaka", "Kowalski", "Haddad", "Silva", "Brennan"];
const CITIES = [
  { city_name: "Lisbon", country_code: "PT" },
  { city_name: "Kraków", country_code: "PL" },
  { city_name: "Osaka", country_code: "JP" },
  { city_name: "Cape Town", country_code: "ZA" },
  { city_name: "Toronto", country_code: "CA" },
];
const NOTES = [
  "Leave it with the neighbour.",
  'Write "Happy birthday" on the card.',
  "Ring twice.\nThe bell is faint.",
];

let seed: number;

/** From 0 to just under `limit`, by Lehmer's generator. */
function below(limit: number): number {
  seed = (seed * 48_271) % 0x7fffffff;
  return seed % limit;
}

const oneOf = <Choice>(choices: readonly Choice[]): Choice => choices[below(choices.length)];

const lineItem = () => ({
  wine_id: 1 + below(900),
  grape_name: oneOf(GRAPES),
  bottle_count: 1 + below(12),
  unit_price: (750 + below(6000)) / 100,
});

const payment = () =>
  below(4) === 0
    ? { type: "transfer", bank_reference: `TR-${below(1e9)}` }
    : { type: "card", last_digits: String(1000 + below(9000)), is_verified: below(10) > 0 };

const order = (index: number) => ({
  order_id: 100_001 + index,
  placed_at: new Date(Date.UTC(2024, 0, 1) + index * 600_000 + below(600) * 1000),
  customer: { full_name: `${oneOf(GIVEN_NAMES)} ${oneOf(FAMILY_NAMES)}`, ...oneOf(CITIES) },
  line_items: Array.from({ length: 1 + below(5) }, lineItem),
  payment: payment(),
  delivery_note: below(3) === 0 ? oneOf(NOTES) : null,
  gift_wrap: below(8) === 0 || undefined,
});

export const sample: Task<"sample"> = async () => {
  seed = 1;
  const orders = Array.from({ length: ORDERS }, (_, index) => order(index));
  return { result: new Blob([JSON.stringify({ total_count: ORDERS, next_page: null, orders })]) };
};

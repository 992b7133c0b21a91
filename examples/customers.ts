// Decodes an HTTP response into classes while it arrives.
import { decodeAsync, s } from "decant-json";
import { withServer } from "./loopback.ts";

class Address {
  city = "";
  state = "";
}

class Customer {
  id = 0;
  fullName = "";
  addresses: Address[] = [];
}

const reply = JSON.stringify({
  _links: { self: "/customers" },
  _embedded: {
    customers: [
      { id: 1, full_name: "Harbour Supplies", addresses: [{ city: "Portland", state: "ME" }], added_later: true },
      { id: 2, full_name: "Mesa Bakery" },
    ],
  },
});

await withServer(
  (_request, response) => response.end(reply),
  async (url) => {
    const customers: Customer[] = await decodeAsync(await fetch(url), {
      at: "_embedded.customers",
      as: [s.struct(Customer, { addresses: [Address] })],
      keys: "camel",
    });
    console.dir(customers, { depth: null });
  },
);

import { DecodeError, decoder, s } from "decant-json";
import { get } from "decant-json/access";

const orders = decoder({ as: s.object({ orderId: s.int() }), keys: "camel" });

export async function middleware(request) {
  try {
    return Response.json({ id: get(await orders.decodeAsync(request), "orderId"), runtime: EdgeRuntime });
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return Response.json(error.toProblem({ keys: "snake" }), { status: 400 });
  }
}

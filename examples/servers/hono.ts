// Hono 4. The decoder takes the Web Request, so only the call of `serve` is particular to Node.
import { serve } from "@hono/node-server";
import { DecodeError } from "decant-json";
import { Hono } from "hono";
import { orders, PROBLEM_TYPE, problemFor } from "./order.ts";

const app = new Hono();

app.post("/orders", async (context) => {
  try {
    return context.json(await orders.decodeAsync(context.req.raw), 201);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const problem = problemFor(error);
    return context.json(problem, problem.status, { "content-type": PROBLEM_TYPE });
  }
});

serve({ fetch: app.fetch, port: Number(process.env.PORT ?? 3000), hostname: "127.0.0.1" }, ({ port }) => {
  console.log(`http://127.0.0.1:${port}/orders`);
});

// Express 5. With no express.json() before the route, the request is still a stream.
import type { AddressInfo } from "node:net";
import { DecodeError } from "decant-json";
import express, { type NextFunction, type Request, type Response } from "express";
import { orders, PROBLEM_TYPE, problemFor } from "./order.ts";

const app = express();

app.post("/orders", async (request, response) => {
  response.status(201).json(await orders.decodeAsync(request));
});

app.use((error: unknown, _request: Request, response: Response, next: NextFunction) => {
  if (!(error instanceof DecodeError)) return next(error);
  const problem = problemFor(error);
  response.status(problem.status).type(PROBLEM_TYPE).json(problem);
});

const server = app.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", (error) => {
  if (error) throw error;
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/orders`);
});

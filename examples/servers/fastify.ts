// Fastify 5. The decoder is the body parser of this scope's routes.
import type { Readable } from "node:stream";
import { DecodeError } from "decant-json";
import Fastify, { type FastifyRequest } from "fastify";
import { orders, PROBLEM_TYPE, problemFor } from "./order.ts";

const app = Fastify();

app.register(async (scope) => {
  scope.removeAllContentTypeParsers();
  scope.addContentTypeParser("application/json", (_request: FastifyRequest, payload: Readable) =>
    orders.decodeAsync(payload),
  );

  scope.setErrorHandler((error, _request, reply) => {
    if (!(error instanceof DecodeError)) throw error;
    const problem = problemFor(error);
    return reply.code(problem.status).type(PROBLEM_TYPE).send(problem);
  });

  scope.post("/orders", (request, reply) => {
    // Fastify calls no parser for a request with neither a body nor a content type.
    if (request.body === undefined) return reply.code(400).send({ message: "The request has no body." });
    return reply.code(201).send(request.body);
  });
});

console.log(`${await app.listen({ port: Number(process.env.PORT ?? 3000), host: "127.0.0.1" })}/orders`);

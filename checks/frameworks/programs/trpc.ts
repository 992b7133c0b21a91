import assert from "node:assert/strict";
import { createTRPCClient, httpLink, TRPCClientError } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { decoder, s } from "decant-json";

const booking = s.object({ roomId: s.int({ min: 1 }), from: s.date(), nights: s.optional(s.int(), 1) });

const t = initTRPC.create();
const router = t.router({
  book: t.procedure
    .input(booking)
    .output(s.string())
    .mutation(({ input }) => `${input.roomId.toFixed()} ${input.from.getUTCFullYear()} ${input.nights.toFixed()}`),
  room: t.procedure.input(decoder({ as: booking, keys: "camel" })).query(({ input }) => input.roomId),
});

/** Hands each request straight to the router. */
const link = httpLink<typeof router>({
  url: "http://127.0.0.1/trpc",
  fetch: (url, init) => fetchRequestHandler({ endpoint: "/trpc", router, req: new Request(url, init as RequestInit) }),
});
const client = createTRPCClient<typeof router>({ links: [link] });

const from = "2024-05-01";
assert.equal(await client.book.mutate({ roomId: 7, from }), "7 2024 1");
assert.equal(await client.room.query({ room_id: 7, from }), 7);

const isBadRequest = (message: RegExp) => (error: unknown) =>
  error instanceof TRPCClientError && error.data.code === "BAD_REQUEST" && message.test(error.message);

// @ts-expect-error: the id is a number
await assert.rejects(client.book.mutate({ roomId: "7", from }), isBadRequest(/Expected an integer/));
// @ts-expect-error: the date is required
await assert.rejects(client.book.mutate({ roomId: 7 }), isBadRequest(/"from" is missing/));
// @ts-expect-error: also under a decoder
await assert.rejects(client.room.query({ room_id: "7", from }), isBadRequest(/Expected an integer/));
await assert.rejects(client.book.mutate({ roomId: 0, from }), isBadRequest(/at least 1/));

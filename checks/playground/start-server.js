import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** Starts the server as a user would, and gives its address to every test. */
export default async function startServer({ provide }) {
  const server = spawn(
    process.execPath,
    ["--import", "tsx", fileURLToPath(new URL("../../playground/serve.ts", import.meta.url))],
    {
      env: { ...process.env, PORT: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  for await (const line of createInterface(server.stdout)) {
    const [address] = line.match(/http:\S+/) ?? [];
    if (address === undefined) continue;
    provide("address", address);
    return () => void server.kill();
  }
  throw new Error("The server ended without printing its address.");
}

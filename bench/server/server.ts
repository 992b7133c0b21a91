// Starts a server on the loopback interface, sends it requests and reads the CPU time that it spent on them.
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Agent, type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { bundleWorker } from "../harness/builds.ts";
import type { Runtime } from "../harness/engines.ts";
import { start } from "../harness/processes.ts";
import { configureWorkerd } from "../harness/workerd.ts";
import type { Endpoint } from "./endpoint.ts";

export const CONNECTIONS = 8;

export interface Server {
  /** Gives the text of the reply. */
  post(path: string, body: Uint8Array): Promise<string>;
  /** Posts the bodies in turn, in whole passes, for at least this long. Gives the server's CPU microseconds for each. */
  load(bodies: Uint8Array[], milliseconds: number): Promise<number>;
  stop(): Promise<void>;
}

export const canReadCpuTime = (): boolean => existsSync("/proc/self/schedstat");

/** Counts every thread, so compilation and garbage collection in the background are included. */
function cpuMicroseconds(pid: number | undefined): number {
  const threads = `/proc/${pid}/task`;
  const nanoseconds = (id: string) => Number.parseInt(readFileSync(join(threads, id, "schedstat"), "utf8"), 10);
  return readdirSync(threads).reduce((sum, id) => sum + nanoseconds(id), 0) / 1000;
}

async function commandFor(endpoint: Endpoint, { engine, build }: Runtime): Promise<string[]> {
  if (engine.platform === "workerd") {
    const file = await bundleWorker("server/workerd", build, "workerd");
    const socket = '(name = "http", address = "127.0.0.1:0", http = (), service = "main")';
    const config = configureWorkerd(file, endpoint, "{ fetch: (request) => started(request) }", socket);
    return [...engine.command, "serve", "--control-fd=3", config];
  }
  const input = join(build.folder, "endpoint.json");
  writeFileSync(input, JSON.stringify(endpoint));
  return [...engine.command, await bundleWorker("server/node", build, "node"), input];
}

export async function startServer(endpoint: Endpoint, runtime: Runtime): Promise<Server> {
  const { child, finished } = start(await commandFor(endpoint, runtime), ["ignore", "inherit", "inherit", "pipe"]);
  const endedEarly = finished.then(() => Promise.reject(new Error("its server ended before it listened")));
  const [announcement] = await Promise.race([once(createInterface(child.stdio[3] as Readable), "line"), endedEarly]);
  const { port } = JSON.parse(announcement);
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });

  async function post(path: string, body: Uint8Array): Promise<string> {
    const headers = { "content-type": "application/json", "content-length": body.length };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request({ host: "127.0.0.1", port, path, method: "POST", headers, agent }, resolve).on("error", reject).end(body);
    });
    const reply = await text(response);
    if (response.statusCode !== 200) throw new Error(`its server answered ${response.statusCode}: ${reply}`);
    return reply;
  }

  async function load(bodies: Uint8Array[], milliseconds: number): Promise<number> {
    const cpuBefore = cpuMicroseconds(child.pid);
    const deadline = performance.now() + milliseconds;
    let sent = 0;
    const keepSending = async () => {
      while (sent === 0 || sent % bodies.length !== 0 || performance.now() < deadline) {
        await post("/", bodies[sent++ % bodies.length]);
      }
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, keepSending));
    return (cpuMicroseconds(child.pid) - cpuBefore) / sent;
  }

  async function stop(): Promise<void> {
    agent.destroy();
    child.kill("SIGKILL");
    // It ends with that signal, which `finished` takes for a failure.
    await finished.catch(() => {});
  }

  return { post, load, stop };
}

// Serves the built application on a loopback port, posts each argument to it, and prints the answers.
import { createServer } from "node:http";
import next from "next";

const server = createServer();
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const { port } = server.address();
const application = next({ dir: import.meta.dirname, hostname: "127.0.0.1", port, quiet: true });
await application.prepare();
server.on("request", application.getRequestHandler());

const answers = [];
for (const body of process.argv.slice(2)) {
  const response = await fetch(`http://127.0.0.1:${port}/`, { method: "POST", body });
  answers.push([response.status, await response.json()]);
}
console.log(JSON.stringify(answers));
process.exit();

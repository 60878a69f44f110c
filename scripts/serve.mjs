// @ts-check
// Serves dist/ to this machine, on $PORT or the first free port from 8080.
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { fail, root } from "./lib/shell.mjs";

let port = Number(process.env.PORT ?? 8080);
const server = createServer(sirv(join(root, "dist"), { dev: true }));
server.on("listening", () => console.log(`cache-playground is at http://localhost:${port}/`));
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) fail(`Cannot serve on port ${port}: ${error.message}`);
  server.listen(++port, "127.0.0.1");
});
server.listen(port, "127.0.0.1");

import { setTimeout as sleep } from "node:timers/promises";
import { log } from "../../lib/core/logger.mjs";
import { isStopping, setStopping } from "../../lib/core/stopping.mjs";

/**
 * @typedef {import("node:http").IncomingMessage} Request
 * @typedef {import("node:http").ServerResponse} Response
 */

/**
 * Answers a server's requests so that it can stop without cutting one off.
 * @param {import("node:http").Server} server
 * @param {(request: Request, response: Response) => Promise<unknown>} handle
 * @param {number} delayMs how long it still takes requests once it is no longer ready
 * @returns {{ turnUnready(): Promise<void>, drain(): Promise<void> }}
 */
export function serveUntilDrained(server, handle, delayMs) {
  /** @type {Set<Promise<unknown>>} */
  const openRequests = new Set();
  server.on("request", (request, response) => {
    // A busy proxy would otherwise keep its connection in use, and the server alive, until the deadline.
    if (isStopping()) response.setHeader("connection", "close");
    const answered = new Promise((resolve) => response.once("close", resolve));
    const handled = handle(request, response).catch((err) => {
      log.error({ err }, "request broken off");
      response.destroy();
    });
    // Work goes on without its client until the reply begins. After that, Next.js may wait for a lost client for ever.
    const done = answered.then(() => response.headersSent || handled).finally(() => openRequests.delete(done));
    openRequests.add(done);
  });

  /** @type {Promise<void> | undefined} */
  let noticeGiven;
  const turnUnready = () => {
    setStopping(true);
    return (noticeGiven ??= sleep(delayMs));
  };
  // Waits for requests, not for connections: browsers keep unused ones open.
  const drain = async () => {
    await turnUnready();
    server.close();
    while (openRequests.size > 0) await Promise.all(openRequests);
  };
  return { turnUnready, drain };
}

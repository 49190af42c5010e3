// Plain JavaScript, so that no TypeScript loader sits between Next.js and its compiled pages.
import { once } from "node:events";
import { createServer } from "node:http";
import next from "next";
import { logStrayOutput } from "../../lib/core/logger.mjs";
import { addSecurityHeaders, isForged, refuseForged } from "./browser-guards.mjs";
import { clientAddress } from "./client-address.mjs";
import { serveUntilDrained } from "./drain.mjs";
import { serveParent } from "./lifetime.mjs";

/**
 * @typedef {{ dev: boolean, host: string, port: number, trustedProxies: number, addressHeader: string,
 *   shutdownDelayMs: number, isHttps: boolean }} WebSettings
 */

/** @type {WebSettings} */
const { dev, host, port, trustedProxies, addressHeader, shutdownDelayMs, isHttps } = JSON.parse(process.argv[2] ?? "");

// Longer than a proxy's usual 60 seconds, so that it never reuses a connection that we are just closing.
const server = createServer({ keepAliveTimeout: 65_000 });
const app = next({ dev, hostname: host, port, httpServer: server });
await app.prepare();
const handle = app.getRequestHandler();
/** Set by lib/homepage/shortcut.ts once a homepage has been asked for. */
const built = /** @type {{ membershipOneShortcut?: (request: unknown, response: unknown) => Promise<boolean> }} */ (
  globalThis
);

/**
 * Next.js answers 500 to a broken percent escape in a path's parameter. As plain text, it is a value like any other.
 * @param {string} target
 * @returns {string}
 */
function withReadablePath(target) {
  const [path = ""] = target.split("?", 1);
  try {
    decodeURIComponent(path);
    return target;
  } catch {
    return path.replaceAll("%", "%25") + target.slice(path.length);
  }
}

/** @type {Parameters<typeof serveUntilDrained>[1]} */
const answer = async (request, response) => {
  const { headers, socket } = request;
  addSecurityHeaders(response, isHttps);
  if (isForged(request)) return refuseForged(response);
  request.url = withReadablePath(request.url ?? "/");
  // With the build's preview key, which is no secret in the package, it would take a request past proxy.ts.
  delete headers["x-prerender-revalidate"];
  headers[addressHeader] = clientAddress(socket.remoteAddress, headers["x-forwarded-for"], trustedProxies);
  if (!dev && (await built.membershipOneShortcut?.(request, response))) return;
  return handle(request, response);
};
const { turnUnready, drain } = serveUntilDrained(server, answer, shutdownDelayMs);
await once(server.listen(port, host), "listening");
if (!dev) logStrayOutput();

process.on("message", (message) => message === "stopping" && void turnUnready());
serveParent(async () => {
  await drain();
  if (dev) await app.close();
});

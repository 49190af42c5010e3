import { once } from "node:events";
import { createServer } from "node:http";
import { connect, type AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { isStopping, setStopping } from "@/lib/core/stopping.mjs";
import { serveUntilDrained } from "./drain.mjs";

/** A request for /ready is answered at once, any other when the test lets it go. */
async function startServer(delayMs: number) {
  const server = createServer();
  const held = new Map<string, () => void>();
  const control = serveUntilDrained(
    server,
    async ({ url }, response) => {
      if (url === "/begun") response.write("first part");
      if (url === "/ready") response.statusCode = isStopping() ? 503 : 200;
      else await new Promise<void>((resolve) => held.set(url!, resolve));
      response.end(`answer to ${url}`);
    },
    delayMs,
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    setStopping(false);
    server.close().closeAllConnections();
  });
  const { port } = server.address() as AddressInfo;
  const arrived = (path: string) => vi.waitUntil(() => held.get(path), { timeout: 30_000 });
  return { ...control, server, port, arrived, get: (path: string) => fetch(`http://127.0.0.1:${port}${path}`) };
}

test("readiness turns while requests are still taken", async () => {
  const { get, drain } = await startServer(60_000);
  expect((await get("/ready")).status).toBe(200);
  void drain();
  const reply = await get("/ready");
  expect([reply.status, reply.headers.get("connection")]).toEqual([503, "close"]);
});

test("a request under way is answered, and a new connection is refused", async () => {
  const { get, drain, arrived, server } = await startServer(0);
  const slow = get("/slow");
  const letGo = await arrived("/slow");
  const ended = vi.fn();
  const drained = drain().then(ended);
  await vi.waitUntil(() => !server.listening, { timeout: 30_000 });

  await expect(get("/ready")).rejects.toThrow("fetch failed");
  expect(ended).not.toHaveBeenCalled();
  letGo();
  expect(await (await slow).text()).toBe("answer to /slow");
  await drained;
});

test("a request that follows on an open connection is answered too", async () => {
  const { port, drain, arrived, server } = await startServer(0);
  const socket = connect(port, "127.0.0.1");
  const send = (path: string) => socket.write(`GET ${path} HTTP/1.1\r\nhost: localhost\r\n\r\n`);
  send("/first");
  const letFirstGo = await arrived("/first");
  const drained = drain().then(() => server.closeAllConnections());
  await vi.waitUntil(() => !server.listening, { timeout: 30_000 });
  send("/second");
  const letSecondGo = await arrived("/second");

  letFirstGo();
  await once(socket, "readable");
  letSecondGo();
  expect(await text(socket)).toMatch(/answer to \/first.*answer to \/second$/s);
  await drained;
});

test("work whose client has hung up is waited for, but not a reply that it has left halfway", async () => {
  const { port, drain, arrived, server } = await startServer(0);
  const hangUpOn = async (path: string) => {
    const socket = connect(port, "127.0.0.1");
    socket.write(`GET ${path} HTTP/1.1\r\nhost: localhost\r\n\r\n`);
    const letGo = await arrived(path);
    socket.destroy();
    return letGo;
  };
  await hangUpOn("/begun");
  const finishWork = await hangUpOn("/working");
  const ended = vi.fn();
  const drained = drain().then(ended);
  await once(server, "close");
  await new Promise(setImmediate);

  expect(ended).not.toHaveBeenCalled();
  finishWork();
  await drained;
});

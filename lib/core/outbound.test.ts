import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { callFailure } from "./call-failures";
import { configure } from "./config";
import { isPublicAddress, send, urlProblem } from "./outbound";

beforeEach(() => configure({ OUTBOUND_ALLOW: "127.0.0.1", PROVIDER_TIMEOUT_MS: "" }));

async function serve(listener: RequestListener) {
  const paths: string[] = [];
  const server = createServer(listener).on("request", (request) => paths.push(request.url!));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((done) => server.close(done).closeAllConnections());
  onTestFinished(async () => void (await close()));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, paths, close };
}

test("a reply comes back with its status, whatever that is", async () => {
  const { url } = await serve(async (request, reply) =>
    reply.writeHead(422).end(`${request.headers.key} ${await text(request)}`),
  );
  const result = await send({ method: "POST", url, headers: { key: "k" }, body: "Müller" });
  expect(result).toEqual({ kind: "reply", status: 422, body: "k Müller" });
});

test("a redirect is not followed", async () => {
  const { url, paths } = await serve((_request, reply) => reply.writeHead(302, { location: "/elsewhere" }).end());
  expect(await send({ method: "GET", url })).toMatchObject({ kind: "reply", status: 302 });
  expect(paths).toEqual(["/"]);
});

test.each<[string, RequestListener]>([
  ["a cut connection", (request) => request.socket.destroy()],
  ["an oversized reply", (_request, reply) => reply.end(Buffer.alloc(21 * 1024 * 1024))],
])("after %s the outcome is unknown, and nothing is repeated", async (_case, listener) => {
  const { url, paths } = await serve(listener);
  expect((await send({ method: "PUT", url, body: "{}" })).kind).toBe("lost");
  expect(paths).toHaveLength(1);
});

test("silence ends in an unknown outcome", async () => {
  configure({ PROVIDER_TIMEOUT_MS: "100" });
  expect((await send({ method: "POST", url: (await serve(() => undefined)).url })).kind).toBe("lost");
});

test("a server that has stopped has certainly seen nothing", async () => {
  const { url, close } = await serve(() => undefined);
  await close();
  expect((await send({ method: "POST", url })).kind).toBe("unsent");
});

test("a private address that is not listed is not called", async () => {
  const { url, paths } = await serve((_request, reply) => reply.end());
  configure({ OUTBOUND_ALLOW: "" });
  expect([(await send({ method: "GET", url })).kind, paths]).toEqual(["unsent", []]);
});

test("each way to fail has words for people", async () => {
  const failureOf = async (url: string, timeoutMs?: number) => {
    const result = await send({ method: "GET", url, timeoutMs });
    return result.kind === "reply" ? null : callFailure(result.reason)?.key;
  };
  const cutting = await serve((request) => request.socket.destroy());
  const silent = await serve(() => undefined);
  expect(await failureOf(cutting.url)).toBe("errors.call.cut");
  expect(await failureOf(silent.url, 50)).toBe("errors.call.timeout");
  expect(await failureOf(silent.url.replace("http:", "https:"))).toBe("errors.call.certificate");
  await silent.close();
  expect(await failureOf(silent.url)).toBe("errors.call.noConnection");
  configure({ OUTBOUND_ALLOW: "" });
  expect(await failureOf(cutting.url)).toBe("errors.call.notAllowed");
});

// The rest only judges text and calls nothing.
test.each([
  ["https://pay.example.org/base", null],
  ["http://billing.example.org:8080", null],
  ["http://billing.example.org:8081", "insecure"],
  ["https://localhost", "private"],
  ["https://2130706433", "private"],
  ["https://[::ffff:10.0.0.1]", "private"],
  ["https://name:secret@example.org", "malformed"],
  ["ftp://example.org", "malformed"],
  ["example.org", "malformed"],
])("%s has the problem %s", (url, problem) => {
  configure({ OUTBOUND_ALLOW: "other.example.org, billing.example.org:8080" });
  expect(urlProblem(url)).toBe(problem);
});

test("only globally routed addresses are public", () => {
  const inside = [
    "0.0.0.0",
    "10.1.2.3",
    "100.64.0.1",
    "127.0.0.2",
    "169.254.1.1",
    "172.16.0.1",
    "192.168.0.1",
    "::1",
    "fd00::1",
    "fe80::1",
  ];
  expect([...inside, "172.32.0.1", "2a00::1"].filter(isPublicAddress)).toEqual(["172.32.0.1", "2a00::1"]);
});

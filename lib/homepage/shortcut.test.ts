import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { homepageClub } from "@/test/support/homepage";
import { updateHero } from "./edit-draft";
import { publishHomepage, unpublishHomepage } from "./publishing";
import { serveHomepage } from "./serve";
import { sendKeptHomepage } from "./shortcut";

const LEFT_TO_ROUTE = 418;

test("the shortcut sends what the route has sent, and only while that is current", async () => {
  const { admin, slug, visit } = await homepageClub();
  const server = createServer((request, response) => {
    void sendKeptHomepage(request, response).then((isSent) => isSent || response.writeHead(LEFT_TO_ROUTE).end());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const get = (path = slug, init?: RequestInit) =>
    fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/p/${path}`, init);

  expect((await get()).status).toBe(LEFT_TO_ROUTE);
  const routed = await visit(serveHomepage);
  for (const [accepted, encoding] of [
    ["gzip, br", "gzip"],
    ["identity", null],
    ["gzip;q=0", null],
  ]) {
    const reply = await get(slug, { headers: { "accept-encoding": accepted! } });
    expect([await reply.text(), reply.headers.get("content-encoding")]).toEqual([routed.text, encoding]);
    expect(Object.fromEntries(reply.headers)).toMatchObject({
      ...Object.fromEntries(routed.headers),
    });
  }
  expect((await get(slug, { headers: { "if-none-match": routed.headers.get("etag")! } })).status).toBe(304);
  const others = [get(`${slug}?lang=en`), get(`${slug}/imprint`), get("nobody"), get(slug, { method: "POST" })];
  expect((await Promise.all(others)).map(({ status }) => status)).toEqual(others.map(() => LEFT_TO_ROUTE));

  await updateHero(admin, { headline: "Neue Fassung" });
  await publishHomepage(admin, {});
  expect((await get()).status).toBe(LEFT_TO_ROUTE);
  await visit(serveHomepage);
  expect(await (await get()).text()).toContain("Neue Fassung");
  await unpublishHomepage(admin, {});
  expect((await get()).status).toBe(LEFT_TO_ROUTE);
});

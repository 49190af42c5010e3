// The rules of docs/security.md, on the production server. Browsers treat localhost like an https address.
import { createServer } from "node:http";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import type { Page } from "@playwright/test";
import { expect, test } from "./support/installation";

const admin = { email: "erika@example.org", password: "green tram window" };
test.use({
  locale: "en-GB",
  settings: { APP_URL: "https://club.example.org", ADMIN_EMAIL: admin.email, ADMIN_PASSWORD: admin.password },
});

async function signIn(page: Page, path: string) {
  await page.goto(path);
  const button = page.getByRole("button", { name: "Sign in", exact: true });
  await expect(button).toBeEnabled();
  await page.getByLabel("E-mail address").fill(admin.email);
  await page.getByLabel("Password", { exact: true }).fill(admin.password);
  await button.click();
  await page.waitForURL((url) => url.pathname !== "/login");
}

test("headers, cookies, redirects and requests from other sites", async ({ page, request, installation }) => {
  const { accessToken } = await (await request.post("/api/auth/login", { data: admin })).json();
  const headers = { authorization: `Bearer ${accessToken}` };
  const club = await (await request.post("/api/entity", { headers, data: { name: "TV Musterstadt" } })).json();
  const script = /\/_next\/static\/[^"]+\.js/.exec(await (await request.get("/login")).text())![0];

  await test.step("every kind of reply has the headers", async () => {
    const pages = ["/login", "/admin", "/nowhere", "/login/", `/p/${club.slug}`, `/p/${club.slug}/cancel`];
    const others = ["/api/health", "/api/members", "/api/nowhere", "/api/swagger-ui.html", "/v2/members"];
    for (const path of [...pages, ...others, "/files/nothing", "/icon.svg", "/p/inter.woff2", script]) {
      const reply = await request.get(path, { maxRedirects: 0, headers: { origin: "https://other.example" } });
      const found = reply.headers();
      expect.soft(found, path).toMatchObject({
        "strict-transport-security": "max-age=31536000; includeSubDomains",
        "x-content-type-options": "nosniff",
        "referrer-policy": "same-origin",
      });
      const policy = found["content-security-policy"] ?? "";
      for (const rule of ["object-src", "base-uri", "frame-ancestors"])
        expect.soft(policy, path).toContain(`${rule} 'none'`);
      expect.soft(policy, path).not.toMatch(/script-src[^;]*'unsafe-/);
      expect.soft(Object.keys(found).filter((name) => /^(access-control-|x-powered-by)/.test(name))).toEqual([]);
    }
  });

  await test.step("no redirect leaves the site", async () => {
    for (const path of [
      "//other.example/",
      "/\\other.example/",
      "/api/auth/signin?callbackUrl=https://other.example",
    ]) {
      const { location = "" } = (await request.get(installation.url + path, { maxRedirects: 0 })).headers();
      expect.soft(["localhost", "club.example.org"], path).toContain(new URL(location, installation.url).hostname);
    }
    await signIn(page, "/login?next=//other.example/");
    expect(new URL(page.url()).origin).toBe(installation.url);
  });

  await test.step("cookies are bound to this host and hidden from scripts, and a signed-in page is not cached", async () => {
    await page.goto(`/api/auth/csrf`);
    const cookies = await page.context().cookies();
    expect(cookies.map(({ name }) => name)).toContain("__Host-membership-session");
    const guarded = { name: expect.stringMatching(/^__Host-/), secure: true, httpOnly: true, sameSite: "Lax" };
    for (const cookie of cookies) expect.soft(cookie).toMatchObject(guarded);
    expect((await page.goto("/admin/profile"))!.headers()["cache-control"]).toContain("no-store");
    expect(await page.evaluate(async () => (await fetch("/api/auth/me")).status)).toBe(401);
  });

  await test.step("markup that got into a page runs no script", async () => {
    const refused = await page.evaluate(() => {
      const violation = new Promise((resolve) =>
        addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective)),
      );
      document.body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="document.title = 1">');
      return violation;
    });
    expect(refused).toBe("script-src-attr");
  });

  await test.step("a neighbouring site, which the cookie does not keep out, can link but not post or download", async () => {
    const link = (name: string, path: string) => `<a href="${installation.url}${path}">${name}</a>`;
    const neighbour = createServer((_request, response) => {
      response.setHeader("content-type", "text/html");
      response.end(`${link("page", "/admin/profile")} ${link("export", "/admin/export/members.search")}
        <form method="post" action="${installation.url}/admin/profile"><button>post</button></form>`);
    });
    await once(neighbour.listen(0, "127.0.0.1"), "listening");
    try {
      for (const [name, status] of Object.entries({ page: 200, export: 403, post: 403 })) {
        await page.goto(`http://localhost:${(neighbour.address() as AddressInfo).port}`);
        const reply = page.waitForResponse((each) => each.url().startsWith(`${installation.url}/admin/`));
        await page.getByText(name).click();
        expect((await reply).status(), name).toBe(status);
        await page.waitForURL(`${installation.url}/admin/**`);
      }
    } finally {
      neighbour.close().closeAllConnections();
    }
  });
});

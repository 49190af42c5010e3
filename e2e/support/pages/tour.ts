import type { Browser, Page } from "@playwright/test";
import { loginIn } from "../sample-club";
import { mayOpen, VIEWERS, type Viewer } from "./access";
import { apiAs, LOGIN_TITLES, type Demo } from "./api";
import { AxeChecker } from "./axe";
import { Inspector } from "./inspector";
import type { Visit } from "./plan";

/** While one tab waits for the server, the other uses the browser. */
const TABS = 2;

/** These lead on to another page. */
const SIGNPOSTS = ["/", "/admin/onboarding"];

/** Once a page has begun to stream, its refusal is no status any more, but a note to the browser. */
const STREAMED_REFUSAL = /NEXT_HTTP_ERROR_FALLBACK;(40[34])|NEXT_REDIRECT;\w+;([^;?]+)/;

async function signIn(page: Page, login: { email: string; password: string }) {
  await page.goto("/login?next=/second-factor");
  await page.locator("input[name=email]").fill(login.email);
  await page.locator("input[name=password]").fill(login.password);
  await page.locator("button[type=submit]").click();
  await page.waitForURL((url) => url.pathname === "/second-factor");
}

function isPlain(visit?: Visit) {
  return visit !== undefined && !visit.cookies && !SIGNPOSTS.includes(visit.route);
}

function refusalsFor({ viewer, route }: Visit) {
  if (viewer === "VISITOR") return ["/login"];
  if (route === "/login") return ["/"];
  // Staff have no membership, and so none of its records.
  if (route.startsWith("/portal")) return ["/portal", "404"];
  return viewer === "MEMBER" && route.startsWith("/admin") ? ["/portal"] : ["403"];
}

async function checkRefusal(page: Page, visit: Visit) {
  const reply = await page.request.get(visit.url, { maxRedirects: 0 });
  const streamed = STREAMED_REFUSAL.exec(reply.ok() ? await reply.text() : "");
  const answer = reply.headers().location?.split("?")[0] ?? streamed?.[1] ?? streamed?.[2] ?? String(reply.status());
  await reply.dispose();
  const expected = refusalsFor(visit);
  return expected.includes(answer) ? [] : [`answers ${answer} in place of the refusal ${expected.join(" or ")}`];
}

async function checkPage(inspector: Inspector, { url, route, locale }: Visit, inApp: boolean) {
  const findings = await inspector.inspect(url, locale, { inApp });
  const reached = new URL(inspector.page.url()).pathname;
  return reached === url.split("?")[0] || SIGNPOSTS.includes(route) ? findings : [...findings, `leads to ${reached}`];
}

/** Makes the visits, and returns one line for each finding, with the roles and languages that met it. */
export async function tour(browser: Browser, demo: Demo, clubId: number, visits: Visit[]) {
  const axe = new AxeChecker();
  const loaded = new Set<string>();
  const findings = new Map<string, string[]>();

  async function tourAs(inspector: Inspector, viewer: Viewer) {
    const { page } = inspector;
    const context = page.context();
    await context.clearCookies();
    if (viewer !== "VISITOR") await signIn(page, loginIn(demo.output(), LOGIN_TITLES[viewer]));
    const api = viewer === "VISITOR" ? null : await apiAs(demo, viewer, clubId);
    for (const locale of ["de", "en"]) {
      await api?.("PUT", "/auth/me", { locale });
      let previous: Visit | undefined;
      for (const visit of visits.filter((each) => each.viewer === viewer && each.locale === locale)) {
        const cookies = { locale, club: String(clubId), "kiosk-key": "", ...visit.cookies };
        await context.addCookies(Object.entries(cookies).map(([name, value]) => ({ name, value, url: demo.url })));
        const opens = mayOpen(viewer, visit.route);
        // An address is loaded whole once in each language. Further roles go there as by a link, which costs far less.
        const inApp = loaded.has(locale + visit.url) && isPlain(previous) && isPlain(visit);
        if (opens) {
          loaded.add(locale + visit.url);
          previous = visit;
        }
        const check = opens ? checkPage(inspector, visit, inApp) : checkRefusal(page, visit);
        for (const finding of await check.catch((error: Error) => [error.message.split("\n")[0]])) {
          const line = `${visit.url.slice(0, 60)}: ${finding}`;
          findings.set(line, [...(findings.get(line) ?? []), `${viewer} ${locale}`]);
        }
      }
    }
    await page.goto("about:blank");
  }

  const waiting = VIEWERS.filter((viewer) => visits.some((visit) => visit.viewer === viewer));
  const tabs = Array.from({ length: TABS }, async () => {
    const inspector = await Inspector.open(browser, demo.url, axe);
    for (let viewer = waiting.shift(); viewer; viewer = waiting.shift()) await tourAs(inspector, viewer);
    await inspector.page.context().close();
  });
  await Promise.all(tabs);
  return [...findings].map(([line, viewers]) => `${line} [${viewers.join(", ")}]`).sort();
}

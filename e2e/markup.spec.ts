// The club of test/markup, whose every text holds markup and template syntax, on the pages that show those texts.
import type { Page } from "@playwright/test";
import { fillClub, MEMBER, tokenIn } from "@/test/markup/fill-club";
import { Filler } from "@/test/markup/filler";
import { MARKED_ATTRIBUTE, MARKED_ELEMENT } from "@/test/markup/marks";
import { expect } from "./support/installation";
import { test } from "./support/mailbox";
import { signInTo, withOperator } from "./support/operator";

test.use(withOperator);

type Club = Awaited<ReturnType<typeof fillClub>>;

const staffPages = (club: Club) =>
  [
    ...["members", `members/${club.memberId}`, `members/${club.memberId}/edit`, `members/${club.memberId}/statement`],
    ...["contracts", `contracts/${club.contractId}`, "transactions", `transactions/${club.invoiceId}`],
    ...["plans", `plans/${club.planId}`, `plans/${club.planId}/price-rises/${club.riseId}`, "products"],
    ...[`courses/${club.courseId}`, `events/${club.eventId}`, `resources/${club.resourceId}`],
    ...[`bookings/${club.bookingId}`, `leads/${club.leadId}`, `applications/${club.applicationId}`],
    ...[`declarations/${club.declarationId}`, `messages/${club.mailingId}`, `messages/templates/${club.templateId}`],
    ...[`imports/${club.importId}`, "outbox", "bank/entries", "visits", "visits/cards", "access", "access/rules"],
    ...["staff", "settings", "settings/fields", "settings/dunning", "privacy/consents", "homepage", "integrations"],
  ].map((path) => `/admin/${path}`);

const portalPages = (club: Club) =>
  [
    ...["profile", "family", "payment", "invoices", `contracts/${club.contractId}`, "messages", "documents", "privacy"],
    ...["dates", `courses/${club.courseId}`, `events/${club.eventId}`, `book/${club.resourceId}`],
  ].map((path) => `/portal/${path}`);

const publicPages = ({ slug }: Club) => ["", "/imprint", "/privacy", "/join"].map((path) => `/p/${slug}${path}`);

/** Lets the browser parse a page without running it. Without `html`, reads the page that is open. */
function readPage(page: Page, html?: string) {
  return page.evaluate(
    ([source, element, attribute]) => {
      const parse = (markup: string) => new DOMParser().parseFromString(markup, "text/html");
      const root = source ? parse(source) : document;
      const frames = [...root.querySelectorAll("iframe[srcdoc]")].map((frame) => parse(frame.getAttribute("srcdoc")!));
      const all = [root, ...frames].flatMap((each) => [...each.querySelectorAll("*")]);
      const own = (each: Element) =>
        [...each.childNodes].map((node) => (node instanceof Text ? node.data : "")).join("");
      const values = (each: Element) =>
        [...each.attributes]
          .filter(({ name }) => name !== "srcdoc")
          .map(({ name, value }) => (name === "href" ? decodeURIComponent(value) : value));
      const data: string[] = [];
      for (const script of root.querySelectorAll('script[type="application/ld+json"]')) {
        JSON.parse(script.textContent, (_key, value) => (typeof value === "string" && data.push(value), value));
      }
      return {
        injected: all
          .filter((each) => new RegExp(element, "i").test(each.localName) || each.hasAttribute(attribute))
          .map((each) => each.outerHTML.slice(0, 200)),
        texts: all.filter((each) => each.localName !== "script").flatMap((each) => [own(each), ...values(each)]),
        meta: [...root.querySelectorAll("meta")].map(({ content }) => content),
        data,
      };
    },
    [html ?? "", MARKED_ELEMENT.source, MARKED_ATTRIBUTE],
  );
}

test("what people type stays text on the pages of staff, members and visitors", async ({
  page,
  installation,
  smtp,
}) => {
  const api = new Filler(installation.url, await (await page.request.get("/api/api-docs")).json(), "");
  const { ADMIN_EMAIL: email, ADMIN_PASSWORD: password } = withOperator.settings;
  api.accessToken = (await api.call("auth.login", { email, password })).accessToken;
  const club = await fillClub(api, async (path) => {
    await expect.poll(() => tokenIn(smtp.received, path), { intervals: [50] }).toBeDefined();
    return tokenIn(smtp.received, path)!;
  });
  expect(api.problems).toEqual([]);

  const errors: string[] = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  const fieldsIn = (texts: string[]) => texts.flatMap((text) => api.marks.fieldsIn(text));
  // The club's and the reader's names are in the frame of every page, so they prove nothing about its content.
  const isContent = (field: string) => !/^(organizations\.update name|auth\.(updateMe|register))/.test(field);

  async function check(path: string, html?: string) {
    const shown = await readPage(page, html);
    expect.soft(shown.injected, path).toEqual([]);
    expect
      .soft(
        [...shown.texts, ...shown.data].flatMap((text) => api.marks.alteredIn(text)),
        path,
      )
      .toEqual([]);
    expect.soft(fieldsIn(shown.texts).some(isContent), `${path} shows a mark`).toBe(true);
    return shown;
  }

  async function fetchAndCheck(paths: string[]) {
    for (const path of paths) {
      const reply = await page.request.get(path, { maxRedirects: 0 });
      expect.soft(reply.status(), path).toBe(200);
      await check(path, await reply.text());
    }
  }

  await fetchAndCheck(publicPages(club));
  await page.goto(`/p/${club.slug}`);
  const homepage = await check("the homepage");
  expect(fieldsIn(homepage.meta)).toContain("homepage.updateHero tagline");
  expect(fieldsIn(homepage.data)).toContain("organizations.update name");

  await signInTo(page, club.clubId, `/admin/members/${club.memberId}`);
  await expect(page.getByRole("heading", { level: 1 })).toContainText("<Mark");
  await check("a member's page");
  const [mail] = (await api.call("communications.list", { memberId: club.memberId })).content;
  await fetchAndCheck([...staffPages(club), `/admin/outbox/${mail.id}`]);

  await page.context().clearCookies();
  await page.goto("/portal/dates");
  await page.getByLabel("E-Mail").fill(MEMBER.email);
  await page.getByLabel("Passwort", { exact: true }).fill(MEMBER.password);
  await page.getByRole("button", { name: "Anmelden" }).click();
  await expect(page.getByRole("main")).toContainText("<Mark");
  await check("a member's dates");
  await fetchAndCheck(portalPages(club));
  expect(errors).toEqual([]);
});

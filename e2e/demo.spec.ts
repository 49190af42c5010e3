import { rm } from "node:fs/promises";
import { expect, test } from "@playwright/test";
import { findRunningPostgres } from "@/cli/postgres";
import { verifyBooks } from "@/lib/billing/verify";
import { systemCaller } from "@/lib/core/caller";
import { configure } from "@/lib/core/config";
import { closeDatabase } from "@/lib/core/database";
import { inClub } from "@/lib/core/tenancy";
import { startInstallation, type Installation } from "./support/installation";
import { copySampleClub, loginIn, SEEDING_TIMEOUT_MS } from "./support/sample-club";

test.describe.configure({ mode: "serial" });

let DATA_DIR: string;
let outputOfSeeding: string;
let demo: Installation;

function printedLogin(title: string) {
  return loginIn(outputOfSeeding, title);
}

async function asAdmin() {
  const call = async (route: string, init: RequestInit) => {
    const reply = await fetch(`${demo.url}/api${route}`, init);
    expect(reply.status, route).toBe(200);
    return reply.json();
  };
  const headers = { "content-type": "application/json" };
  const { accessToken } = await call("/auth/login", {
    method: "POST",
    headers,
    body: JSON.stringify(printedLogin("Admin")),
  });
  const signedIn = { headers: { ...headers, authorization: `Bearer ${accessToken}` } };
  return {
    get: (route: string) => call(route, signedIn),
    post: (route: string) => call(route, { ...signedIn, method: "POST", body: "{}" }),
  };
}

async function inDemoClub<Result>(work: Parameters<typeof inClub<Result>>[2]) {
  configure({ DATABASE_URL: (await findRunningPostgres(DATA_DIR))!.url });
  return inClub(systemCaller(), 1, work).finally(closeDatabase);
}

test.beforeAll(async () => {
  test.setTimeout(SEEDING_TIMEOUT_MS);
  ({ dataDir: DATA_DIR, outputOfSeeding } = await copySampleClub());
  demo = await startInstallation({ DATA_DIR }, "demo");
});

test.afterAll(async () => {
  await demo?.stop();
  await rm(DATA_DIR, { recursive: true, force: true, maxRetries: 10 });
});

test("after a killed first start, the sample club has a year of sound books", async () => {
  expect(outputOfSeeding).toContain("making the sample club anew");
  await inDemoClub(async (context) => {
    const { db } = context;
    const members = await db.member.count({ where: { status: "ACTIVE" } });
    expect(members).toBeGreaterThan(370);
    expect(members).toBeLessThan(430);
    expect(await db.member.count({ where: { status: "INACTIVE" } })).toBeGreaterThan(10);
    expect(await db.member.count({ where: { NOT: { email: { endsWith: "@example.org" } } } })).toBe(0);
    const paid = await db.transaction.groupBy({
      by: "issuedOn",
      where: { status: { in: ["PAID", "SETTLED"] }, type: "MEMBERSHIP_FEE" },
    });
    expect(new Set(paid.map(({ issuedOn }) => issuedOn.toISOString().slice(0, 7))).size).toBe(13);
    expect(await db.transaction.count({ where: { type: "CREDIT_NOTE" } })).toBeGreaterThan(0);
    expect(
      await db.transaction.count({ where: { status: "SETTLED", attempts: { some: { state: "RETURNED" } } } }),
    ).toBeGreaterThan(0);
    expect(await db.contract.count({ where: { status: "PENDING_SIGNATURE" } })).toBe(1);
    expect(await db.collectionAttempt.count({ where: { method: "CARD", state: "PAID" } })).toBeGreaterThanOrEqual(3);
    expect(await db.collectionAttempt.count({ where: { collector: "FINION", state: "RETURNED" } })).toBe(1);
    expect(await db.course.count()).toBeGreaterThan(10);
    expect(await verifyBooks(context)).toEqual([]);
  });
});

const HOMES = {
  Admin: "TSV Lindenau",
  Receptionist: "TSV Lindenau",
  Member: "TSV Lindenau",
  "Group admin": "Mainfit Gruppe",
};

for (const [title, home] of Object.entries(HOMES)) {
  test(`the printed login works: ${title}`, async ({ page }) => {
    const { email, password } = printedLogin(title);
    await page.goto(`${demo.url}/login`);
    await page.locator("input[name=email]").fill(email);
    await page.locator("input[name=password]").fill(password);
    await page.keyboard.press("Enter");
    await expect(page).not.toHaveURL(/\/login/);
    await expect(page.locator("body")).toContainText(home);
    if (title !== "Group admin") return;
    await page.goto(`${demo.url}/admin/group`);
    await expect(
      page
        .getByRole("table")
        .first()
        .getByRole("row", { name: /Beispieldaten/ }),
    ).toHaveCount(3);
    await expect(page.locator("body")).not.toContainText("TSV Lindenau");
  });
}

test("the printed links lead to the address where a login holds", () => {
  for (const path of ["/portal", "/admin/imports/aidoo"]) expect(demo.output()).toContain(demo.url + path);
});

test("the member has a family and invoices, and work waits for the staff", async () => {
  const { email } = printedLogin("Member");
  await inDemoClub(async ({ db }) => {
    const { id } = await db.member.findFirstOrThrow({ where: { user: { email } } });
    expect(await db.member.count({ where: { guardianId: id, payerId: id, email } })).toBe(2);
    expect(await db.transaction.count({ where: { memberId: id } })).toBeGreaterThanOrEqual(12);
  });
  const attention = await (await asAdmin()).get("/attention");
  const kinds = new Set(attention.content.map((entry: { kind: string }) => entry.kind));
  expect(kinds).toEqual(
    new Set([
      ...["MANDATE_NEEDED", "DEBIT_RETURNED", "PAYER_REFUSED", "BANK_ENTRIES_OPEN"],
      ...["APPLICATION_WAITING", "DECLARATION_UNMATCHED", "ERASURE_REQUESTED"],
      ...["DEBIT_DECLINED", "CARD_EXPIRING", "PROVIDER_PAYMENT_UNMATCHED"],
    ]),
  );
});

test("a second start on other ports keeps logins and provider links, and hears of old and new debits", async () => {
  test.setTimeout(360_000);
  const links = () => inDemoClub(({ db }) => db.providerPayer.count());
  const underWay = () => inDemoClub(({ db }) => db.transaction.count({ where: { status: "SUBMITTED" } }));
  const before = { login: printedLogin("Admin"), links: await links(), url: demo.url };
  await demo.stop();
  demo = await startInstallation({ DATA_DIR }, "demo");
  expect(demo.url).not.toBe(before.url);
  expect(demo.output()).not.toContain("Enrolling");
  expect(loginIn(demo.output(), "Admin")).toEqual(before.login);
  expect(await links()).toBe(before.links);
  expect(await underWay()).toBeGreaterThan(10);

  const admin = await asAdmin();
  for (const provider of ["finion", "computop"]) {
    expect(await admin.post(`/entity/1/providers/${provider}/test`)).toMatchObject({ working: true });
  }
  expect((await admin.post("/billing/trigger")).transactionsCreated).toBeGreaterThan(10);
  expect((await admin.post("/billing/submit")).transactionsSubmitted).toBeGreaterThan(10);
  const [, url, body] = /curl (\S+) .* -d '(.*)'/.exec(demo.output())!;
  expect((await fetch(url!, { method: "POST", body })).ok).toBe(true);
  await expect.poll(underWay, { timeout: 240_000 }).toBe(0);
  expect(await inDemoClub(verifyBooks)).toEqual([]);
});

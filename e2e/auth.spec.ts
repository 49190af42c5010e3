import { AxeBuilder } from "@axe-core/playwright";
import type { Browser, Page } from "@playwright/test";
import { expect } from "./support/installation";
import { linkInMail, test } from "./support/mailbox";

test.use({ locale: "en-GB" });

const admin = { email: "erika@example.org", password: "green tram window" };

async function submit(page: Page, fields: Record<string, string>, button: string) {
  const send = page.getByRole("button", { name: button, exact: true });
  await expect(send).toBeEnabled();
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
  await send.click();
}

function signIn(page: Page, { email, password }: typeof admin) {
  return submit(page, { "E-mail address": email, Password: password }, "Sign in");
}

async function anotherBrowser(browser: Browser, url: string) {
  const page = await (await browser.newContext({ locale: "en-GB" })).newPage();
  await page.goto(url);
  return page;
}

async function expectAccessible(page: Page) {
  await expect(page).toHaveTitle(/./);
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
}

async function setUp(page: Page, setupUrl: string) {
  await page.goto(setupUrl);
  await expectAccessible(page);
  const person = { "First name": "Erika", "Last name": "Beispiel", "E-mail address": admin.email };
  await submit(page, { "Name of the club or gym": "TV Musterstadt", ...person, Password: admin.password }, "Set up");
  await expect(page).toHaveURL(/\/admin$/);
}

test("set-up, an invitation by mail, and a role that ends at once", async ({ page, browser, installation, smtp }) => {
  await setUp(page, installation.setupUrl!);
  const latecomer = await anotherBrowser(browser, installation.setupUrl!);
  await expect(latecomer.getByRole("heading", { name: "This link no longer works" })).toBeVisible();

  await page.goto("/admin/staff");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Invite" }).click();
  await page.getByRole("checkbox", { name: /^Reception/ }).check();
  await submit(page, { "E-mail address": "lena@example.org" }, "Send invitation");
  await expect(page.getByRole("heading", { name: "Open invitations" })).toBeVisible();

  const lena = await anotherBrowser(browser, await linkInMail(smtp, "/invitation"));
  await lena.reload();
  await submit(
    lena,
    { "First name": "Lena", "Last name": "Muster", Password: "blue bridge morning" },
    "Accept invitation",
  );
  await expect(lena).toHaveURL(/\/admin$/);
  await lena.goto(`${installation.url}/admin/members`);
  await expect(lena.getByRole("heading", { name: "Members", exact: true })).toBeVisible();

  await page.reload();
  await page.getByRole("button", { name: "Actions for Lena Muster" }).click();
  await page.getByRole("menuitem", { name: "Change roles" }).click();
  await page.getByRole("checkbox", { name: /^Reception/ }).uncheck();
  await page.getByRole("checkbox", { name: /^Trainer/ }).check();
  await submit(page, {}, "Save");
  await expect(page.getByRole("row", { name: /Lena Muster.*Trainer/ })).toBeVisible();
  await lena.reload();
  await expect(lena.getByRole("heading", { name: "You do not have access to this" })).toBeVisible();

  await page.goto("/admin/outbox");
  await expect(page.getByRole("row", { name: /lena@example.org.*Sent/ })).toBeVisible();
});

test("signing in and out, and changing and resetting the password", async ({ page, browser, installation, smtp }) => {
  await setUp(page, installation.setupUrl!);
  const byNumber = installation.url.replace("localhost", "127.0.0.1");
  const laptop = await anotherBrowser(browser, `${byNumber}/admin/staff?role=CLUB_ADMIN`);
  await signIn(laptop, { ...admin, password: "not the password" });
  await expect(laptop.getByText("The e-mail address or password is not correct.")).toBeVisible();
  await expect(laptop.getByLabel("E-mail address")).toHaveValue(admin.email);
  await expectAccessible(laptop);
  await signIn(laptop, admin);
  await expect(laptop).toHaveURL(`${byNumber}/admin/staff?role=CLUB_ADMIN`);

  await page.goto("/admin/profile");
  await submit(page, { "Current password": admin.password, "New password": "red kite evening" }, "Change password");
  await expect(page.getByRole("main").getByText("Password changed")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("heading", { name: "My profile" })).toBeVisible();
  await laptop.reload();
  await expect(laptop).toHaveURL(/\/login/);

  await laptop.getByRole("link", { name: "Forgot your password?" }).click();
  await submit(laptop, { "E-mail address": admin.email }, "Send link");
  await laptop.goto(await linkInMail(smtp, "/reset-password"));
  await submit(laptop, { "New password": admin.password }, "Save and sign in");
  await expect(laptop).toHaveURL(/\/admin$/);

  await page.goto("/login?next=//example.com");
  await signIn(page, admin);
  await expect(page).toHaveURL(`${installation.url}/admin`);
  await page.goto("/admin/profile");
  await page.getByLabel("Language", { exact: true }).selectOption("de");
  await submit(page, {}, "Save");
  await expect(page.getByRole("heading", { name: "Mein Profil" })).toBeVisible();

  const copied = await page.context().cookies();
  await page.getByRole("button", { name: /Erika Beispiel/ }).click();
  await page.getByRole("menuitem", { name: "Abmelden" }).click();
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
  await page.context().addCookies(copied);
  await page.goto("/admin/staff");
  await signIn(page, admin);
  await expect(page.getByRole("button", { name: "Einladen" })).toBeVisible();
});

test("registering and confirming the address", async ({ page, browser, installation, smtp }) => {
  await setUp(page, installation.setupUrl!);
  const visitor = await anotherBrowser(browser, `${installation.url}/register?entityId=1`);
  await expect(visitor.getByText("Your login for TV Musterstadt.")).toBeVisible();
  const person = { "First name": "Max", "Last name": "Muster", "E-mail address": "max@example.org" };
  await submit(visitor, { ...person, Password: "password123" }, "Create an account");
  await expect(visitor.getByText("This password is too easy to guess.")).toBeVisible();
  await submit(visitor, { Password: "blue bridge morning" }, "Create an account");
  await visitor.goto(await linkInMail(smtp, "/verify-email"));
  await visitor.reload();
  await submit(visitor, {}, "Confirm address");
  await expect(visitor.getByRole("heading", { name: "Your address is confirmed." })).toBeVisible();
  await visitor.getByRole("button", { name: "Deutsch" }).click();
  await expect(visitor.getByRole("link", { name: "Zur Anmeldung" })).toBeVisible();
});

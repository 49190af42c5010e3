import { readFile } from "node:fs/promises";
import { readDebitFile } from "../sandbox/bank/debit-file";
import { creditFor, returnOf, writeCamt } from "../sandbox/bank/statement";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/installation";
import { operatorApi, signInTo, withOperator } from "./support/operator";

test.use(withOperator);

const iban = "DE89370400440532013000";

test("a club bills, downloads the file, imports the statement, and finds the one member in debt", async ({ page }) => {
  const api = await operatorApi(page);
  const { id: entityId } = await api("POST", "/api/entity", { name: "Schachfreunde Lindenau" });
  const creditor = { iban, creditorId: "DE98ZZZ09999999999" };
  await api("PUT", `/api/entity/${entityId}/settings`, { collector: "SEPA_FILE", creditor });
  const plan = await api("POST", "/api/membership-templates", {
    entityId,
    name: "Aktiv",
    price: 30,
    billingCycle: "MONTHLY",
  });
  const members = [];
  for (const [index, firstName] of ["Anna", "Ben", "Cem", "Dora"].entries()) {
    const { member } = await api("POST", "/api/members/enrol", {
      entityId,
      member: { firstName, lastName: "Beispiel", paymentMethod: index < 3 ? "DIRECT_DEBIT" : "BANK_TRANSFER" },
      contract: { templateId: plan.id, signed: true },
      bankAccount: index < 3 ? { accountHolder: `${firstName} Beispiel`, iban: "DE02120300000000202051" } : undefined,
    });
    members.push(member);
  }
  const dialog = page.getByRole("dialog");

  await signInTo(page, entityId, "/admin/billing");
  await page.getByRole("button", { name: "Abrechnen", exact: true }).click();
  await dialog.getByRole("button", { name: "Rechnungen erstellen" }).click();
  await page.getByRole("button", { name: "SEPA-Datei erstellen" }).click();
  await expect(dialog).toContainText(/3 Lastschriften über 90,00\s€/);
  await dialog.getByRole("button", { name: "Datei erstellen" }).click();
  await page.getByRole("link", { name: "Zur SEPA-Datei" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Herunterladen" }).click(),
  ]);
  expect(download.suggestedFilename()).toMatch(/^SEPA-CORE-.*\.xml$/);
  const [block] = readDebitFile(await readFile(await download.path(), "utf8")).blocks;
  // The page refreshes after the download, and handing over becomes its main action.
  const handOver = page.getByRole("button", { name: "Als übergeben markieren" });
  await expect(handOver).toHaveCSS("color", "rgb(255, 255, 255)");
  await expectAccessible(page);
  await handOver.click();
  await dialog.getByRole("button", { name: "Ja, übergeben" }).click();

  const transfer = { date: block.date, amount: 30, name: "Dora Beispiel", text: "Beitrag" };
  const statement = writeCamt({ iban }, [creditFor(block), returnOf(block.debits[1], block.date, "AM04", 3), transfer]);
  await page.getByRole("link", { name: "Zu den Kontoauszügen" }).click();
  await page.getByRole("button", { name: "Kontoauszug einlesen" }).click();
  await dialog
    .getByLabel("Datei")
    .setInputFiles({ name: "auszug.xml", mimeType: "text/xml", buffer: Buffer.from(statement) });
  await dialog.getByRole("button", { name: "Prüfen" }).click();
  await expect(dialog).toContainText(/Wird gebucht\s*2/);
  await dialog.getByRole("button", { name: "Einlesen und buchen" }).click();
  await page.getByRole("link", { name: /Dora Beispiel/ }).click();
  await expect(page.getByText("Name passt")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: /30,00\s€ buchen/ }).click();
  await expect(page.getByText("Nichts zuzuordnen")).toBeVisible();

  const balances = members.map(({ id }) => api("GET", `/api/transactions/member/${id}/balance?entityId=${entityId}`));
  expect((await Promise.all(balances)).map((balance) => balance.outstandingBalance)).toEqual([0, 30, 0, 0]);
  await page.goto("/admin/attention");
  await expect(page.getByRole("listitem").filter({ hasText: "Rücklastschrift" })).toContainText("Ben Beispiel");

  // The invoice's PDF is typeset by the production build, with its fonts.
  await page.getByRole("link", { name: /^Rechnung \d+$/ }).click();
  const [pdf] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: /PDF/ }).click()]);
  expect(await readFile(await pdf.path(), "latin1")).toMatch(/^%PDF-[^]*Inter/);
});

import { expect, it } from "vitest";
import { createOneOffCharge } from "@/lib/billing/one-off";
import { recordPayment } from "@/lib/billing/payments";
import { loadTransactionDetail } from "@/lib/billing/transaction-dto";
import { createProduct } from "@/lib/catalog/write-products";
import { listLeftOut } from "@/lib/dunning/preview";
import { runDunning } from "@/lib/dunning/run";
import { updateSettings } from "@/lib/organizations/settings";
import { goTo } from "@/test/support/billing-club";
import { finionClub } from "@/test/support/finion-club";
import { mailsTo } from "@/test/support/mail";
import { getBillingReport } from "./billing-report";
import { bookChargeback, type Chargeback } from "./chargebacks";
import { getCollectors } from "./collectors";
import { getInvoiceCollection, pauseCollection } from "./pause";
import { getPayerFlags } from "./payer-flags";
import { checkAttempt, collectAgain } from "./remedies";

const creditor = { name: "TSV Beispiel", iban: "DE89370400440532013000", creditorId: "DE98ZZZ09999999999" };
const chargeback: Chargeback = { amount: 4990, fee: 300, reason: "AM04", canResubmit: true, bookedOn: "2027-03-20" };

it("refuses a provider that is not connected, and one that does not offer the method", async () => {
  const { admin } = await finionClub("2027-03-01");
  await expect(updateSettings(admin, { cardCollector: "COMPUTOP" })).rejects.toMatchObject({
    code: "VALIDATION_ERROR",
  });
  await expect(updateSettings(admin, { collector: "COMPUTOP" })).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  await expect(updateSettings(admin, { afterPayCollector: "FINION" as "COMPUTOP" })).rejects.toThrow();
  expect(await updateSettings(admin, {})).toMatchObject({ collector: "FINION", cardCollector: null });
});

it("announces once, polls per batch, and keeps open attempts with their collector after a switch", async () => {
  const club = await finionClub("2027-03-01");
  await updateSettings(club.admin, { creditor });
  const email = `payer-${club.id}@example.org`;
  const { memberId } = await club.join({ member: { email } });
  for (let n = 0; n < 3; n++) await club.join();
  const towel = await createProduct(club.admin, { name: "Towel", categoryCd: "MERCHANDISE", price: 9 });
  await createOneOffCharge(club.admin, { memberId, lines: [{ productId: towel.id, quantity: 1 }] });
  await club.bill();
  club.sandbox.setWebhookMode("drop");
  expect(await club.submit()).toMatchObject({ transactionsSubmitted: 5 });
  expect(club.provider.claims().filter(({ type }) => type === "PURCHASE_CONTRACT")).toHaveLength(1);

  const [first] = await club.attempts();
  const invoice = { id: first.transactionId };
  expect(await getInvoiceCollection(club.admin, invoice)).toMatchObject({ canPause: false, openAttemptId: null });
  await expect(pauseCollection(club.admin, invoice)).rejects.toThrow("pause.notOffered");
  expect(await getPayerFlags(club.admin, { memberId })).toMatchObject({ connected: false });
  expect(await getBillingReport(club.admin, {})).toMatchObject({ source: "BOOKS_NO_PROVIDER" });

  await updateSettings(club.admin, { collector: "SEPA_FILE" });
  expect(await getCollectors(club.admin, {})).toMatchObject({
    connected: ["FINION"],
    openAttempts: [{ collector: "FINION", method: "DIRECT_DEBIT", count: 5, amount: 208.6 }],
    mandates: [{ creditorId: creditor.creditorId, count: 4 }],
  });
  expect(await club.submit()).toMatchObject({ transactionsSubmitted: 0, sepaExportIds: [] });

  club.sandbox.process();
  club.provider.moveCollectionDate(first.batchReference!, "2027-03-17");
  const callsBefore = club.sandbox.requests.length;
  await club.pollAfter(20);
  expect(club.sandbox.requests.length - callsBefore).toBeLessThanOrEqual(2);
  expect((await club.attempts())[0].collectionDate).toEqual(new Date("2027-03-17"));

  goTo("2027-03-18");
  club.sandbox.advance();
  await club.pollAfter(0);
  expect(await club.statuses()).toEqual(Array(5).fill("PAID"));
  expect((await club.attempts()).map(({ nextCheckAt }) => nextCheckAt)).toEqual(Array(5).fill(null));
  const notices = (await mailsTo(email)).filter(({ kind }) => kind === "PRE_NOTIFICATION");
  expect(notices).toHaveLength(1);
  expect(notices[0].text).toContain(creditor.creditorId);
  expect(notices[0].subject).toMatch(/58[.,]90/);
});

it("books chargebacks by their reason, and no inquiry takes one back", async () => {
  const club = await finionClub("2027-03-01", { product: "MEMBERCASH" });
  await updateSettings(club.admin, { returnFee: 3, creditor });
  const payers = [await club.join(), await club.join(), await club.join()];
  await club.bill();
  club.sandbox.setWebhookMode("drop");
  await club.submit();
  goTo("2027-03-20");
  club.sandbox.advance();
  const [returned, handedBack, partly] = await club.attempts();
  const book = (id: number, details: Partial<Chargeback>) =>
    club.inside((context) => bookChargeback(context, id, { ...chargeback, ...details }));
  const balances = () => Promise.all(payers.map(({ memberId }) => club.balance(memberId)));

  // None of the three has been seen paid yet.
  expect(await book(returned.id, {})).toBe(true);
  expect(await book(handedBack.id, { reason: "MCCB08 Collection failed", canResubmit: false })).toBe(true);
  expect(await book(partly.id, { amount: 1000, fee: 0, reason: "MCCB11" })).toBe(true);
  expect(await book(returned.id, {})).toBe(false);
  for (const { id } of [returned, handedBack, partly]) await checkAttempt(club.admin, { id });
  expect(await balances()).toEqual([52.9, 49.9, 10]);
  const { ledger } = await club.inside((context) => loadTransactionDetail(context, returned.transactionId));
  expect(ledger.at(-1)).toMatchObject({ debit: "BANK_FEES", credit: "PROVIDER", amount: 3 });

  const entry = (await club.attention()).find(({ attemptId }) => attemptId === handedBack.id);
  expect(entry).toMatchObject({ returnCode: null, collector: "FINION", remedies: ["OPEN_INVOICE"] });
  const again = { id: handedBack.transactionId, causeRemoved: true };
  await expect(collectAgain(club.admin, again)).rejects.toThrow("retry.REFUSED");

  goTo("2027-04-10");
  expect((await listLeftOut(club.admin, {})).content).toMatchObject([
    { transactionId: returned.transactionId, reason: "PROVIDER_EXPECTED" },
  ]);
  expect((await runDunning(club.admin, {})).reminders).toBe(2);

  await recordPayment(club.admin, { id: returned.transactionId, amount: 49.9, paymentMethod: "CASH" });
  await recordPayment(club.admin, { id: partly.transactionId, amount: 10, paymentMethod: "CASH" });
  await updateSettings(club.admin, { collector: "SEPA_FILE" });
  await collectAgain(club.admin, again);
  expect((await club.statuses()).slice(0, 3)).toEqual(["PAID", "PENDING", "PAID"]);
});

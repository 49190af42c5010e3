import { expect, test } from "vitest";
import { writeBackup } from "@/lib/backup/write-backup";
import { createOneOffCharge } from "@/lib/billing/one-off";
import { searchTransactions } from "@/lib/billing/read-transactions";
import { verifyBooks } from "@/lib/billing/verify";
import { runDueClubs } from "@/lib/collection/automatic-runs";
import { startRun } from "@/lib/collection/background-runs";
import { followUp } from "@/lib/collection/follow-up";
import { openAttempts } from "@/lib/collection/open-attempts";
import { resumeCollection } from "@/lib/collection/pause";
import { openPayerAttempt } from "@/lib/collection/payer-attempts";
import { discardBatch, handOverBatch } from "@/lib/collection/sepa/manage-batches";
import { submitForCollection } from "@/lib/collection/submit";
import { makeComputopBatch } from "@/lib/computop/make-batch";
import { systemCaller } from "@/lib/core/caller";
import { runDunning } from "@/lib/dunning/run";
import { updateSettings } from "@/lib/organizations/settings";
import { goTo, wait, type BillingClub } from "@/test/support/billing-club";
import { cash360Club } from "@/test/support/cash360-club";
import { computopClub } from "@/test/support/computop-club";
import { moveToNewMachine, restore, scratchFolder } from "@/test/support/restoring";
import { sepaClub } from "@/test/support/sepa-club";
import { bookLostFiles } from "./book-collected";
import { getRestoreChecklist, getRestorePause } from "./checklist";
import { compareAfterRestore } from "./compare";
import { resumeAfterRestore } from "./resume";
import { skipLostNumbers } from "./skip-numbers";

const PAUSED = "restoring.errors.paused";
const ADDRESS = { street: "Lindenweg 3", postCode: "04177", city: "Leipzig" };
const COLLECT = { openInvoices: "COLLECT", confirmed: true } as const;

const sell = ({ admin }: BillingClub, memberId: number, price: number) =>
  createOneOffCharge(admin, { memberId, lines: [{ description: "Trikot", price, vatRate: 19 }] });

/** Each story runs up to the backup, then up to the loss of the machine, and then on the restored data. */
async function* throughCash360(dialect: "document" | "live") {
  const club = await cash360Club("2027-03-01", { dialect });
  club.sandbox.setWebhookMode("drop");
  const known = await club.join();
  await club.bill();
  await club.submit();
  const neverSent = await club.join();
  await club.bill();
  await sell(club, known.memberId, 20);
  await updateSettings(club.admin, { automaticBilling: true, billingDay: 1 });
  yield;

  const lost = await club.join({ price: 30 });
  await sell(club, neverSent.memberId, 7);
  await club.bill();
  await club.submit();
  for (const { id } of club.provider.transactions()) club.provider.pay(id);
  const collected = club.provider.transactions();
  expect(collected.map(({ amount }) => amount).sort()).toEqual([20, 30, 49.9, 49.9, 49.9, 49.9, 7]);
  yield;

  await expect(club.submit()).rejects.toThrow(PAUSED);
  await expect(startRun(club.admin, { kind: "SUBMISSION" })).rejects.toThrow(PAUSED);
  await expect(runDunning(club.admin, {})).rejects.toThrow(PAUSED);
  const { clubs } = await runDueClubs(systemCaller(), {});
  expect(clubs).toContainEqual({
    entityId: club.id,
    transactionsCreated: 0,
    transactionsSubmitted: 0,
    completed: false,
  });
  const invoiceIds = (await club.transactions()).map(({ id }) => id);
  await expect(
    club.inside((context) => openAttempts(context, { collector: "CASH360" }, { method: "DIRECT_DEBIT", invoiceIds })),
  ).rejects.toThrow("collection is paused after a restore");

  await expect(resumeAfterRestore(club.admin, { ...COLLECT, confirmed: false })).rejects.toThrow("errors.confirm");
  await expect(resumeAfterRestore(club.admin, COLLECT)).rejects.toThrow("restoring.errors.unmatched");
  const { comparison } = (await getRestoreChecklist(club.admin, {})).checklist!;
  expect(comparison).toMatchObject({ adopted: 4, problem: null });
  expect(comparison!.unmatched.map(({ name, memberId, amount }) => [amount, name, memberId]).sort()).toEqual([
    [30, lost.name, null],
    [7, neverSent.name, neverSent.memberId],
  ]);
  await sell(club, neverSent.memberId, 7);
  expect(await resumeAfterRestore(club.admin, { ...COLLECT, unmatchedSeen: 1 })).toEqual({ held: 0 });

  await club.bill();
  expect((await club.submit()).transactionsSubmitted).toBe(0);
  await club.pollAfter(20);
  expect(club.provider.transactions()).toEqual(collected);
  expect(await club.statuses()).toEqual(Array(6).fill("PAID"));
  yield;

  await club.bill();
  expect((await club.submit()).transactionsSubmitted).toBe(2);
  const references = club.provider.transactions().map(({ idExternal }) => idExternal);
  expect(new Set(references).size).toBe(9);
  expect(await club.inside(verifyBooks)).toEqual([]);
}

async function* whileCash360IsDown() {
  const club = await cash360Club("2027-03-01");
  await club.join();
  yield;
  yield;
  await club.sandbox.close();
  await expect(resumeAfterRestore(club.admin, COLLECT)).rejects.toThrow("restoring.errors.notCompared");
  expect(await resumeAfterRestore(club.admin, { ...COLLECT, openInvoices: "HOLD" })).toEqual({ held: 2 });
  expect(await club.submit()).toMatchObject({ transactionsSubmitted: 0, stoppedBecause: null });
  expect((await club.attention()).filter(({ kind }) => kind === "HELD_AFTER_RESTORE")).toHaveLength(2);
}

async function* bySepaFile() {
  const club = await sepaClub("2027-03-01");
  await club.join();
  await club.bill();
  const [id] = (await submitForCollection(club.admin, {})).sepaExportIds;
  yield;

  await handOverBatch(club.admin, { id });
  const lostFile = await club.send();
  yield;

  await expect(club.makeFiles()).rejects.toThrow(PAUSED);
  await expect(club.download(id)).rejects.toThrow(PAUSED);
  await expect(discardBatch(club.admin, { id })).rejects.toThrow("confirmNotAtBank");
  await expect(resumeAfterRestore(club.admin, COLLECT)).rejects.toThrow("restoring.errors.filesWaiting");
  await handOverBatch(club.admin, { id });
  const days = { dueBy: "2027-04-01", paidOn: "2027-04-01" };
  expect(await bookLostFiles(club.admin, { ...days, dryRun: true })).toEqual({ count: 1, amount: 49.9 });
  expect(await bookLostFiles(club.admin, days)).toEqual({ count: 1, amount: 49.9 });
  await resumeAfterRestore(club.admin, COLLECT);
  expect([await club.makeFiles(), await club.statuses()]).toEqual([[], ["SUBMITTED", "PAID"]]);
  expect(await getRestorePause(club.admin, {})).toEqual({ paused: false, backupTakenAt: null });

  await club.join({ startDate: "2027-05-01" });
  yield;

  expect((await club.send()).messageId).not.toBe(lostFile.messageId);
  expect(await club.inside(verifyBooks)).toEqual([]);
}

/** Cash360 has a member, a period billed ahead and a second try that the backup knows nothing of. */
async function* lostAtCash360() {
  const club = await cash360Club("2027-03-01");
  club.sandbox.setWebhookMode("drop");
  const known = await club.join();
  await club.bill();
  await club.submit();
  yield;

  const returning = { price: 30, member: { firstName: "Jörg", lastName: "Verloren" } };
  await club.join(returning);
  await club.join({ price: 31, member: { lastName: "Meyer" } });
  await club.bill("2027-05-01");
  await club.submit();
  const collected = club.provider.transactions();
  expect(collected).toHaveLength(7);
  yield;

  await club.join(returning);
  await club.join({ price: 31, member: { lastName: "Meier" } });
  const { adopted, unmatched } = await compareAfterRestore(club.admin, {});
  expect([adopted, unmatched.map(({ amount }) => amount).sort()]).toEqual([2, [30, 31, 31, 49.9]]);
  expect(await resumeAfterRestore(club.admin, { ...COLLECT, unmatchedSeen: 4 })).toEqual({ held: 1 });
  // March's debit looks accepted, but the unmatched one of the same amount might be its second try.
  const march = { transaction: { payerId: known.memberId, dueDate: new Date("2027-03-01") } };
  expect(await club.inside(({ db }) => db.collectionHold.count({ where: march }))).toBe(1);
  yield;

  expect((await club.bill()).transactionsCreated).toBe(3);
  expect((await club.submit()).transactionsSubmitted).toBe(0);
  expect(club.provider.transactions()).toHaveLength(7);
  expect((await club.attention()).filter(({ kind }) => kind === "HELD_AFTER_RESTORE")).toHaveLength(4);
}

async function* billedAheadIntoFile() {
  const club = await sepaClub("2027-03-01");
  await club.join();
  await club.send();
  yield;

  const forgotten = { price: 30, joiningFee: 15 };
  await club.join(forgotten);
  await club.bill("2027-05-01");
  await club.send();
  const lastUsed = (await club.transactions()).length;
  yield;

  await expect(skipLostNumbers(club.admin, { lastUsed: 1 })).rejects.toThrow("restoring.errors.numberRange");
  expect(await skipLostNumbers(club.admin, { lastUsed })).toEqual({ nextInvoiceNumber: lastUsed + 1 });
  expect((await searchTransactions(club.admin, {})).totalElements).toBe(1);
  await compareAfterRestore(club.admin, { through: "2027-05-01" });
  expect(await bookLostFiles(club.admin, { dueBy: "2027-05-01", paidOn: "2027-04-01" })).toMatchObject({ count: 2 });
  await resumeAfterRestore(club.admin, COLLECT);
  await expect(skipLostNumbers(club.admin, { lastUsed: 99 })).rejects.toThrow("restoring.errors.notPaused");
  const { content, totalElements } = await searchTransactions(club.admin, {});
  expect([totalElements, content.map(({ number }) => number).sort()]).toEqual([3, [1, lastUsed + 1, lastUsed + 2]]);
  yield;

  await club.join({ ...forgotten, startDate: "2027-04-01" });
  await club.bill();
  expect(await club.makeFiles()).toEqual([]);
  const held = async () => (await club.attention()).filter(({ kind }) => kind === "HELD_AFTER_RESTORE");
  const [first, ...others] = await held();
  // Ticking it off would leave the invoice held and out of sight.
  expect(first).toMatchObject({ amount: expect.any(Number), remedies: ["OPEN_INVOICE"] });
  await resumeCollection(club.admin, { id: first.transactionId! });
  expect([await held(), (await club.makeFiles()).length]).toEqual([others, 1]);
  expect(await club.inside(verifyBooks)).toEqual([]);
}

async function* scheduledAtComputop() {
  const club = await computopClub("2027-03-01", {
    debitConnection: "PPRO",
    mandateUrl: "https://club.example.org/mandate",
  });
  club.sandbox.setWebhookMode("drop");
  await club.join({ member: { ...ADDRESS, lastName: "Beispiel", email: "alex@example.org" } });
  await club.bill();
  await club.submit();
  const attempts = () => club.inside(({ db }) => db.collectionAttempt.findMany());
  expect(await attempts()).toMatchObject([{ sendOn: expect.any(Date) }]);
  yield;

  await followUp(club.scope);
  const sent = club.provider.payments();
  expect(sent).toHaveLength(1);
  yield;

  await club.bill();
  const wish = { transactionId: (await club.transactions())[1].id, collector: "COMPUTOP", method: "CARD" } as const;
  await expect(club.inside((context) => openPayerAttempt(context, wish))).rejects.toThrow(PAUSED);
  await expect(makeComputopBatch(club.admin, { method: "DIRECT_DEBIT" })).rejects.toThrow(PAUSED);
  await resumeAfterRestore(club.admin, { ...COLLECT, openInvoices: "HOLD" });
  wait(90);
  await followUp(club.scope);
  expect((await club.submit()).transactionsSubmitted).toBe(0);
  expect(club.provider.payments()).toHaveLength(1);
  expect(await attempts()).toMatchObject([{ providerId: sent[0].payId }]);
  expect(await club.inside(verifyBooks)).toEqual([]);
}

test("backup, bill and collect, restore, resume, bill and submit: nobody is debited twice", async () => {
  const stories = [
    ...[throughCash360("document"), throughCash360("live"), whileCash360IsDown()],
    ...[bySepaFile(), scheduledAtComputop(), lostAtCash360(), billedAheadIntoFile()],
  ];
  async function advance(day: string) {
    goTo(day);
    for (const story of stories) await story.next();
  }
  const file = `${scratchFolder()}/march.backup`;
  await advance("2027-03-01");
  await writeBackup(file);
  await advance("2027-04-01");
  await moveToNewMachine();
  await restore(file);
  await advance("2027-04-01");
  await advance("2027-05-01");
});

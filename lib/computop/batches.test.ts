import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { recordPayment } from "@/lib/billing/payments";
import { getTransaction } from "@/lib/billing/read-transactions";
import { computopClub, type ComputopClub } from "@/test/support/computop-club";
import { afterPayIn, invoiceIn } from "@/test/support/computop-payments";
import { because } from "@/test/support/portal";
import { serveApi } from "@/test/support/served-api";
import { readComputopBatchResponse } from "./batch-response";
import { captureComputopPayment } from "./capture";
import { makeComputopBatch as make } from "./make-batch";
import { downloadComputopBatch, getComputopBatch, listComputopBatchRecords } from "./read-batches";
import { refundComputopPayment as refund } from "./refund";
import { getComputopStanding } from "./standing";
import { discardComputopBatch as discard } from "./trace-batches";

serveApi();

const DEBITS = { method: "DIRECT_DEBIT" } as const;
const WEEKS = 20 * 24 * 60;

async function download(club: ComputopClub, id: number) {
  const { body } = await downloadComputopBatch(club.admin, { id });
  return (await buffer(body as AsyncIterable<Uint8Array>)).toString("latin1");
}

function upload(club: ComputopClub, id: number, text: string) {
  return readComputopBatchResponse(club.admin, { id, file: new File([Buffer.from(text, "latin1")], "P.dat") });
}

test("debits in a file are collected once, however long it waits and however often its response is read", async () => {
  const club = await computopClub("2027-01-04");
  const [, refused] = [await invoiceIn(club), await invoiceIn(club)];
  club.provider.decline(refused.iban);
  expect(await make(club.admin, { ...DEBITS, dryRun: true })).toMatchObject({ count: 2, amount: 100 });
  const { id } = await make(club.admin, DEBITS);
  const file = await download(club, id);
  await expect(make(club.admin, DEBITS)).rejects.toMatchObject(because("computop.errors.nothingForFile"));
  await club.pollAfter(WEEKS);
  expect([(await club.submit()).transactionsSubmitted, await club.attention()]).toEqual([0, []]);
  expect(await download(club, id)).toBe(file);

  const response = club.provider.answerBatch(file);
  for (const wrong of [file, response.replace(/,5000,/, ",4999,").replace(",10000", ",9999"), response.slice(0, -30)])
    await expect(upload(club, id, wrong)).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  const answered = { status: "ANSWERED", acceptedCount: 1, refusedCount: 1 };
  expect(await upload(club, id, response)).toMatchObject(answered);
  expect(await club.statuses()).toEqual(["SUBMITTED", "FAILED"]);
  await club.work();
  expect(await upload(club, id, response)).toMatchObject(answered);
  expect([await club.statuses(), club.provider.debits().length]).toEqual([["PAID", "FAILED"], 1]);
  const { content } = await listComputopBatchRecords(club.admin, { id });
  expect(content).toMatchObject([{ payerName: refused.name, accepted: false }, { accepted: true }]);
  await expect(download(club, id)).rejects.toMatchObject(because("computop.errors.fileGone"));
});

test("an outdated file is discarded and made anew, but not one that Computop has", async () => {
  const club = await computopClub("2027-01-04");
  const { invoiceId } = await invoiceIn(club);
  const first = await make(club.admin, DEBITS);
  await download(club, first.id);
  await recordPayment(club.admin, { id: invoiceId, amount: 20, paymentMethod: "CASH" });
  await expect(download(club, first.id)).rejects.toMatchObject(because("computop.errors.fileOutdated"));
  await expect(discard(club.admin, { id: first.id })).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  await discard(club.admin, { id: first.id, notAtComputop: true });

  const { id, amount, fileName } = await make(club.admin, DEBITS);
  expect([amount, fileName]).toEqual([30, first.fileName.replace("001.dat", "002.dat")]);
  club.provider.answerBatch(await download(club, id));
  await expect(discard(club.admin, { id, notAtComputop: true })).rejects.toMatchObject(
    because("computop.errors.fileGone"),
  );
  await club.work();
  expect(await club.statuses()).toEqual(["PAID"]);
});

test("a response file alone marks nothing paid, and a debit that Paygate has is not failed by one", async () => {
  const club = await computopClub("2027-01-04");
  const answer = (file: string, verdict: string) => file.replace(/FRST/, `FRST,${verdict}`);
  await invoiceIn(club);
  const unsent = await make(club.admin, DEBITS);
  await upload(club, unsent.id, answer(await download(club, unsent.id), "OK,00000000"));
  await invoiceIn(club);
  const sent = await make(club.admin, DEBITS);
  const file = await download(club, sent.id);
  club.provider.answerBatch(file);
  await expect(upload(club, unsent.id, answer(file, "OK,00000000"))).rejects.toMatchObject({
    code: "VALIDATION_ERROR",
  });
  await upload(club, sent.id, answer(file, "FAILED,21000305"));
  await club.work();
  expect(await club.statuses()).toEqual(["SUBMITTED", "PAID"]);
});

test("AfterPay reservations are captured by file, and booked even if the response is never read", async () => {
  const club = await computopClub("2027-01-04", { capture: "MANUAL", afterPayStages: "ONE" });
  const payment = await afterPayIn(club);
  const { id } = await make(club.admin, { method: "AFTERPAY" });
  await expect(captureComputopPayment(club.admin, payment)).rejects.toMatchObject(because("computop.errors.inFile"));
  club.provider.answerBatch(await download(club, id));
  await club.pollAfter(16);
  expect(await getComputopBatch(club.admin, { id })).toMatchObject({ status: "ANSWERED", acceptedCount: 1 });
  expect([await club.statuses(), club.provider.payments()[0].captured]).toEqual([["PAID"], 5000]);

  const part = { id: payment.id, amount: 10 };
  expect((await getComputopStanding(club.admin, { id: payment.invoiceId })).payments).toMatchObject([
    { needsAfterPayNumber: true },
  ]);
  await expect(refund(club.admin, part)).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  await expect(refund(club.admin, { ...part, afterPayNumber: "typo" })).rejects.toThrow("refused");
  expect((await getComputopStanding(club.admin, { id: payment.invoiceId })).steps).toMatchObject([
    { state: "FAILED", problem: expect.stringContaining("Rechnungsnummer bei AfterPay") },
  ]);
  await refund(club.admin, { ...part, afterPayNumber: club.provider.payments()[0].invoices[0] });
  expect([club.provider.payments()[0].credited, await club.balance(payment.memberId)]).toEqual([1000, 0]);
  const { payments } = await getTransaction(club.admin, { id: payment.invoiceId });
  expect(payments).toMatchObject([{ amount: -10, attemptMethod: "AFTERPAY" }]);
});

test("declined debits prove that a file has arrived, so it cannot be discarded and sent again", async () => {
  const club = await computopClub("2027-01-04");
  club.provider.decline((await invoiceIn(club)).iban);
  const { id } = await make(club.admin, DEBITS);
  club.provider.answerBatch(await download(club, id));
  await expect(discard(club.admin, { id, notAtComputop: true })).rejects.toMatchObject(
    because("computop.errors.fileGone"),
  );
  expect(await club.statuses()).toEqual(["FAILED"]);
});

test("a debit that is paid in cash while its file is on the way is not lost", async () => {
  const club = await computopClub("2027-01-04");
  const { invoiceId, memberId } = await invoiceIn(club);
  const file = await download(club, (await make(club.admin, DEBITS)).id);
  await recordPayment(club.admin, { id: invoiceId, amount: 50, paymentMethod: "CASH" });
  await club.pollAfter(16);
  await club.pollAfter(WEEKS);
  club.provider.answerBatch(file);
  await club.pollAfter(16);
  await club.pollAfter(16);
  expect(await club.balance(memberId)).toBe(-50);
});

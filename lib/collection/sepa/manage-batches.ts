import { transactionDetailOut } from "@/lib/billing/schemas";
import { loadTransactionDetail } from "@/lib/billing/transaction-dto";
import { audit, facts, type AuditAction } from "@/lib/core/audit";
import { earlier, fromDbDate, type IsoDate } from "@/lib/core/dates";
import { conflict, found, invalidField } from "@/lib/core/errors";
import type { SepaBatch } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import type { ClubContext } from "@/lib/core/tenancy";
import { withdrawMailsAbout } from "@/lib/mail/queue-mail";
import { bookBankFee } from "../returns";
import { DEBITS_IN_FILES, markHandedOver, markNotSent, markPaid, markReturned } from "./outcomes";
import { mailTopicOf } from "./pre-notification";
import { describeBatch, loadBatch } from "./read-batches";
import { AT_BANK } from "./save-debits";
import { batchDetailOut, batchIdInput, recordReturnInput, withdrawBatchInput, type BatchDetail } from "./schemas";

async function changeBatch(
  context: ClubContext,
  id: number,
  action: AuditAction,
  work: (batch: SepaBatch) => Promise<void>,
): Promise<BatchDetail> {
  await lockClub(context, "books");
  const batch = await loadBatch(context, id);
  if (batch.status === "DISCARDED" || batch.status === "REJECTED") throw conflict("sepa.errors.withdrawn");
  await work(batch);
  await audit(context, { action, subjectId: id, changes: facts({ number: batch.number }) });
  return describeBatch(context, id);
}

async function openDebitsOf({ db }: ClubContext, batchId: number, dueBy: IsoDate = "infinity"): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT a.id FROM ${DEBITS_IN_FILES}
    WHERE b.id = ${batchId} AND is_open(a.state) AND a.collection_date <= ${dueBy}::text::date ORDER BY a.id`;
  return rows.map(({ id }) => id);
}

export async function withdrawBatch(context: ClubContext, id: number, status: "DISCARDED" | "REJECTED"): Promise<void> {
  await context.db.sepaBatch.update({ where: { id }, data: { status } });
  await withdrawMailsAbout(context.db, mailTopicOf({ id }));
  await markNotSent(context, await openDebitsOf(context, id));
}

const shared = { permission: "BILLING_RUN", output: batchDetailOut, example: { id: 1 } } as const;

export const handOverBatch = clubOperation({
  ...shared,
  name: "sepa.handOver",
  summary: "Note that the bank has a SEPA file",
  description: "From then on it cannot be discarded. Safe to repeat.",
  route: { method: "POST", path: "/api/billing/sepa-exports/{id}/hand-over" },
  input: batchIdInput,
  run: ({ id }, context) =>
    changeBatch(context, id, "sepa.handedOver", async ({ status }) => {
      if (status === "CREATED") await markHandedOver(context, id);
    }),
});

export const discardBatch = clubOperation({
  ...shared,
  name: "sepa.discard",
  summary: "Discard a SEPA file that the bank does not have",
  description:
    "Its invoices go into the next file, with new dates. Once it has been downloaded, `notAtBank` is needed.",
  route: { method: "POST", path: "/api/billing/sepa-exports/{id}/discard" },
  input: withdrawBatchInput,
  run: ({ id, notAtBank }, context) =>
    changeBatch(context, id, "sepa.discarded", async ({ status, downloadedAt }) => {
      if (status !== "CREATED") throw conflict("sepa.errors.handedOver");
      if (downloadedAt && !notAtBank) throw invalidField("notAtBank", "sepa.errors.confirmNotAtBank");
      await withdrawBatch(context, id, "DISCARDED");
    }),
});

export const rejectBatch = clubOperation({
  ...shared,
  name: "sepa.reject",
  summary: "Note that the bank has refused or recalled a whole SEPA file",
  description: "Its invoices go into the next file. Refused once one of its debits is paid or returned.",
  route: { method: "POST", path: "/api/billing/sepa-exports/{id}/reject" },
  input: withdrawBatchInput,
  run: ({ id, notAtBank }, context) =>
    changeBatch(context, id, "sepa.rejected", async ({ debitCount }) => {
      if ((await openDebitsOf(context, id)).length < debitCount) throw conflict("sepa.errors.partlyExecuted");
      if (!notAtBank) throw invalidField("notAtBank", "sepa.errors.confirmNotAtBank");
      await withdrawBatch(context, id, "REJECTED");
    }),
});

export const bookBatchAsPaid = clubOperation({
  ...shared,
  name: "sepa.bookAsPaid",
  summary: "Book a SEPA file's debits as paid, without a bank statement",
  description: "Books the open debits whose collection date has come. A statement imported later books none again.",
  route: { method: "POST", path: "/api/billing/sepa-exports/{id}/book-paid" },
  input: batchIdInput,
  run: ({ id }, context) =>
    changeBatch(context, id, "sepa.bookedAsPaid", async ({ status }) => {
      if (status !== "HANDED_OVER") throw conflict("sepa.errors.notHandedOver");
      const due = await openDebitsOf(context, id, context.today);
      if (due.length === 0) throw conflict("sepa.errors.nothingToBook");
      await markPaid(context, due);
    }),
});

export const recordReturn = clubOperation({
  name: "sepa.recordReturn",
  summary: "Record that a debit of a SEPA file has come back, without a bank statement",
  route: { method: "POST", path: "/api/collection/attempts/{id}/return" },
  permission: "BILLING_RUN",
  input: recordReturnInput,
  output: transactionDetailOut,
  example: { id: 1, returnCode: "AM04", bankFee: 3 },
  async run({ id, returnCode, returnedOn, bankFee }, context) {
    await lockClub(context, "books");
    const attempt = found(await context.db.collectionAttempt.findUnique({ where: { id } }));
    const isAtBank = attempt.collector === "SEPA_FILE" && attempt.providerStatus === AT_BANK;
    if (!isAtBank || !["ACCEPTED", "PAID"].includes(attempt.state)) throw conflict("sepa.errors.notReturnable");
    const bookedOn = returnedOn ?? context.today;
    // A statement may have booked the credit ahead of the collection date.
    const first = earlier(
      fromDbDate(attempt.state === "PAID" ? attempt.collectionDate : attempt.createdAt),
      context.today,
    );
    if (bookedOn > context.today || bookedOn < first)
      throw invalidField("returnedOn", "sepa.errors.returnDate", { first });
    await markReturned(context, id, { reason: returnCode, bookedOn });
    await bookBankFee(context, attempt, bankFee ?? 0, bookedOn);
    return loadTransactionDetail(context, attempt.transactionId);
  },
});

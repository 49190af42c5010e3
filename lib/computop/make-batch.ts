// A file and its attempts come about in one transaction, so nothing in it can be collected another way as well.
import { refuseWhilePaused } from "@/lib/billing/restore-pause";
import { collectionDate } from "@/lib/collection/collection-date";
import { notConnected } from "@/lib/collection/connection-store";
import type { Finding } from "@/lib/collection/decide";
import type { SavedDebit } from "@/lib/collection/describe-debits";
import { findCollectable, openAttempts } from "@/lib/collection/open-attempts";
import { recordFindings } from "@/lib/collection/record-findings";
import { IN_FILE } from "@/lib/collection/sepa/save-debits";
import { wasPartlyReleased } from "@/lib/collection/order-lines";
import { audit, facts } from "@/lib/core/audit";
import { toDbDate, type IsoDate } from "@/lib/core/dates";
import { conflict, found } from "@/lib/core/errors";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import { rehearseIf } from "@/lib/core/rehearsal";
import { storeFile } from "@/lib/core/stored-files";
import type { ClubContext } from "@/lib/core/tenancy";
import { readSettings } from "@/lib/organizations/settings";
import { writeBatch, type BatchRecord } from "@/lib/providers/computop/batch";
import { sequenceOf } from "@/lib/providers/computop/direct-debit";
import { transIdOf } from "@/lib/providers/computop/references";
import { capturableOf } from "./capture";
import { COMPUTOP, findComputop, type Paygate } from "./connection";
import { batchHolding, transIdOfAttempt } from "./payments";
import { describeBatchFile } from "./read-batches";
import { batchOut, makeBatchInput } from "./schemas";

const MAX_RECORDS = 5000;

interface Content {
  handOverOn: IsoDate;
  entries: { attemptId: number; record: BatchRecord }[];
}

function toRecord(paygate: Paygate, debit: SavedDebit): BatchRecord {
  const { amount, description, invoice } = debit;
  const account = found(debit.account);
  const action = paygate.capture === "MANUAL" ? "Authorize" : "Sale";
  const common = { amount, transId: transIdOf(debit), invoiceNumber: invoice.number };
  return { ...common, type: "EDD", action, account, sequence: sequenceOf(account), description };
}

/** A file names no collection date, so it takes only what may be drawn on the first day that can be announced. */
async function gatherDebits(context: ClubContext, paygate: Paygate): Promise<Content> {
  const { db, today } = context;
  const { collector, preNotificationDays } = await readSettings(context);
  if (collector !== COMPUTOP) throw conflict("computop.errors.notDebitCollector");
  const handOverOn = collectionDate(today, today, preNotificationDays);
  const due = (await findCollectable(context, "DIRECT_DEBIT")).filter(({ dueDate }) => dueDate <= handOverOn);
  const wanted = { method: "DIRECT_DEBIT", invoiceIds: due.slice(0, MAX_RECORDS).map(({ id }) => id) } as const;
  const { debits } = await openAttempts(context, { collector }, wanted);

  const entries: Content["entries"] = [];
  const news = { providerId: null, providerStatus: IN_FILE, state: "ACCEPTED", amountDue: null, reason: null } as const;
  const findings = debits.map((debit): Finding => {
    const [{ attemptId }, record] = [debit, toRecord(paygate, debit)];
    const trial = writeBatch(paygate, { date: handOverOn, counter: 1, channel: "UPLOAD", records: [record] });
    if (trial.kind === "refused") return { attemptId, version: 0, result: { kind: "declined", reason: trial.reason } };
    entries.push({ attemptId, record });
    return { attemptId, version: 0, result: { kind: "accepted", news } };
  });
  await recordFindings(context, findings);
  // Until the file has arrived, Paygate's "not there" means nothing.
  const ids = entries.map(({ attemptId }) => attemptId);
  await db.collectionAttempt.updateMany({ where: { id: { in: ids } }, data: { nextCheckAt: null } });
  return { handOverOn, entries };
}

/** AfterPay takes only whole amounts in a file. */
async function gatherCaptures(context: ClubContext, paygate: Paygate): Promise<Content> {
  const { db, today } = context;
  const reserved = await db.collectionAttempt.findMany({
    where: { collector: COMPUTOP, method: "AFTERPAY", state: "ACCEPTED", providerStatus: "AUTHORIZED" },
    include: { transaction: true },
    orderBy: { id: "asc" },
    take: MAX_RECORDS,
  });
  const busy = new Set((await db.computopStep.findMany({ where: { state: "OPEN" } })).map((step) => step.attemptId));
  const entries: Content["entries"] = [];
  for (const payment of reserved) {
    const { id: attemptId, providerId: payId, amountCents: amount, transaction } = payment;
    if (!payId || busy.has(attemptId) || capturableOf(paygate, payment) !== amount) continue;
    if ((await batchHolding(context, attemptId)) || (await wasPartlyReleased(context, payment))) continue;
    const common = { amount, transId: transIdOfAttempt(payment), invoiceNumber: transaction.number };
    entries.push({
      attemptId,
      record: { ...common, type: "AFTERPAY", action: "Capture", payId, paymentAmount: amount },
    });
  }
  return { handOverOn: today, entries };
}

export const makeComputopBatch = clubOperation({
  name: "computop.makeBatch",
  summary: "Make a batch file of direct debits, or of AfterPay captures",
  description: `At most ${MAX_RECORDS} records. Their invoices are not submitted while the file stands.`,
  route: { method: "POST", path: "/api/computop/batches", status: 201 },
  permission: "BILLING_RUN",
  input: makeBatchInput,
  output: batchOut,
  example: { method: "DIRECT_DEBIT" },
  run: ({ method, channel, dryRun }, context) =>
    rehearseIf(dryRun, context, async () => {
      const { db } = context;
      await refuseWhilePaused(context);
      await lockClub(context, "books");
      const paygate = await findComputop(context);
      if (!paygate) throw notConnected(context, COMPUTOP);
      const { entries, handOverOn: date } = await (method === "AFTERPAY"
        ? gatherCaptures(context, paygate)
        : gatherDebits(context, paygate));
      if (entries.length === 0) throw conflict("computop.errors.nothingForFile");

      const handOverOn = toDbDate(date);
      const counter = (await db.computopBatch.count({ where: { handOverOn } })) + 1;
      const file = writeBatch(paygate, { date, counter, channel, records: entries.map(({ record }) => record) });
      if (file.kind === "refused") throw conflict("computop.errors.notWritten", { reason: file.reason });
      const { id: fileId } = await storeFile(context, "text/plain; charset=iso-8859-1", [file.content]);
      const { id } = await db.computopBatch.create({ data: { method, handOverOn, fileName: file.name, fileId } });
      await db.computopBatchRecord.createMany({
        data: entries.map(({ attemptId, record }) => ({ batchId: id, attemptId, amountCents: record.amount })),
      });
      const batch = await describeBatchFile(context, id);
      const changes = facts({ fileName: file.name, count: batch.count, amount: batch.amount });
      await audit(context, { action: "computop.batchMade", subjectId: id, changes });
      return batch;
    }),
});

// What becomes of a batch file. Nobody signs a response file, so money is booked from inquiries only.
import { followUpJob } from "@/lib/billing/settle";
import { reportOnAttempt } from "@/lib/collection/payer-attempts";
import { IN_FILE } from "@/lib/collection/sepa/save-debits";
import { now } from "@/lib/core/clock";
import type { CollectionAttempt, ComputopBatch } from "@/lib/core/generated/client";
import { enqueue } from "@/lib/core/jobs";
import { lockClub } from "@/lib/core/locks";
import type { ClubContext } from "@/lib/core/tenancy";
import { lookUpPayment, type LookUp } from "@/lib/providers/computop/inquiries";
import type { Paygate } from "./connection";
import { transIdOfAttempt } from "./payments";
import { loadBatchFile } from "./read-batches";

export interface Entry {
  attempt: CollectionAttempt;
  amount: number;
  isAnswered: boolean;
}

/** A null problem means that Computop has taken the record. */
export interface Verdict {
  attemptId: number;
  problem: string | null;
}

export async function entriesOf({ db }: ClubContext, batchId: number): Promise<Entry[]> {
  const records = await db.computopBatchRecord.findMany({ where: { batchId } });
  const byAttempt = new Map(records.map((record) => [record.attemptId, record]));
  const where = { id: { in: [...byAttempt.keys()] } };
  return (await db.collectionAttempt.findMany({ where, orderBy: { id: "asc" } })).map((attempt) => {
    const record = byAttempt.get(attempt.id);
    return { attempt, amount: record?.amountCents ?? 0, isAnswered: record?.accepted !== null };
  });
}

export async function dropFile(
  { db }: ClubContext,
  { id, fileId }: ComputopBatch,
  status: ComputopBatch["status"],
): Promise<void> {
  await db.computopBatch.update({ where: { id }, data: { status, fileId: null } });
  if (fileId !== null) await db.storedFile.delete({ where: { id: fileId } });
}

/** Returns how many of the verdicts were new. */
export async function recordVerdicts(context: ClubContext, batchId: number, verdicts: Verdict[]): Promise<number> {
  const { db } = context;
  await lockClub(context, "books");
  const batch = await loadBatchFile(context, batchId);
  const waiting = new Map(
    (await entriesOf(context, batchId)).filter((each) => !each.isAnswered).map(({ attempt }) => [attempt.id, attempt]),
  );
  const fresh = verdicts.filter(({ attemptId }) => waiting.has(attemptId));
  if (fresh.length === 0) return 0;

  const taken = { in: fresh.filter(({ problem }) => problem === null).map(({ attemptId }) => attemptId) };
  await db.computopBatchRecord.updateMany({ where: { batchId, attemptId: taken }, data: { accepted: true } });
  await db.collectionAttempt.updateMany({ where: { id: taken }, data: { nextCheckAt: now() } });
  await db.collectionAttempt.updateMany({
    where: { id: taken, providerStatus: IN_FILE },
    data: { providerStatus: "OK" },
  });
  await enqueue(db, followUpJob, {}, { key: "club" });

  for (const { attemptId, problem: reason } of fresh) {
    if (reason === null) continue;
    await db.computopBatchRecord.updateMany({
      where: { batchId, attemptId },
      data: { accepted: false, problem: reason },
    });
    // A refused capture leaves its reservation standing.
    if (batch.method !== "DIRECT_DEBIT" || waiting.get(attemptId)?.state !== "ACCEPTED") continue;
    const news = { providerId: null, providerStatus: "FAILED", state: "DECLINED", amountDue: null, reason } as const;
    await reportOnAttempt(context, attemptId, { kind: "found", news });
  }
  await dropFile(context, batch, fresh.length === waiting.size ? "ANSWERED" : batch.status);
  return fresh.length;
}

export function lookUp(paygate: Paygate, attempt: CollectionAttempt): Promise<LookUp> {
  return lookUpPayment(paygate, { transId: transIdOfAttempt(attempt), payId: attempt.providerId });
}

export function wasCarriedOut({ method }: CollectionAttempt, answer: LookUp): boolean {
  if (answer.kind !== "found") return false;
  return method === "AFTERPAY" ? answer.payment.stage === "captured" : answer.payment.stage !== "failed";
}

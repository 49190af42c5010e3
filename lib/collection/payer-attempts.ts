// Attempts that a payer starts. They hold the invoice like any other, and leave it as it was if they come to nothing.
import { randomUUID } from "node:crypto";
import { drawTransactionIds } from "@/lib/billing/issue";
import { refuseWhilePaused } from "@/lib/billing/restore-pause";
import { settle } from "@/lib/billing/settle";
import { fromNow } from "@/lib/core/clock";
import { toDbDate } from "@/lib/core/dates";
import { conflict, found } from "@/lib/core/errors";
import type { AttemptMethod, Collector } from "@/lib/core/generated/enums";
import { lockClub } from "@/lib/core/locks";
import type { Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { OPEN_STATES, QUIET_PERIOD } from "./attempt-rules";
import { WITH_INVOICE, type Attempt, type Finding } from "./decide";
import { describeAttempts, type SavedDebit } from "./describe-debits";
import { recordFindings } from "./record-findings";

interface Wish {
  transactionId: number;
  collector: Collector;
  method: AttemptMethod;
  /** Default: all that is due. */
  amount?: Cents;
}

/** Saved before the payer or a call leaves for the provider, so that nothing else can collect the invoice meanwhile. */
export async function openPayerAttempt(
  context: ClubContext,
  { transactionId, collector, method, amount }: Wish,
): Promise<SavedDebit> {
  const { db, today } = context;
  await refuseWhilePaused(context);
  await lockClub(context, "books");
  const { amountDueCents, payerId, attempts } = found(
    await db.transaction.findUnique({
      where: { id: transactionId },
      include: { attempts: { where: { state: { in: OPEN_STATES } } } },
    }),
    "billing.errors.notFound",
  );
  if (amountDueCents <= 0) throw conflict("billing.errors.nothingDue");
  if (attempts.length > 0) throw conflict("collection.errors.underWay");
  if (await db.handover.count({ where: { transactionId } })) throw conflict("dunning.errors.handedOver");

  const [reference] = (await drawTransactionIds(context, 1)) as [number];
  const attempt = await db.collectionAttempt.create({
    data: {
      ...{ transactionId, collector, method, reference, byPayer: true },
      providerPayerId: String(payerId),
      amountCents: Math.min(amount ?? amountDueCents, amountDueCents),
      collectionDate: toDbDate(today),
      batchReference: randomUUID(),
      nextCheckAt: fromNow(QUIET_PERIOD),
    },
  });
  await settle(context, [transactionId]);
  return found((await describeAttempts(context, [attempt]))[0]);
}

function load({ db }: ClubContext, id: number): Promise<Attempt> {
  return db.collectionAttempt.findUniqueOrThrow({ where: { id }, include: WITH_INVOICE });
}

/** Records the answer to the caller's own call. It never undoes a payment that other news has brought meanwhile. */
export async function reportOnAttempt(
  context: ClubContext,
  attemptId: number,
  result: Finding["result"],
): Promise<void> {
  await lockClub(context, "books");
  const { version, collectedCents, returnHandled } = await load(context, attemptId);
  if (collectedCents > 0 || returnHandled) return;
  await recordFindings(context, [{ attemptId, version, result, isEvent: true }]);
}

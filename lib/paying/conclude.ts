// A payer's authorisation only reserves the money. Here it is captured, if it is still wanted, or else released.
import { isInDoubt, isOpen, isPaid } from "@/lib/collection/attempt-rules";
import { reportOnAttempt } from "@/lib/collection/payer-attempts";
import { providerError } from "@/lib/collection/provider-error";
import { captureAttempt } from "@/lib/computop/capture";
import { connectComputop, type Paygate } from "@/lib/computop/connection";
import { transIdOfAttempt } from "@/lib/computop/payments";
import { refreshAttempt } from "@/lib/computop/refresh";
import { Prisma } from "@/lib/core/database";
import { isAppError } from "@/lib/core/errors";
import { lockClub } from "@/lib/core/locks";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { reverse } from "@/lib/providers/computop/follow-ups";
import { lookUpPayment, type Payment } from "@/lib/providers/computop/inquiries";
import { keepPaymentCard } from "./keep-payment-card";
import type { StartedPayment } from "./own-invoice";

export const NO_WAY_ON = { pageEncrypted: null, afterPayOffer: Prisma.DbNull };

export async function loadStarted({ db }: ClubContext, attemptId: number): Promise<StartedPayment> {
  const attempt = await db.collectionAttempt.findUniqueOrThrow({ where: { id: attemptId } });
  return { ...(await db.onlinePayment.findUniqueOrThrow({ where: { attemptId } })), attempt };
}

export async function end(
  context: ClubContext,
  id: number,
  state: "CANCELLED" | "DECLINED",
  reason?: string,
): Promise<void> {
  await context.db.onlinePayment.update({ where: { attemptId: id }, data: NO_WAY_ON });
  const news = { providerId: null, providerStatus: state, state, amountDue: null, reason: reason ?? null };
  await reportOnAttempt(context, id, { kind: "found", news });
}

/** Whether money may be moving. The caller holds the books' lock, without which no capture starts. */
async function isBeingCaptured({ db }: ClubContext, attemptId: number): Promise<boolean> {
  const steps = await db.computopStep.count({ where: { attemptId, kind: "CAPTURE", state: { not: "FAILED" } } });
  return steps + (await db.computopBatchRecord.count({ where: { attemptId } })) > 0;
}

/** Frees the invoice of a payment that the payer has not finished. Returns whether it did. */
export async function giveUp(context: ClubContext, attemptId: number, { cancelled = false } = {}): Promise<boolean> {
  await lockClub(context, "books");
  const { attempt, authorized } = await loadStarted(context, attemptId);
  if (!isOpen(attempt.state) || authorized || (await isBeingCaptured(context, attemptId))) return false;
  await context.db.onlinePayment.update({
    where: { attemptId },
    data: { ...NO_WAY_ON, ...(cancelled && { cancelled }) },
  });
  if (isInDoubt(attempt.state)) await reportOnAttempt(context, attemptId, { kind: "notArrived" });
  else await end(context, attemptId, "CANCELLED");
  return true;
}

/** Closed here before it is released there, so that no capture can cross the reversal. */
async function close(context: ClubContext, attemptId: number, refusal?: string): Promise<boolean> {
  await lockClub(context, "books");
  const { attempt } = await loadStarted(context, attemptId);
  if (isPaid(attempt.state) || (await isBeingCaptured(context, attemptId))) return false;
  await context.db.onlinePayment.update({ where: { attemptId }, data: { cancelled: true, authorized: false } });
  if (isOpen(attempt.state)) await end(context, attemptId, refusal ? "DECLINED" : "CANCELLED", refusal);
  return true;
}

/** Books a reservation as the payer's part done, if the invoice still needs it. */
async function accept(context: ClubContext, attemptId: number, { payId, authorized }: Payment): Promise<boolean> {
  const { db } = context;
  await lockClub(context, "books");
  const { attempt, cancelled } = await loadStarted(context, attemptId);
  const { transactionId, amountCents } = attempt;
  const invoice = await db.transaction.findUniqueOrThrow({ where: { id: transactionId }, include: { attempts: true } });
  const hasRival = invoice.attempts.some(({ id, state }) => id !== attemptId && isOpen(state));
  const isOwed = authorized === amountCents && invoice.amountDueCents >= amountCents;
  const isOver = isPaid(attempt.state) || attempt.state === "RETURNED" || attempt.stopRequestedAt !== null;
  if (!isOwed || hasRival || cancelled || isOver) return false;
  // Each opening of a hosted page has its own PayID, and we may know that of one which the payer left.
  await db.collectionAttempt.update({ where: { id: attemptId }, data: { providerId: payId } });
  await db.onlinePayment.update({ where: { attemptId }, data: { ...NO_WAY_ON, authorized: true } });
  const news = {
    providerId: payId,
    providerStatus: "AUTHORIZED",
    state: "ACCEPTED",
    amountDue: null,
    reason: null,
  } as const;
  await reportOnAttempt(context, attemptId, { kind: "found", news });
  return true;
}

/** Returns Paygate's refusal. Any other objection means that someone else was quicker, and the next round sees it. */
async function tryCapture(scope: ClubScope, { attemptId, attempt }: StartedPayment): Promise<string | undefined> {
  try {
    await captureAttempt(scope, attemptId, attempt.amountCents);
  } catch (error) {
    if (!isAppError(error) || error.code === "PROVIDER_ERROR") throw error;
    if (error.phrase.key === "collection.errors.refused") return String(error.phrase.values?.failure);
  }
}

/** The latest try on the hosted page, or else the one that we know, if it holds money. */
async function findMoney(paygate: Paygate, { attempt, authorized }: StartedPayment): Promise<Payment | null> {
  for (const payId of new Set([authorized ? attempt.providerId : null, attempt.providerId])) {
    const answer = await lookUpPayment(paygate, { transId: transIdOfAttempt(attempt), payId });
    if (answer.kind === "unanswered") throw providerError(answer);
    if (answer.kind === "found" && ["authorized", "captured"].includes(answer.payment.stage)) return answer.payment;
  }
  return null;
}

async function captureOrRelease(scope: ClubScope, started: StartedPayment): Promise<void> {
  const { attemptId, attempt } = started;
  const paygate = await connectComputop(scope);
  const reservation = await findMoney(paygate, started);
  if (!reservation && !isOpen(attempt.state)) return;
  if (reservation?.stage !== "authorized") return refreshAttempt(scope, attemptId);

  const isWanted = await transact(scope, (context) => accept(context, attemptId, reservation));
  const refusal = isWanted && paygate.capture === "AUTO" ? await tryCapture(scope, started) : undefined;
  if (isWanted && !refusal) return;
  if (!(await transact(scope, (context) => close(context, attemptId, refusal)))) return;
  // If this fails, or the connection has no reversal, the reservation lapses.
  await reverse(paygate, { method: attempt.method, payId: reservation.payId, transId: transIdOfAttempt(attempt) });
}

/** Asks Paygate about the payment and takes it as far as it goes. Safe to repeat. No answer changes nothing. */
export async function conclude(scope: ClubScope, attemptId: number): Promise<void> {
  const load = (): Promise<StartedPayment> => transact(scope, (context) => loadStarted(context, attemptId));
  try {
    const started = await load();
    if (!isPaid(started.attempt.state)) await captureOrRelease(scope, started);
  } catch (error) {
    if (!isAppError(error) || error.code !== "PROVIDER_ERROR") throw error;
  }
  await keepPaymentCard(scope, await load());
}

import { now } from "@/lib/core/clock";
import type { PaymentMeans } from "@/lib/core/generated/enums";
import { lockClub } from "@/lib/core/locks";
import type { Cents } from "@/lib/core/money";
import { raiseNotice } from "@/lib/core/notices";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import type { Inquiry, Request } from "@/lib/providers/collector";
import { isOnlyReserved, isOpen } from "./attempt-rules";
import type { Connection } from "./connections";
import { keyOf, WITH_INVOICE, type Attempt, type Finding } from "./decide";
import { linesToStop } from "./order-lines";
import { recordFindings } from "./record-findings";

export type Reading = Finding & { result: Inquiry };

function reload({ db }: ClubContext, id: number): Promise<Attempt> {
  return db.collectionAttempt.findUniqueOrThrow({ where: { id }, include: WITH_INVOICE });
}

function change(
  { db }: ClubContext,
  id: number,
  data: Parameters<typeof db.collectionAttempt.update>[0]["data"],
): Promise<unknown> {
  return db.collectionAttempt.update({ where: { id }, data: { ...data, version: { increment: 1 } } });
}

interface Plan {
  attempt: Attempt;
  providerId: string;
  excess: Cents;
  /** Null when the debt shrank by a credit and not by a payment. */
  means: PaymentMeans | null;
  steps: ("stop" | "reduce")[];
}

/**
 * A stop can be repeated safely and a reduction cannot, so a debit that is not needed at all is stopped. A claim that
 * the provider is dunning hears of a payment as a payment. Each way falls back on the other.
 */
async function planFor(context: ClubContext, attempt: Attempt): Promise<Plan | null> {
  const { providerId, amountCents, collectedCents, reducedCents, transaction } = attempt;
  if (!providerId || attempt.stopRefused || attempt.reducingCents > 0) return null;
  const remaining = amountCents - collectedCents - reducedCents;
  const excess = remaining - Math.max(0, transaction.amountDueCents);
  if (attempt.stopRequestedAt) return { attempt, providerId, excess, means: null, steps: ["stop"] };
  if (!attempt.reductionWanted || !isOpen(attempt.state)) return null;
  if (excess <= 0) {
    await change(context, attempt.id, { reductionWanted: false });
    return null;
  }
  const payment = await context.db.payment.findFirst({
    where: { transactionId: transaction.id, reversedOn: null, amountCents: { gte: excess } },
    orderBy: { id: "desc" },
  });
  const means = payment?.means ?? null;
  const reduceFirst = excess < remaining || (attempt.state !== "ACCEPTED" && means !== null);
  return { attempt, providerId, excess, means, steps: reduceFirst ? ["reduce", "stop"] : ["stop", "reduce"] };
}

/** Written before the call, so that a crash cannot lead to a second one or to the provider's news being misread. */
function announce(context: ClubContext, { attempt, excess }: Plan, step: "stop" | "reduce"): Promise<unknown> {
  return step === "stop"
    ? change(context, attempt.id, { stopRequestedAt: attempt.stopRequestedAt ?? now() })
    : change(context, attempt.id, { reducingCents: excess, reducingSince: now(), stopRequestedAt: null });
}

async function conclude(context: ClubContext, { attempt }: Plan, answer: Request): Promise<void> {
  const { reducingCents } = await reload(context, attempt.id);
  if (answer.kind === "unanswered" || reducingCents === 0) return;
  const reducedCents = { increment: answer.kind === "done" ? reducingCents : 0 };
  await change(context, attempt.id, { reducedCents, reducingCents: 0, reducingSince: null });
}

async function giveUp(context: ClubContext, { attempt }: Plan): Promise<void> {
  await change(context, attempt.id, { stopRefused: true });
  if (isOnlyReserved(attempt)) return;
  const { id: transactionId, payerId: memberId } = attempt.transaction;
  await raiseNotice(context, { kind: "DEBIT_NOT_STOPPED", subject: attempt.id, memberId, transactionId });
}

/** Stops or lowers a debit at the provider, given a reading that shows it open there. */
async function adjust(scope: ClubScope, { adapter }: Connection, reading: Reading): Promise<void> {
  const plan = await transact(scope, async (context) => {
    if ((await recordFindings(context, [reading])).length > 0) return null;
    const planned = await planFor(context, await reload(context, reading.attemptId));
    if (planned?.steps[0]) await announce(context, planned, planned.steps[0]);
    return planned && { ...planned, rest: await linesToStop(context, planned.attempt) };
  });
  if (!plan) return;
  for (const [index, step] of plan.steps.entries()) {
    const answer = await (step === "stop"
      ? adapter.stop(plan.providerId, keyOf(plan.attempt), plan.rest)
      : adapter.reduce(plan.providerId, plan.excess, plan.means));
    const next = plan.steps[index + 1];
    const goesOn = await transact(scope, async (context) => {
      await lockClub(context, "books");
      if (step === "reduce") await conclude(context, plan, answer);
      if (answer.kind !== "refused") return false;
      const current = await reload(context, plan.attempt.id);
      // Someone else's call has got there first.
      if (current.state === "CANCELLED" || current.reducingCents > 0) return false;
      if (next && current.reducedCents === plan.attempt.reducedCents) await announce(context, plan, next);
      else await giveUp(context, plan);
      return next !== undefined && current.reducedCents === plan.attempt.reducedCents;
    });
    if (!goesOn) return;
  }
}

async function read({ adapter }: Connection, attempt: Attempt): Promise<Reading> {
  return { attemptId: attempt.id, version: attempt.version, result: await adapter.inquire(keyOf(attempt)) };
}

export function needsAdjusting({ stopRefused, stopRequestedAt, reductionWanted }: Attempt): boolean {
  return !stopRefused && (stopRequestedAt !== null || reductionWanted);
}

/** Asks the provider about one attempt, and stops or lowers it there if that is wanted. */
export async function examine(scope: ClubScope, connection: Connection, attempt: Attempt): Promise<Reading> {
  const reading = await read(connection, attempt);
  const { result } = reading;
  const isLive = result.kind === "found" && result.news.state !== null && isOpen(result.news.state);
  if (!isLive || !needsAdjusting(attempt)) return reading;
  await adjust(scope, connection, reading);
  return read(connection, await transact(scope, (context) => reload(context, attempt.id)));
}

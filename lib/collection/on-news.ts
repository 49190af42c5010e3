// What a provider's record of an attempt changes about it. Pure.
import type { Prisma } from "@/lib/core/database";
import { dateIn, toDbDate } from "@/lib/core/dates";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import type { Notice } from "@/lib/core/notices";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import type { Different, News } from "@/lib/providers/collector";
import { afterNews, cameToNothing, DECIDE_AFTER, isInDoubt, isOnlyReserved, isOpen, isPaid } from "./attempt-rules";
import { QUIET_PERIOD } from "./attempt-rules";

export const WITH_INVOICE = {
  transaction: {
    select: {
      id: true,
      number: true,
      memberId: true,
      payerId: true,
      type: true,
      amountDueCents: true,
      attempts: { select: { id: true, state: true, byPayer: true } },
    },
  },
} as const;

export type Attempt = Prisma.CollectionAttemptGetPayload<{ include: typeof WITH_INVOICE }>;

export type Mutable = Pick<
  CollectionAttempt,
  | "id"
  | "state"
  | "collectedCents"
  | "providerId"
  | "providerStatus"
  | "reason"
  | "needsPerson"
  | "stopRequestedAt"
  | "reducedCents"
  | "reducingCents"
  | "differs"
  | "pause"
  | "pauseFrom"
  | "pauseUntil"
  | "collectionDate"
  | "resubmitRefused"
>;

export interface Step {
  changes: Partial<Mutable>;
  notice?: Pick<Notice, "kind" | "detail">;
  voidsInvoice?: boolean;
  /** The provider holds the debit open, whatever our state says. */
  isLive?: boolean;
}

/** A reduction that got no answer shows in the amount due, unless the debit has been paid since. */
function onNewsWhileReducing(attempt: Attempt, news: News, at: Date): Step {
  const { amountCents, collectedCents, reducedCents, reducingCents, reducingSince } = attempt;
  const dueIfArrived = amountCents - collectedCents - reducedCents - reducingCents;
  const isPaidNow = news.state !== null && isPaid(news.state);
  const hasArrived =
    isPaidNow || (news.amountDue !== null && news.amountDue <= dueIfArrived && news.state !== "CANCELLED");
  const age = at.getTime() - (reducingSince?.getTime() ?? 0);
  if (!hasArrived && age < DECIDE_AFTER) return { changes: {}, isLive: true };
  const settled = { reducedCents: reducedCents + (hasArrived ? reducingCents : 0), reducingCents: 0 };
  const step = onNews({ ...attempt, ...settled }, news, at);
  const isGuess = isPaidNow && (dueIfArrived > 0 || age >= QUIET_PERIOD);
  return {
    ...step,
    changes: { ...step.changes, ...settled },
    notice: isGuess ? { kind: "REDUCTION_UNCLEAR" } : step.notice,
  };
}

function pauseAfter(attempt: Attempt, state: Attempt["state"], { pause }: News, at: Date): Partial<Mutable> {
  if (pause === undefined && isOpen(state)) return {};
  if (pause && isOpen(state))
    return { pause: pause.by, pauseFrom: toDbDate(pause.from), pauseUntil: toDbDate(pause.until) };
  // A debit that rested past its day is drawn now, and the weeks in which it can come back start now.
  const today = toDbDate(dateIn("Europe/Berlin", at));
  const isLate = attempt.pause !== null && attempt.state === "ACCEPTED" && attempt.collectionDate < today;
  return { pause: null, pauseFrom: null, pauseUntil: null, collectionDate: isLate ? today : attempt.collectionDate };
}

/** Nothing is booked from a record that differs, and the attempt stays open, so that the invoice is not sent again. */
export function onDifferent(attempt: Attempt, { isHarmless }: Different): Step {
  const { state, transaction } = attempt;
  if (state === "NOT_SENT" && isHarmless) return { changes: {} };
  const reopens = state === "NOT_SENT" && !transaction.attempts.some((other) => isOpen(other.state));
  const next = isInDoubt(state) || reopens ? "UNKNOWN" : state;
  return { changes: { state: next, differs: true, needsPerson: isHarmless && isOpen(next) } };
}

export function onNews(attempt: Attempt, news: News, at: Date): Step {
  if (attempt.reducingCents > 0) return onNewsWhileReducing(attempt, news, at);
  const { state, collectedCents } = afterNews(
    { ...attempt, amountCents: attempt.amountCents - attempt.reducedCents },
    news,
  );
  const isCancelledUnasked =
    state === "CANCELLED" && attempt.state !== "CANCELLED" && !attempt.stopRequestedAt && !attempt.byPayer;
  // Such a provider's operator has only ended the payment. Whether to try again is for staff to say.
  if (isCancelledUnasked && !COLLECTOR_CAPABILITIES[attempt.collector].voidsClaims)
    return onNews(attempt, { ...news, state: "DECLINED", reason: news.reason ?? news.providerStatus }, at);
  const siblings = attempt.transaction.attempts.filter(({ id }) => id !== attempt.id);
  const seen = {
    providerId: attempt.providerId ?? news.providerId,
    providerStatus: news.providerStatus,
    needsPerson: false,
    differs: false,
    ...pauseAfter(attempt, state, news, at),
    ...(news.collectionDate && { collectionDate: toDbDate(news.collectionDate) }),
    ...(news.canResubmit === false && { resubmitRefused: true }),
  };
  const isNewStatus = news.providerStatus !== attempt.providerStatus;

  // We had closed it and tried again, and now the provider works on both. The older one has to go.
  if (isOpen(state) && siblings.some((other) => isOpen(other.state))) {
    const isHarmless = isOnlyReserved({ ...attempt, ...seen });
    const notice = isNewStatus && !isHarmless ? ({ kind: "SECOND_DEBIT" } as const) : undefined;
    const changes = { ...seen, stopRequestedAt: attempt.stopRequestedAt ?? at };
    return { changes, notice, isLive: !(isHarmless && attempt.stopRefused) };
  }
  const isFailure = state === "RETURNED" || state === "DECLINED";
  const reason = isFailure ? (news.reason ?? (state === attempt.state ? attempt.reason : null)) : null;
  const isLatest = siblings.every((other) => other.id < attempt.id || cameToNothing(other));
  return {
    changes: { ...seen, state, collectedCents, reason: reason ?? (attempt.returnHandled ? attempt.reason : null) },
    notice: news.state === null && isNewStatus ? { kind: "UNKNOWN_STATUS", detail: news.providerStatus } : undefined,
    voidsInvoice: isCancelledUnasked && !attempt.stopRefused && isLatest,
    isLive: isOpen(state),
  };
}

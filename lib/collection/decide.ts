import { fromDbDate, type IsoDate } from "@/lib/core/dates";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import type { DebitKey, DebitOutcome, Different, Inquiry, News } from "@/lib/providers/collector";
import { cameToNothing, DECIDE_AFTER, isInDoubt, isOnlyReserved, isOpen, isPaid, nextCheck } from "./attempt-rules";
import { onDifferent, onNews, WITH_INVOICE, type Attempt, type Mutable, type Step } from "./on-news";

export { WITH_INVOICE, type Attempt };

export function keyOf(attempt: Attempt): DebitKey {
  const { reference, providerId, providerPayerId, amountCents: amount, method, batchReference } = attempt;
  return {
    ...{ reference, providerId, providerPayerId, amount, method, batchReference },
    payerId: attempt.transaction.payerId,
    collectionDate: fromDbDate(attempt.collectionDate),
  };
}

export interface Finding {
  attemptId: number;
  /** The attempt's version before the provider was called. */
  version: number;
  /** `notArrived` is a person's word after checking with the provider. */
  result: DebitOutcome | Inquiry | { kind: "notArrived" };
  /** The day that the money moved, where the source names it. */
  bookedOn?: IsoDate;
  /** It names an event, such as a chargeback or the answer to our own call, and so outranks what an inquiry shows. */
  isEvent?: boolean;
}

export interface Decision extends Pick<Step, "notice" | "voidsInvoice"> {
  before: Attempt;
  after: Mutable & Pick<CollectionAttempt, "nextCheckAt" | "version">;
  bookedOn?: IsoDate;
  awaitsStop: boolean;
  /** Set when the provider's record is first seen to differ. */
  difference?: Different;
}

/** Someone has captured less at the provider than we know of. Booking the whole would book money that never came. */
function partTakenElsewhere(attempt: Attempt, { state, amountDue }: News): Different | null {
  const { collector, amountCents, reducedCents, reducingCents } = attempt;
  if (collector !== "COMPUTOP" || state !== "PAID" || !amountDue || amountDue <= reducedCents + reducingCents)
    return null;
  return { kind: "different", amount: amountCents - amountDue, isSamePayer: true, isHarmless: false };
}

function stepFor(attempt: Attempt, result: Finding["result"], at: Date): Step {
  // A page that the payer has opened and not finished is no payment yet.
  const isUnfinished = attempt.byPayer && (isInDoubt(attempt.state) || cameToNothing(attempt));
  if (isUnfinished && result.kind === "found" && result.news.state === null)
    return stepFor(attempt, { kind: "absent" }, at);
  if (result.kind === "accepted" || result.kind === "found") return onNews(attempt, result.news, at);
  if (result.kind === "different") return onDifferent(attempt, result);
  if (!isInDoubt(attempt.state)) {
    const hasVanished = result.kind === "absent" && isOpen(attempt.state);
    return { changes: hasVanished ? { needsPerson: true } : {} };
  }
  const isTimeToDecide = at.getTime() - attempt.createdAt.getTime() >= DECIDE_AFTER;
  switch (result.kind) {
    case "declined":
      return { changes: { state: "DECLINED", reason: result.reason } };
    case "notSent":
      return { changes: { state: "NOT_SENT", reason: result.reason } };
    case "unknown":
      return { changes: { state: "UNKNOWN", reason: result.reason } };
    case "absent":
      if (attempt.differs) return { changes: { state: "UNKNOWN", needsPerson: true } };
      return { changes: { state: isTimeToDecide && !attempt.needsPerson ? "NOT_SENT" : "UNKNOWN" } };
    default:
      return { changes: { state: "UNKNOWN", needsPerson: attempt.needsPerson || isTimeToDecide } };
  }
}

type Said = Pick<Finding, "result" | "bookedOn" | "isEvent">;

function isOutranked(attempt: Attempt, result: Finding["result"]): boolean {
  if (attempt.returnHandled && COLLECTOR_CAPABILITIES[attempt.collector].listsReturns) return true;
  // We have let this reservation go, and the provider shows it until it lapses.
  return attempt.state === "CANCELLED" && result.kind === "found" && isOnlyReserved({ ...attempt, ...result.news });
}

function stepOn(attempt: Attempt, { result, isEvent }: Said, at: Date): Step {
  if (attempt.sendOn || (!isEvent && isOutranked(attempt, result))) return { changes: {} };
  if (result.kind !== "notArrived") return stepFor(attempt, result, at);
  return { changes: { state: "NOT_SENT", needsPerson: false, differs: false } };
}

/** What a finding means for an attempt. Pure: `recordFindings` carries it out. */
export function decide(before: Attempt, said: Said, at: Date): Decision {
  const { bookedOn } = said;
  const result = (said.result.kind === "found" && partTakenElsewhere(before, said.result.news)) || said.result;
  const step = stepOn(before, { ...said, result }, at);
  const { id, state, collectedCents, providerId, providerStatus, reason, needsPerson, stopRequestedAt } = before;
  const { reducedCents, reducingCents, differs, pause, pauseFrom, pauseUntil, collectionDate } = before;
  const current: Mutable = {
    ...{ id, state, collectedCents, providerId, providerStatus, reason },
    ...{ needsPerson, stopRequestedAt, reducedCents, reducingCents },
    ...{ differs, pause, pauseFrom, pauseUntil, collectionDate },
    resubmitRefused: before.resubmitRefused,
  };
  const next = { ...current, ...step.changes };
  const hasChanged = JSON.stringify(next) !== JSON.stringify(current);
  const awaitsStop = Boolean(step.isLive && (next.stopRequestedAt || before.reductionWanted) && !before.stopRefused);
  // A payer can try again on a page that has refused them, or finish one that we have given up on.
  const watchedAs = step.isLive ? "ACCEPTED" : cameToNothing({ ...before, ...next }) ? "NOT_SENT" : next.state;
  const { isRemote, listsReturns } = COLLECTOR_CAPABILITIES[before.collector];
  const isLeftToList = listsReturns && (isPaid(watchedAs) || watchedAs === "RETURNED");
  // What never left the house cannot turn up later, and a file has nobody to ask.
  const isWatched = result.kind !== "notSent" && isRemote && !isLeftToList && !before.sendOn;
  const nextCheckAt = !isWatched ? null : nextCheck({ ...before, ...next, state: watchedAs }, at);
  return {
    before,
    after: {
      ...next,
      version: before.version + Number(hasChanged),
      nextCheckAt: awaitsStop && hasChanged ? at : nextCheckAt,
    },
    bookedOn,
    notice: step.notice,
    voidsInvoice: step.voidsInvoice,
    awaitsStop,
    difference: result.kind === "different" && next.differs && !differs ? result : undefined,
  };
}

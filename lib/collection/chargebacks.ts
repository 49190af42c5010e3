// Money that a provider takes back, and reports in a list of its own. None of this is safe to repeat.
import type { IsoDate } from "@/lib/core/dates";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import type { Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import type { News } from "@/lib/providers/collector";
import { recordFindings } from "./record-findings";
import { bookBankFee } from "./returns";

export interface Chargeback {
  amount: Cents;
  /** What the provider charges the club for it. */
  fee: Cents;
  reason: string;
  canResubmit: boolean;
  bookedOn: IsoDate;
}

function load({ db }: ClubContext, id: number): Promise<CollectionAttempt> {
  return db.collectionAttempt.findUniqueOrThrow({ where: { id } });
}

async function apply(
  context: ClubContext,
  { id, version }: CollectionAttempt,
  said: Pick<News, "state" | "amountDue" | "reason" | "canResubmit">,
  bookedOn?: IsoDate,
): Promise<CollectionAttempt> {
  const news = { ...said, providerId: null, providerStatus: said.state === "PAID" ? "COLLECTED" : "CHARGED_BACK" };
  await recordFindings(context, [{ attemptId: id, version, result: { kind: "found", news }, bookedOn, isEvent: true }]);
  return load(context, id);
}

function uncollected({ amountCents, reducedCents, collectedCents }: CollectionAttempt): Cents {
  return amountCents - reducedCents - collectedCents;
}

const PAID = { state: "PAID", amountDue: 0, reason: null } as const;

/** Returns false, and books nothing, if the attempt holds less than the provider takes back. */
export async function bookChargeback(
  context: ClubContext,
  attemptId: number,
  { amount, fee, reason, canResubmit, bookedOn }: Chargeback,
): Promise<boolean> {
  await lockClub(context, "books");
  const attempt = await load(context, attemptId);
  // The chargeback can overtake the news that the money had come.
  const isUnseen = ["SENDING", "UNKNOWN", "ACCEPTED", "NOT_SENT"].includes(attempt.state);
  const held = attempt.collectedCents + (isUnseen ? uncollected(attempt) : 0);
  if (amount <= 0 || amount > held) return false;
  // Booked as paid only where that cannot turn into credit and pay other invoices on the way.
  const { amountDueCents } = await context.db.transaction.findUniqueOrThrow({ where: { id: attempt.transactionId } });
  const current = isUnseen && amountDueCents >= uncollected(attempt) ? await apply(context, attempt, PAID) : attempt;
  const amountDue = attempt.amountCents - attempt.reducedCents - held + amount;
  await apply(context, current, { state: "RETURNED", amountDue, reason, canResubmit }, bookedOn);
  if (fee > 0) await bookBankFee(context, attempt, fee, bookedOn);
  return true;
}

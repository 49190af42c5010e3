// An invoice as the signed-in member may see it, and whether they can pay it.
import { mayKeepCard } from "@/lib/cards/keep-card";
import { isOpen } from "@/lib/collection/attempt-rules";
import { toDebitPayer } from "@/lib/collection/describe-debits";
import { found } from "@/lib/core/errors";
import type { CollectionAttempt, Member, OnlinePayment, Transaction } from "@/lib/core/generated/client";
import type { Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { isUnderAge } from "@/lib/members/age";
import { ownMembers } from "@/lib/members/own-members";
import type { Obstacle, PaymentState } from "./schemas";
import { findTill, waysFor, type Till } from "./ways";

/** Paygate refuses less. */
export const SMALLEST_AMOUNT: Cents = 100;

export type StartedPayment = OnlinePayment & { attempt: CollectionAttempt };

export interface OwnInvoice {
  invoice: Transaction;
  /** Who is signed in. It is their name that goes to Computop, also for a ward's invoice. */
  self: Member;
  till: Till | null;
  ways: PaymentState["ways"];
  obstacle: Obstacle | null;
  /** The open attempt, or else the last. Null for anyone but the payer, as is `started`. */
  attempt: CollectionAttempt | null;
  started: StartedPayment | null;
}

/** A guardian's card must not become a ward's way to pay. */
export async function canKeepCard(context: ClubContext, invoice: Transaction, self: Member): Promise<boolean> {
  return invoice.payerId === self.id && mayKeepCard(context, self);
}

async function obstacleTo(context: ClubContext, own: Omit<OwnInvoice, "obstacle">): Promise<Obstacle | null> {
  const { invoice, attempt, started, ways } = own;
  const isCollecting = attempt && isOpen(attempt.state) && !started;
  if (isCollecting) return ["DUNNING", "DEBT_COLLECTION"].includes(attempt.state) ? "HANDED_OVER" : "DEBIT_UNDER_WAY";
  if (await context.db.handover.count({ where: { transactionId: invoice.id } })) return "HANDED_OVER";
  if (ways.length === 0) return "NOT_OFFERED";
  return invoice.amountDueCents < SMALLEST_AMOUNT ? "TOO_SMALL" : null;
}

export async function loadOwnInvoice(context: ClubContext, id: number): Promise<OwnInvoice> {
  const { db } = context;
  const members = await ownMembers(context);
  const ids = members.map((member) => member.id);
  const where = { id, OR: [{ memberId: { in: ids } }, { payerId: { in: ids } }] };
  const invoice = found(await db.transaction.findFirst({ where }), "billing.errors.notFound");
  const self = found(members[0]);
  const nothingDue = invoice.amountDueCents <= 0 ? "NOTHING_DUE" : null;
  const barred = !ids.includes(invoice.payerId) ? "PAID_BY_ANOTHER" : isUnderAge(context, self) ? "MINOR" : null;
  if (barred) {
    return { invoice, self, till: null, ways: [], obstacle: nothingDue ?? barred, attempt: null, started: null };
  }

  const attempts = await db.collectionAttempt.findMany({ where: { transactionId: id }, orderBy: { id: "desc" } });
  const attempt = attempts.find(({ state }) => isOpen(state)) ?? attempts[0] ?? null;
  const payment = attempt && (await db.onlinePayment.findUnique({ where: { attemptId: attempt.id } }));
  const till = await findTill(context);
  const ways = till ? waysFor(till, toDebitPayer(context, self)) : [];
  const own = { invoice, self, till, ways, attempt, started: payment && { ...payment, attempt } };
  return { ...own, obstacle: nothingDue ?? (await obstacleTo(context, own)) };
}

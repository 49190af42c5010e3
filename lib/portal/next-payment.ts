import { loadItems, type BillableItem } from "@/lib/billing/billable-items";
import { planBilling, totalOf } from "@/lib/billing/drafts";
import { uncollectableAmong } from "@/lib/billing/uncollectable";
import { collectionDate } from "@/lib/collection/collection-date";
import { findCollectable } from "@/lib/collection/open-attempts";
import { nextChargesOf } from "@/lib/contracts/outlook";
import { earlier, fromDbDate, later, type IsoDate } from "@/lib/core/dates";
import type { Member } from "@/lib/core/generated/client";
import { sum, toEuros, type Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { readSettings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import type { Membership } from "./schemas";

interface Payment {
  date: IsoDate;
  cents: Cents;
}

interface Collection {
  /** The day on which a payer's money moves for what is due on `dueDate` and has not been announced yet. */
  dayFor: (payerId: number, dueDate: IsoDate) => IsoDate;
  /** By invoice, what the next submission takes. */
  waiting: Map<number, Payment>;
}

/** Whoever is debited is told first, so their money moves no sooner than the notice allows. */
async function foreseeCollection(context: ClubContext, payerIds: number[], invoiceIds: number[]): Promise<Collection> {
  const { collector, cardCollector, preNotificationDays } = await readSettings(context);
  const debited = new Set(COLLECTOR_CAPABILITIES[collector].debits || cardCollector ? payerIds : []);
  const dayFor = (payerId: number, dueDate: IsoDate): IsoDate =>
    debited.has(payerId) ? collectionDate(dueDate, context.today, preNotificationDays) : dueDate;
  const waiting = new Map<number, Payment>();
  if (debited.size === 0) return { dayFor, waiting };

  const others = await uncollectableAmong(context, new Map(payerIds.map((id) => [id, { amount: 0 }])));
  for (const { memberId } of others) debited.delete(memberId);
  for (const method of invoiceIds.length > 0 ? (["DIRECT_DEBIT", "CARD"] as const) : []) {
    for (const { id, payerId, dueDate, amount } of await findCollectable(context, method, invoiceIds)) {
      waiting.set(id, { date: dayFor(payerId, dueDate), cents: amount });
    }
  }
  return { dayFor, waiting };
}

function unbilledPayments(context: ClubContext, items: BillableItem[], { dayFor }: Collection): Payment[] {
  const [first] = nextChargesOf(context, items);
  if (!first) return [];
  // The outlook lists only the first few charges, and more than those can fall on one day.
  const through = items.reduce((day, { payerId }) => later(day, dayFor(payerId, first.dueDate)), first.dueDate);
  const { drafts } = planBilling(items, { through, today: context.today, locale: context.club.locale });
  return drafts.map((draft) => ({ date: dayFor(draft.payerId, draft.dueDate), cents: totalOf(draft) }));
}

function firstOf(payments: Payment[], today: IsoDate): Membership["nextPayment"] {
  const coming = payments.filter(({ date, cents }) => date >= today && cents > 0);
  if (coming.length === 0) return null;
  const date = coming.map((payment) => payment.date).reduce(earlier);
  return { date, amount: toEuros(sum(coming.filter((payment) => payment.date === date).map(({ cents }) => cents))) };
}

/** Answers, for each of these members, all that falls on their next day with a payment, also for those they pay for. */
export async function findNextPayments(
  context: ClubContext,
  memberIds: number[],
): Promise<(member: Member) => Membership["nextPayment"]> {
  const { db, club, today } = context;
  const theirs = { in: memberIds };
  const open = await db.transaction.findMany({
    where: { OR: [{ memberId: theirs }, { payerId: theirs }], amountDueCents: { gt: 0 } },
    include: { attempts: { where: { state: { in: ["SENDING", "UNKNOWN", "ACCEPTED"] } } } },
  });
  const contracts = await db.contract.findMany({
    where: { organizationId: club.id, member: { OR: [{ id: theirs }, { payerId: theirs }] } },
    select: { id: true },
  });
  const items = await loadItems(
    context,
    contracts.map((contract) => contract.id),
  );
  const collection = await foreseeCollection(
    context,
    [...open, ...items].map(({ payerId }) => payerId),
    open.filter(({ attempts }) => attempts.length === 0).map(({ id }) => id),
  );
  return ({ id, payerId }) => {
    const billed = open
      .filter((invoice) => (payerId ? invoice.memberId === id && invoice.payerId === payerId : invoice.payerId === id))
      .map(({ id: invoiceId, attempts, dueDate, amountDueCents: cents }) => {
        const date = fromDbDate(attempts[0]?.collectionDate ?? dueDate);
        return collection.waiting.get(invoiceId) ?? { date, cents };
      });
    const ownItems = items.filter((item) => item.memberId === id || item.payerId === id);
    return firstOf([...billed, ...unbilledPayments(context, ownItems, collection)], today);
  };
}

export async function nextPaymentOf(context: ClubContext, member: Member): Promise<Membership["nextPayment"]> {
  return (await findNextPayments(context, [member.id]))(member);
}

import { z } from "zod";
import { isOpen, isPaid, OPEN_STATES } from "@/lib/collection/attempt-rules";
import { transIdOfAttempt } from "@/lib/computop/payments";
import { fromDbDate } from "@/lib/core/dates";
import { toEuros } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import { decrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { isUnderAge } from "@/lib/members/age";
import { ownMembers } from "@/lib/members/own-members";
import type { AfterPayOffer } from "@/lib/providers/computop/afterpay";
import { canKeepCard, loadOwnInvoice, SMALLEST_AMOUNT, type StartedPayment } from "./own-invoice";
import { invoiceId, payableOut, paymentStateOut, type Offer, type OwnPayment, type PaymentState } from "./schemas";
import { findTill, type Till } from "./ways";

export interface StoredOffers {
  payId: string;
  country: string;
  offers: AfterPayOffer[];
}

export function offersOf({ afterPayOffer }: StartedPayment): StoredOffers | null {
  return afterPayOffer as StoredOffers | null;
}

function toOffer({ choice, allowsDirectDebit, instalments }: AfterPayOffer): Offer {
  const euros = (cents: number | null): number | null => (cents === null ? null : toEuros(cents));
  return {
    type: choice.type,
    allowsDirectDebit,
    instalments: instalments && {
      ...instalments,
      amount: euros(instalments.amount),
      total: euros(instalments.total),
      readMore: instalments.readMore?.startsWith("https://") ? instalments.readMore : null,
    },
  };
}

function statusOf(started: StartedPayment, staffCapture: boolean): OwnPayment["status"] {
  const { state } = started.attempt;
  if (isPaid(state)) return "PAID";
  if (!isOpen(state)) return state === "DECLINED" || state === "RETURNED" ? "DECLINED" : "CANCELLED";
  if (started.authorized) return staffCapture ? "ACCEPTED" : "CONFIRMING";
  return offersOf(started) ? "CHOOSING" : "UNFINISHED";
}

/** The wish is cleared once the card is kept. */
async function keepsCard({ db }: ClubContext, { keepCard, attempt }: StartedPayment): Promise<boolean> {
  if (keepCard || attempt.method !== "CARD") return keepCard;
  return (await db.paymentCard.count({ where: { transId: transIdOfAttempt(attempt), removedAt: null } })) > 0;
}

async function toOwnPayment(context: ClubContext, started: StartedPayment, till: Till | null): Promise<OwnPayment> {
  const { attempt, pageEncrypted } = started;
  const status = statusOf(started, till?.connection.capture === "MANUAL");
  return {
    method: attempt.method,
    amount: toEuros(attempt.amountCents),
    status,
    pageUrl: status === "UNFINISHED" && pageEncrypted ? decrypt(pageEncrypted) : null,
    offers: status === "CHOOSING" ? (offersOf(started)?.offers.map(toOffer) ?? []) : [],
    keepsCard: await keepsCard(context, started),
  };
}

export async function paymentStateOf(context: ClubContext, id: number): Promise<PaymentState> {
  const { invoice, self, till, ways, obstacle, attempt, started } = await loadOwnInvoice(context, id);
  return {
    invoice: { ...invoice, dueDate: fromDbDate(invoice.dueDate), amountDue: toEuros(invoice.amountDueCents) },
    obstacle,
    debitOn: obstacle === "DEBIT_UNDER_WAY" && attempt ? fromDbDate(attempt.collectionDate) : null,
    ways: obstacle ? [] : ways,
    cardCreditor: (await canKeepCard(context, invoice, self)) ? context.club.name : null,
    payment: started && (await toOwnPayment(context, started, till)),
  };
}

export const getOwnPayment = clubOperation({
  name: "portal.payment",
  summary: "Get the ways to pay an own invoice online, and how the latest try stands",
  route: { method: "GET", path: "/api/portal/invoices/{id}/payment" },
  permission: "SELF_SERVICE",
  input: invoiceId,
  output: paymentStateOut,
  example: { id: 1 },
  run: ({ id }, context) => paymentStateOf(context, id),
});

export const listPayableInvoices = clubOperation({
  name: "portal.payableInvoices",
  summary: "List the invoices that the signed-in member can pay online",
  route: { method: "GET", path: "/api/portal/payable-invoices" },
  permission: "SELF_SERVICE",
  input: z.object({}),
  output: payableOut,
  example: {},
  async run(_input, context) {
    const members = await ownMembers(context);
    if (!members[0] || isUnderAge(context, members[0]) || !(await findTill(context))) return [];
    return context.db.$queryRaw`
      SELECT t.id, a.id IS NOT NULL AS "isStarted" FROM transactions t
      LEFT JOIN collection_attempts a ON a.transaction_id = t.id AND a.state::text = ANY(${OPEN_STATES}::text[])
      LEFT JOIN online_payments p ON p.attempt_id = a.id
      WHERE t.payer_id = ANY(${members.map(({ id }) => id)}::integer[]) AND t.amount_due_cents >= ${SMALLEST_AMOUNT}
        AND (a.id IS NULL OR NOT p.authorized) AND NOT EXISTS (SELECT FROM handovers h WHERE h.transaction_id = t.id)
      ORDER BY t.id`;
  },
});

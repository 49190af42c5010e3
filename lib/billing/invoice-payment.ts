// How an invoice is paid, as things stand today.
import { fromDbDate, type IsoDate } from "@/lib/core/dates";
import type { AttemptState } from "@/lib/core/generated/enums";
import { sum, toEuros, type Cents } from "@/lib/core/money";
import type { Phrase } from "@/lib/core/phrases";
import type { ClubContext } from "@/lib/core/tenancy";
import type { ClubAccount } from "@/lib/documents/letterhead";
import { cardObstacleSql, JOIN_CARD, JOIN_DEFAULT_MANDATE, obstacleSql } from "@/lib/mandates/obstacles";
import { readSettings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import type { InvoiceFacts } from "./invoice-facts";

interface DebitedAccount {
  reference: string;
  ibanMasked: string;
  creditorId: string | null;
}

export interface PaymentTerms {
  sentence: Phrase;
  debit?: DebitedAccount;
  /** Only where a transfer is due. */
  transfer?: { account: ClubAccount; amount: Cents };
  /** Those that are still open. */
  instalments: { dueDate: IsoDate; amount: Cents }[];
}

const UNDER_WAY: AttemptState[] = ["SENDING", "UNKNOWN", "ACCEPTED"];
const WITH_OTHERS: AttemptState[] = ["DUNNING", "DEBT_COLLECTION"];

function closingWords({ row, corrected }: InvoiceFacts): Phrase {
  if (row.amountDueCents < 0) {
    return { key: "documents.payment.credit", values: { amount: toEuros(-row.amountDueCents) } };
  }
  if (corrected) return { key: "documents.payment.offset" };
  if (row.status === "CANCELLED") return { key: "documents.payment.cancelled" };
  return { key: row.status === "WRITTEN_OFF" ? "documents.payment.writtenOff" : "documents.payment.paid" };
}

async function mandateToDebit(context: ClubContext, payerId: number): Promise<DebitedAccount | undefined> {
  const settings = await readSettings(context);
  if (!COLLECTOR_CAPABILITIES[settings.collector].debits) return undefined;
  const [mandate] = await context.db.$queryRaw<DebitedAccount[]>`
    SELECT mandate.reference, mandate.iban_masked AS "ibanMasked", mandate.creditor_id AS "creditorId"
    FROM members payer ${JOIN_DEFAULT_MANDATE}
    WHERE payer.id = ${payerId} AND ${obstacleSql(settings, context.today)} IS NULL`;
  return mandate;
}

async function hasCardToCharge(context: ClubContext, payerId: number): Promise<boolean> {
  const settings = await readSettings(context);
  if (!settings.cardCollector) return false;
  const count = await context.db.$executeRaw`
    SELECT FROM members payer ${JOIN_CARD}
    WHERE payer.id = ${payerId} AND ${cardObstacleSql(settings, context.today)} IS NULL`;
  return count > 0;
}

async function openInstalments({ db }: ClubContext, { row }: InvoiceFacts): Promise<PaymentTerms["instalments"]> {
  const plan = await db.instalment.findMany({ where: { transactionId: row.id }, orderBy: { dueDate: "asc" } });
  return plan.flatMap(({ dueDate, amountCents }, index) => {
    const stillToCome = sum(plan.slice(index + 1).map((each) => each.amountCents));
    const amount = Math.min(amountCents, row.amountDueCents - stillToCome);
    return amount > 0 ? [{ dueDate: fromDbDate(dueDate), amount }] : [];
  });
}

export async function paymentTermsOf(context: ClubContext, invoice: InvoiceFacts): Promise<PaymentTerms> {
  const { row, sender } = invoice;
  if (row.amountDueCents <= 0) return { sentence: closingWords(invoice), instalments: [] };
  const attempt = await context.db.collectionAttempt.findFirst({
    where: { transactionId: row.id, state: { in: [...UNDER_WAY, ...WITH_OTHERS] } },
    include: { mandate: true },
  });
  if (row.status === "DEBT_COLLECTION" || (attempt && WITH_OTHERS.includes(attempt.state))) {
    return { sentence: { key: "documents.payment.withOthers" }, instalments: [] };
  }

  const instalments = await openInstalments(context, invoice);
  const naming = ({ reference, ibanMasked, creditorId }: DebitedAccount): DebitedAccount => ({
    reference,
    ibanMasked: attempt?.formerIban ?? ibanMasked,
    creditorId: creditorId ?? sender.creditorId,
  });
  if (attempt?.byPayer && attempt.state === "ACCEPTED")
    return { sentence: { key: "documents.payment.underWay" }, instalments };
  if (attempt && !attempt.byPayer) {
    const amount = toEuros(attempt.amountCents - attempt.reducedCents);
    const values = { amount, date: fromDbDate(attempt.collectionDate) };
    if (!attempt.mandate) return { sentence: { key: "documents.payment.card", values }, instalments };
    return { sentence: { key: "documents.payment.debit", values }, debit: naming(attempt.mandate), instalments };
  }

  const next = instalments[0] ?? { dueDate: fromDbDate(row.dueDate), amount: row.amountDueCents };
  const values = { amount: toEuros(next.amount), date: next.dueDate };
  const mandate = row.status === "PENDING" && (await mandateToDebit(context, row.payerId));
  if (mandate)
    return { sentence: { key: "documents.payment.debitLater", values }, debit: naming(mandate), instalments };
  if (row.status === "PENDING" && (await hasCardToCharge(context, row.payerId)))
    return { sentence: { key: "documents.payment.cardLater", values }, instalments };
  if (!sender.account) return { sentence: { key: "documents.payment.pay", values }, instalments };
  const transfer = { account: sender.account, amount: next.amount };
  return { sentence: { key: "documents.payment.transfer", values }, transfer, instalments };
}

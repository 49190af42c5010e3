// What a collector is told about a debit beside its amount and its references.
import { fromDbDate } from "@/lib/core/dates";
import { found } from "@/lib/core/errors";
import type {
  CollectionAttempt,
  Mandate,
  Member,
  PaymentCard,
  Transaction,
  TransactionLine,
} from "@/lib/core/generated/client";
import { groupBy, unique } from "@/lib/core/lists";
import { share, sum, type Cents } from "@/lib/core/money";
import { decrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import type { Account, Debit, StoredCard } from "@/lib/providers/collector";
import { lastDebitsAmong } from "./last-debits";

export function toAccount(mandate: Mandate): Account {
  return {
    mandateReference: mandate.reference,
    signedOn: fromDbDate(mandate.signedOn),
    holder: mandate.accountHolder,
    iban: decrypt(mandate.ibanEncrypted),
    bic: mandate.bic,
    bankName: mandate.bankName,
  };
}

function toStoredCard(card: PaymentCard): StoredCard {
  const { schemeReference, brand, holder } = card;
  return { token: decrypt(card.tokenEncrypted), schemeReference, brand, holder, expiresOn: fromDbDate(card.expiresOn) };
}

export function toDebitPayer({ club }: ClubContext, member: Member): Debit["payer"] {
  const { memberNumber, firstName, lastName, email, phone, gender, street, postCode, city, country } = member;
  return {
    ...{ memberNumber, firstName, lastName, email, phone, gender, street, postCode, city, country },
    dateOfBirth: fromDbDate(member.dateOfBirth),
    locale: member.locale ?? club.locale,
  };
}

/** By the invoice's id. */
async function describeInvoices(
  { db }: ClubContext,
  invoices: readonly Transaction[],
): Promise<Map<number, Debit["invoice"]>> {
  const cycles = await db.$queryRaw<{ id: number; cycle: Debit["invoice"]["cycle"] }[]>`
    SELECT DISTINCT ON (c.transaction_id) c.transaction_id AS id, nullif(i.billing_cycle, 'ONE_TIME')::text AS cycle
    FROM charges c JOIN contract_items i ON i.id = c.contract_item_id
    WHERE c.transaction_id = ANY(${invoices.map(({ id }) => id)}::integer[]) ORDER BY c.transaction_id, c.line_position`;
  const cycleOf = new Map(cycles.map(({ id, cycle }) => [id, cycle]));
  return new Map(
    invoices.map(({ id, number, type, dueDate, periodStart, periodEnd, isForGoods }) => [
      id,
      {
        number,
        type,
        dueDate: fromDbDate(dueDate),
        period: periodStart && periodEnd && { start: fromDbDate(periodStart), end: fromDbDate(periodEnd) },
        cycle: cycleOf.get(id) ?? null,
        isForGoods,
      },
    ]),
  );
}

function vatIn(amount: Cents, total: Cents, lines: TransactionLine[]): Debit["vat"] {
  return [...groupBy(lines, (line) => line.vatRate)].map(([rate, own]) => ({
    rate,
    amount: share(sum(own.map((line) => line.vatCents)), amount, total),
  }));
}

/** Of each mandate that has never been presented, the attempt that is drawn first. */
async function firstDebitsOn({ db }: ClubContext, mandateIds: number[]): Promise<Set<number>> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT DISTINCT ON (m.id) a.id FROM mandates m JOIN collection_attempts a ON a.mandate_id = m.id
    WHERE m.id = ANY(${mandateIds}::integer[]) AND m.last_used_on IS NULL AND is_open(a.state)
    ORDER BY m.id, a.state = 'SENDING' OR a.send_on IS NOT NULL, a.collection_date, a.id`;
  return new Set(rows.map(({ id }) => id));
}

export type SavedDebit = Debit & { attemptId: number };

function byId<Row extends { id: number }>(rows: Row[]): Map<number | null, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}

/** Saved attempts as their collector needs them, in order. */
export async function describeAttempts(
  context: ClubContext,
  attempts: readonly CollectionAttempt[],
): Promise<SavedDebit[]> {
  if (attempts.length === 0) return [];
  const { db } = context;
  const idsOf = (key: "transactionId" | "mandateId" | "cardId"): number[] =>
    unique(attempts.flatMap((attempt) => attempt[key] ?? []));
  const invoices = byId(
    await db.transaction.findMany({
      where: { id: { in: idsOf("transactionId") } },
      include: { lines: true, payer: true },
    }),
  );
  const mandates = byId(await db.mandate.findMany({ where: { id: { in: idsOf("mandateId") } } }));
  const cards = byId(await db.paymentCard.findMany({ where: { id: { in: idsOf("cardId") } } }));
  const described = await describeInvoices(context, [...invoices.values()]);
  const firstDebits = await firstDebitsOn(context, idsOf("mandateId"));
  const lastDebits = await lastDebitsAmong(
    context,
    attempts.map(({ transactionId, amountCents: amount }) => {
      const { id, payerId, dueDate } = found(invoices.get(transactionId));
      return { id, payerId, amount, dueDate: fromDbDate(dueDate) };
    }),
  );

  return attempts.map((attempt) => {
    const { id, reference, providerId, providerPayerId, method, amountCents: amount } = attempt;
    const invoice = found(invoices.get(attempt.transactionId));
    const [mandate, card] = [mandates.get(attempt.mandateId), cards.get(attempt.cardId)];
    return {
      ...{ attemptId: id, reference, providerId, providerPayerId, method, amount },
      batchReference: found(attempt.batchReference),
      collectionDate: fromDbDate(attempt.collectionDate),
      payerId: invoice.payerId,
      payer: toDebitPayer(context, invoice.payer),
      account: mandate ? { ...toAccount(mandate), isFirst: firstDebits.has(id) } : null,
      card: card ? toStoredCard(card) : null,
      invoice: found(described.get(invoice.id)),
      vat: vatIn(amount, invoice.amountCents, invoice.lines),
      description: invoice.description,
      isLast: lastDebits.has(invoice.id),
    };
  });
}

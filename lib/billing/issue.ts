import { auditSql, type AuditEvent } from "@/lib/core/audit";
import { takeNumbers } from "@/lib/core/counters";
import { Prisma } from "@/lib/core/database";
import { chunks } from "@/lib/core/lists";
import { sum, toEuros, type BasisPoints } from "@/lib/core/money";
import { overlap } from "@/lib/core/overlap";
import { rowsSql } from "@/lib/core/sql-rows";
import type { ClubContext } from "@/lib/core/tenancy";
import { totalOf, type Draft, type DraftLine } from "./drafts";
import { postingSql, type Movement } from "./ledger";
import { holdIfLostOnce } from "./restore-watch";

const TRANSACTIONS_PER_STATEMENT = 500;

export interface Issued extends Draft {
  id: number;
  number: number;
}

/** Attempts draw their references from the same sequence, so no reference can equal another transaction's id. */
export async function drawTransactionIds({ db }: ClubContext, count: number): Promise<number[]> {
  const [{ ids }] = await db.$queryRaw<[{ ids: number[] | null }]>`
    SELECT array_agg(nextval('transactions_id_seq')::integer) AS ids FROM generate_series(1, ${count}::integer)`;
  return ids ?? [];
}

function commonVatRate([first, ...others]: DraftLine[]): BasisPoints | undefined {
  return others.every((line) => line.vatRate === first?.vatRate) ? first?.vatRate : undefined;
}

function transactionsSql({ club, today }: ClubContext, issued: Issued[]): Prisma.Sql {
  const rows = rowsSql("t", issued, {
    id: ["integer", (t) => t.id],
    number: ["integer", (t) => t.number],
    type: ["transaction_type", (t) => t.type],
    member_id: ["integer", (t) => t.memberId],
    payer_id: ["integer", (t) => t.payerId],
    contract_id: ["integer", (t) => t.contractId],
    corrected_id: ["integer", (t) => t.correctedId],
    description: ["text", (t) => t.description],
    due_date: ["date", (t) => t.dueDate],
    first_day: ["date", (t) => t.period?.firstDay],
    last_day: ["date", (t) => t.period?.lastDay],
    amount: ["integer", totalOf],
    vat: ["integer", ({ lines }) => sum(lines.map((line) => line.vat))],
    vat_rate: ["integer", ({ lines }) => commonVatRate(lines)],
    is_for_goods: ["boolean", (t) => t.isForGoods ?? false],
  });
  return Prisma.sql`
    INSERT INTO transactions (id, number, type, member_id, payer_id, contract_id, corrected_id, description, issued_on,
      due_date, period_start, period_end, amount_cents, vat_cents, vat_rate, is_for_goods, amount_due_cents,
      status, issuer, recipient)
    SELECT id, number, type, member_id, payer_id, contract_id, corrected_id, description, ${today}::date,
      due_date, first_day, last_day, amount, vat, vat_rate, is_for_goods, amount, 'PENDING',
      (SELECT jsonb_strip_nulls(jsonb_build_object('name', name, 'street', street, 'postCode', post_code, 'city', city,
         'country', country, 'taxNumber', tax_number, 'vatId', vat_id, 'smallBusiness', nullif(small_business, false),
         'vatExemptionNote', vat_exemption_note)) FROM organizations WHERE id = ${club.id}),
      (SELECT jsonb_strip_nulls(jsonb_build_object('name', first_name || ' ' || last_name, 'street', street,
         'postCode', post_code, 'city', city, 'country', country, 'memberNumber', member_number,
         'companyName', company_name, 'vatId', vat_id, 'buyerReference', buyer_reference))
       FROM members WHERE members.id = t.payer_id)
    FROM ${rows}`;
}

/** Three parts of a WITH clause. */
function linesSql(issued: Issued[]): Prisma.Sql {
  const numbered = issued.flatMap(({ id, lines }) => lines.map((line) => ({ id, line })));
  const rows = rowsSql("line", numbered, {
    id: ["integer", ({ id }) => id],
    position: ["integer", ({ line }) => line.position],
    description: ["text", ({ line }) => line.description],
    amount: ["integer", ({ line }) => line.amount],
    vat_rate: ["integer", ({ line }) => line.vatRate],
    vat: ["integer", ({ line }) => line.vat],
    product_id: ["integer", ({ line }) => line.productId],
    activity: ["activity", ({ line }) => line.activity],
    item_id: ["integer", ({ line }) => line.charge?.itemId],
    first_day: ["date", ({ line }) => line.charge?.firstDay],
    last_day: ["date", ({ line }) => line.charge?.lastDay],
    period_days: ["integer", ({ line }) => line.charge?.periodDays],
    period_price: ["integer", ({ line }) => line.charge?.periodPrice],
  });
  return Prisma.sql`
    line AS MATERIALIZED (SELECT * FROM ${rows}), lines_written AS (
      INSERT INTO transaction_lines (transaction_id, position, description, amount_cents, vat_rate, vat_cents,
        contract_item_id, product_id, activity)
      SELECT id, position, description, amount, vat_rate, vat, item_id, product_id, activity FROM line
    ), charges_written AS (
      INSERT INTO charges (contract_item_id, transaction_id, line_position, first_day, last_day, period_days,
        period_price_cents, amount_cents)
      SELECT item_id, id, position, first_day, last_day, period_days, period_price, amount
      FROM line WHERE item_id IS NOT NULL
    )`;
}

function movementsOf(
  { id: transactionId, type, isCarriedOver }: Issued,
  { amount, vat, vatRate }: DraftLine,
): Movement[] {
  if (isCarriedOver)
    return [{ transactionId, reason: "OPENING_BALANCE", debit: "RECEIVABLES", credit: "CARRIED_OVER", amount }];
  const reason = type === "CREDIT_NOTE" ? "CREDIT_NOTE" : "INVOICE";
  return [
    { transactionId, reason, debit: "RECEIVABLES", credit: "REVENUE", amount: amount - vat, vatRate },
    { transactionId, reason, debit: "RECEIVABLES", credit: "VAT", amount: vat, vatRate },
  ];
}

/** A small business would owe any VAT that an invoice shows (§ 14c UStG). A credit note follows its invoice. */
function withoutVat(draft: Draft): Draft {
  if (draft.type === "CREDIT_NOTE") return draft;
  return { ...draft, lines: draft.lines.map((line) => ({ ...line, vatRate: 0, vat: 0 })) };
}

function eventOf(transaction: Issued): AuditEvent {
  return {
    action: transaction.type === "CREDIT_NOTE" ? "billing.credited" : "billing.invoiced",
    subjectId: transaction.id,
    memberId: transaction.memberId,
    changes: { number: { to: transaction.number }, amount: { to: toEuros(totalOf(transaction)) } },
  };
}

async function writeIssued(context: ClubContext, issued: Issued[]): Promise<void> {
  const movements = issued.flatMap((transaction) =>
    transaction.lines.flatMap((line) => movementsOf(transaction, line)),
  );
  // An opening balance is part of the import's own entry in the member's history.
  const events = issued.filter(({ type }) => type !== "OPENING_BALANCE").map(eventOf);
  await context.db.$executeRaw`
    WITH transactions_written AS (${transactionsSql(context, issued)}), ${linesSql(issued)},
      posted AS (${postingSql(context, movements)})
    ${auditSql(context, events)}`;
}

/**
 * The only way that a transaction comes about: number, snapshot, lines, charges, ledger and audit, set-based for any
 * number of drafts. The caller holds the books' lock.
 */
export async function issue(context: ClubContext, planned: readonly Draft[]): Promise<Issued[]> {
  if (planned.length === 0) return [];
  const isSmall = await context.db.organization.count({ where: { id: context.club.id, smallBusiness: true } });
  const drafts = isSmall ? planned.map(withoutVat) : planned;
  const firstNumber = await takeNumbers(context, "transaction", drafts.length);
  const ids = await drawTransactionIds(context, drafts.length);
  const issued = ids.map((id, index) => ({ id, number: firstNumber + index, ...(drafts[index] as Draft) }));
  await overlap(chunks(issued, TRANSACTIONS_PER_STATEMENT), (slice) => writeIssued(context, slice));
  await holdIfLostOnce(context, issued);
  return issued;
}

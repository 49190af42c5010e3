import { setImmediate as giveWay } from "node:timers/promises";
import { auditSql, type AuditEvent } from "@/lib/core/audit";
import { takeNumbers } from "@/lib/core/counters";
import { Prisma } from "@/lib/core/database";
import { chunks } from "@/lib/core/lists";
import { sum, toEuros } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { totalOf, type Draft, type DraftLine } from "./drafts";
import { postingSql, type Movement } from "./ledger";
import { holdIfLostOnce } from "./restore-watch";

const TRANSACTIONS_PER_STATEMENT = 200;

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

// The rows are spelt out: copying with spread is slow enough to show in a large run.
function toRow(transaction: Issued): object {
  const { id, number, type, memberId, payerId, contractId, correctedId, description, dueDate, period, lines } =
    transaction;
  const vatRate = lines.every((line) => line.vatRate === lines[0]?.vatRate) ? lines[0]?.vatRate : null;
  const [amount, vat] = [totalOf(transaction), sum(lines.map((line) => line.vat))];
  const [firstDay, lastDay] = [period?.firstDay, period?.lastDay];
  return {
    id,
    number,
    type,
    memberId,
    payerId,
    contractId,
    correctedId,
    description,
    dueDate,
    firstDay,
    lastDay,
    amount,
    vat,
    vatRate,
    isForGoods: transaction.isForGoods ?? false,
  };
}

function toLineRow(id: number, line: DraftLine): object {
  const { position, description, amount, vatRate, vat, charge, productId, activity } = line;
  const { itemId, firstDay, lastDay, periodDays, periodPrice } = charge ?? {};
  return {
    id,
    position,
    description,
    amount,
    vatRate,
    vat,
    itemId,
    firstDay,
    lastDay,
    periodDays,
    periodPrice,
    productId,
    activity,
  };
}

function transactionsSql({ club, today }: ClubContext, issued: Issued[]): Prisma.Sql {
  return Prisma.sql`
    INSERT INTO transactions (id, number, type, member_id, payer_id, contract_id, corrected_id, description, issued_on,
      due_date, period_start, period_end, amount_cents, vat_cents, vat_rate, is_for_goods, amount_due_cents,
      status, issuer, recipient)
    SELECT t.id, number, type, "memberId", "payerId", "contractId", "correctedId", description, ${today}::date,
      "dueDate", "firstDay", "lastDay", amount, vat, "vatRate", "isForGoods", amount, 'PENDING',
      (SELECT jsonb_strip_nulls(jsonb_build_object('name', name, 'street', street, 'postCode', post_code, 'city', city,
         'country', country, 'taxNumber', tax_number, 'vatId', vat_id, 'smallBusiness', nullif(small_business, false),
         'vatExemptionNote', vat_exemption_note)) FROM organizations WHERE id = ${club.id}),
      (SELECT jsonb_strip_nulls(jsonb_build_object('name', first_name || ' ' || last_name, 'street', street,
         'postCode', post_code, 'city', city, 'country', country, 'memberNumber', member_number,
         'companyName', company_name, 'vatId', vat_id, 'buyerReference', buyer_reference))
       FROM members WHERE id = "payerId")
    FROM json_to_recordset(${JSON.stringify(issued.map(toRow))}::json) AS t(id integer, number integer,
      type transaction_type, "memberId" integer, "payerId" integer, "contractId" integer, "correctedId" integer,
      description text, "dueDate" date, "firstDay" date, "lastDay" date, amount integer, vat integer, "vatRate" integer,
      "isForGoods" boolean)`;
}

/** Three parts of a WITH clause. */
function linesSql(issued: Issued[]): Prisma.Sql {
  const rows = issued.flatMap(({ id, lines }) => lines.map((line) => toLineRow(id, line)));
  return Prisma.sql`
    line AS MATERIALIZED (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json) AS line(id integer, position integer,
        description text, amount integer, "vatRate" integer, vat integer, "itemId" integer, "firstDay" date,
        "lastDay" date, "periodDays" integer, "periodPrice" integer, "productId" integer, activity activity)
    ), lines_written AS (
      INSERT INTO transaction_lines (transaction_id, position, description, amount_cents, vat_rate, vat_cents,
        contract_item_id, product_id, activity)
      SELECT id, position, description, amount, "vatRate", vat, "itemId", "productId", activity FROM line
    ), charges_written AS (
      INSERT INTO charges (contract_item_id, transaction_id, line_position, first_day, last_day, period_days,
        period_price_cents, amount_cents)
      SELECT "itemId", id, position, "firstDay", "lastDay", "periodDays", "periodPrice", amount
      FROM line WHERE "itemId" IS NOT NULL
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

/** Queues one statement after another without waiting, so that the next is built while the database runs the last. */
async function writeOverlapping(context: ClubContext, issued: Issued[]): Promise<void> {
  const writes: Promise<unknown>[] = [];
  const failures: unknown[] = [];
  for (const slice of chunks(issued, TRANSACTIONS_PER_STATEMENT)) {
    if (writes.length > 0) await giveWay();
    writes.push(writeIssued(context, slice).catch((error: unknown) => failures.push(error)));
  }
  // None may still be under way when the caller rolls back. The first failure is the cause of the others.
  await Promise.all(writes);
  if (failures.length > 0) throw failures[0];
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
  await writeOverlapping(context, issued);
  await holdIfLostOnce(context, issued);
  return issued;
}

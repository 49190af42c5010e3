import { Prisma } from "@/lib/core/database";
import type { ClubContext } from "@/lib/core/tenancy";

function net(account: string, of: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT coalesce(sum(CASE WHEN e.debit::text = ${account} THEN e.amount_cents
                             WHEN e.credit::text = ${account} THEN -e.amount_cents END), 0)
    FROM ledger_entries e WHERE ${of})`;
}

/** What credit notes have taken from the line of an invoice that has the position of `l`; negative. */
function creditsOn(invoiceId: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(
    SELECT coalesce(sum(credit.amount_cents), 0)
    FROM transactions note JOIN transaction_lines credit ON credit.transaction_id = note.id
    WHERE note.corrected_id = ${invoiceId} AND credit.position = l.position)`;
}

const ATTEMPTS = Prisma.sql`collection_attempts a JOIN transactions t ON t.id = a.transaction_id`;
const OWN = Prisma.sql`e.transaction_id = t.id`;
const OWN_COLLECTION = Prisma.sql`${OWN} AND e.reason IN ('COLLECTION', 'RETURN')`;
const OWN_ISSUE = Prisma.sql`${OWN} AND e.reason IN ('INVOICE', 'CREDIT_NOTE', 'OPENING_BALANCE')`;

/** Each query returns the numbers of the transactions that break its rule. */
const CHECKS = {
  "the number is missing": Prisma.sql`
    SELECT n FROM generate_series(1, (SELECT value FROM counters WHERE name = 'transaction')) n
    WHERE NOT EXISTS (SELECT FROM transactions WHERE organization_id = current_organization_id() AND number = n)
      AND NOT EXISTS (SELECT FROM number_gaps WHERE n BETWEEN first_number AND last_number)`,
  "the number was never handed out": Prisma.sql`
    SELECT number FROM transactions
    WHERE number NOT BETWEEN 1 AND coalesce((SELECT value FROM counters WHERE name = 'transaction'), 0)
       OR EXISTS (SELECT FROM number_gaps WHERE number BETWEEN first_number AND last_number)`,
  "its lines do not add up to it": Prisma.sql`
    SELECT number FROM transactions t
    WHERE (amount_cents, vat_cents) IS DISTINCT FROM
      (SELECT (sum(amount_cents)::integer, sum(vat_cents)::integer) FROM transaction_lines WHERE transaction_id = t.id)`,
  "the ledger holds other amounts for it": Prisma.sql`
    SELECT number FROM transactions t
    WHERE amount_cents <> ${net("RECEIVABLES", OWN_ISSUE)} OR vat_cents <> -${net("VAT", OWN_ISSUE)}
       OR amount_cents - vat_cents <> -CASE WHEN is_opening_balance(coalesce(corrected_id, id))
         THEN ${net("CARRIED_OVER", OWN_ISSUE)} ELSE ${net("REVENUE", OWN_ISSUE)} END`,
  "its status or amount due does not follow from ledger and attempts": Prisma.sql`
    SELECT number FROM transactions t JOIN transaction_states s USING (id)
    WHERE (t.status, t.amount_due_cents) <> (s.status, s.amount_due_cents)`,
  "the ledger differs from what its attempts collected": Prisma.sql`
    SELECT number FROM transactions t
    WHERE ${net("PROVIDER", OWN_COLLECTION)} + ${net("BANK", OWN_COLLECTION)} <>
      (SELECT coalesce(sum(collected_cents), 0) FROM collection_attempts WHERE transaction_id = t.id)`,
  "the ledger differs from the bank's fees for its returns": Prisma.sql`
    SELECT number FROM transactions t
    WHERE ${net("BANK_FEES", OWN)} <>
      (SELECT coalesce(sum(bank_fee_cents), 0) FROM collection_attempts WHERE transaction_id = t.id)`,
  "the ledger differs from its recorded payments": Prisma.sql`
    SELECT number FROM transactions t
    WHERE -${net("RECEIVABLES", Prisma.sql`${OWN} AND e.reason IN ('PAYMENT', 'REFUND')`)} <>
      (SELECT coalesce(sum(amount_cents), 0) FROM payments WHERE transaction_id = t.id AND reversed_on IS NULL)`,
  "more is credited than was billed": Prisma.sql`
    SELECT number FROM transactions t
    WHERE amount_cents > 0 AND amount_cents + (SELECT sum(amount_cents) FROM transactions WHERE corrected_id = t.id) < 0`,
  "its payer's offsets do not cancel out": Prisma.sql`
    SELECT min(number) FROM transactions t GROUP BY payer_id HAVING sum(${net("OFFSETS", OWN)}) <> 0`,
  "it corrects a line by more than was billed": Prisma.sql`
    SELECT t.number FROM transactions t JOIN transaction_lines l ON l.transaction_id = t.id
    WHERE t.type = 'CREDIT_NOTE' AND ${creditsOn(Prisma.sql`t.corrected_id`)} + coalesce(
      (SELECT amount_cents FROM transaction_lines WHERE transaction_id = t.corrected_id AND position = l.position), 0) < 0`,
  // A change credits all that it frees, so the charges cover what is left of a line. A storno frees nothing.
  "its charges do not agree with its lines and credits": Prisma.sql`
    SELECT t.number FROM transactions t JOIN transaction_lines l ON l.transaction_id = t.id
    LEFT JOIN (SELECT transaction_id AS id, line_position, sum(amount_cents) AS cents FROM charges GROUP BY 1, 2) c
      ON c.id = t.id AND c.line_position = l.position
    WHERE t.type::text = ANY(enum_range(NULL::contract_item_kind)::text[]) AND t.contract_id IS NOT NULL
      AND coalesce(c.cents, 0) NOT BETWEEN l.amount_cents + ${creditsOn(Prisma.sql`t.id`)} AND l.amount_cents`,
  // An item starts on the first day that is billed here.
  "it holds a charge for another line, contract or period": Prisma.sql`
    SELECT t.number FROM charges c JOIN transactions t ON t.id = c.transaction_id
    LEFT JOIN contract_items i ON i.id = c.contract_item_id AND i.contract_id = t.contract_id
    LEFT JOIN transaction_lines l ON l.transaction_id = t.id AND l.position = c.line_position
    WHERE i.id IS NULL OR l.position IS NULL OR c.first_day < t.period_start OR c.last_day > t.period_end
       OR c.first_day < i.starts_on`,
  "a charge is not the price of its days": Prisma.sql`
    SELECT t.number FROM charges c JOIN transactions t ON t.id = c.transaction_id
    WHERE abs(c.amount_cents::bigint * c.period_days - c.period_price_cents::bigint * (c.last_day - c.first_day + 1))
      >= c.period_days`,
  "it charges a day that is charged already": Prisma.sql`
    SELECT t.number FROM transactions t JOIN (
      SELECT transaction_id, first_day <= max(last_day) OVER (PARTITION BY contract_item_id ORDER BY first_day, id
        ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS overlaps_earlier
      FROM charges) c ON c.transaction_id = t.id
    WHERE c.overlaps_earlier`,
  "its instalments are not even parts of a debt": Prisma.sql`
    SELECT t.number FROM transactions t JOIN instalments i ON i.transaction_id = t.id GROUP BY t.id
    HAVING t.type = 'CREDIT_NOTE' OR count(*) < 2 OR max(i.amount_cents) - min(i.amount_cents) > 1
      OR sum(i.amount_cents) > (SELECT sum(amount_cents) FROM ledger_entries e WHERE ${OWN} AND e.debit = 'RECEIVABLES')`,
  "it has more than one open attempt": Prisma.sql`
    SELECT t.number FROM ${ATTEMPTS} WHERE is_open(a.state) GROUP BY t.id HAVING count(*) > 1`,
  "an attempt's state does not fit what it collected": Prisma.sql`
    SELECT t.number FROM ${ATTEMPTS}
    WHERE CASE WHEN a.state IN ('PAID', 'SETTLED') THEN a.collected_cents <> a.amount_cents - a.reduced_cents
               WHEN a.state IN ('SENDING', 'UNKNOWN') THEN a.collected_cents <> 0
               ELSE a.collected_cents > a.amount_cents - a.reduced_cents END`,
  "an open attempt would take more than is owed": Prisma.sql`
    SELECT t.number FROM ${ATTEMPTS}
    WHERE is_open(a.state) AND a.amount_cents - a.collected_cents - a.reduced_cents > greatest(0, t.amount_due_cents)
      AND NOT (a.reduction_wanted OR a.stop_refused OR a.stop_requested_at IS NOT NULL)`,
  "an attempt uses a mandate or card that is not its payer's": Prisma.sql`
    SELECT t.number FROM ${ATTEMPTS} LEFT JOIN mandates m ON m.id = a.mandate_id
    LEFT JOIN payment_cards card ON card.id = a.card_id
    WHERE (a.mandate_id IS NOT NULL AND m.member_id IS DISTINCT FROM t.payer_id)
       OR (is_open(a.state) AND card.member_id <> t.payer_id)`,
};

export interface Discrepancy {
  transactionNumber: number;
  problem: keyof typeof CHECKS;
}

export const PROBLEMS = Object.keys(CHECKS) as Discrepancy["problem"][];

const MAX_PER_CHECK = 100;

/** Recomputes a club's books from the ledger and the attempts. Each check is one statement, so it may run live. */
export async function verifyBooks({ db }: ClubContext): Promise<Discrepancy[]> {
  const discrepancies: Discrepancy[] = [];
  for (const problem of PROBLEMS) {
    const rows = await db.$queryRaw<{ number: number }[]>`
      SELECT DISTINCT number FROM (${CHECKS[problem]}) AS broken (number) ORDER BY number LIMIT ${MAX_PER_CHECK}`;
    discrepancies.push(...rows.map(({ number }) => ({ transactionNumber: number, problem })));
  }
  return discrepancies;
}

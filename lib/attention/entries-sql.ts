import { QUIET_PERIOD } from "@/lib/collection/attempt-rules";
import { DEBITS_IN_FILES } from "@/lib/collection/sepa/outcomes";
import { fromNow } from "@/lib/core/clock";
import { Prisma } from "@/lib/core/database";
import { addDays } from "@/lib/core/dates";
import { remembered, type Figure } from "@/lib/core/remembered";
import type { ClubContext } from "@/lib/core/tenancy";
import { JOIN_MANDATE_AND_CARD, lapseCutoff, submissionObstacleSql } from "@/lib/mandates/obstacles";
import { readSettings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";

const DAYS_TO_BOOK_A_FILE = 7;
/** They can get no mandate, so what they owe has an entry with other remedies. */
const MERGED = Prisma.sql`SELECT member_id FROM member_merges`;

const TABLES = [
  ...["transactions", "collection_attempts", "handovers", "members", "member_merges", "contracts", "mandates"],
  ...["payment_cards", "sepa_batches", "sepa_blocks", "sepa_debits", "bank_entries", "bank_statements", "notices"],
];

/** All that the entries depend on. Time alone makes an entry of an attempt that has been on its way for too long. */
export async function sourcesOfEntries(context: ClubContext): Promise<Omit<Figure, "name">> {
  const sending = await remembered(
    context,
    { name: "sending since", tables: ["collection_attempts"] },
    () =>
      context.db.$queryRaw<{ since: Date }[]>`
      SELECT DISTINCT created_at AS since FROM collection_attempts WHERE is_open(state) AND state = 'SENDING'`,
  );
  const overdue = sending.filter(({ since }) => since < fromNow(-QUIET_PERIOD)).length;
  return { tables: TABLES, variant: [await readSettings(context), overdue] };
}

/** Most entries are derived from the books, so they leave the list by themselves when their cause is mended. */
export async function entriesSql(context: ClubContext): Promise<Prisma.Sql> {
  const { club, today } = context;
  const settings = await readSettings(context);
  const obstacle = submissionObstacleSql(settings, today);
  return Prisma.sql`
    SELECT 'attempt-' || a.id AS key, 1 AS urgency, 'UNKNOWN_OUTCOME' AS kind, a.created_at AS since,
           t.payer_id AS member_id, t.id AS transaction_id, a.id AS attempt_id, NULL::integer AS notice_id,
           a.amount_cents::bigint AS amount, NULL AS obstacle, NULL AS job, a.reason AS detail,
           NULL::integer AS batch_id
    FROM collection_attempts a JOIN transactions t ON t.id = a.transaction_id
    WHERE a.organization_id = ${club.id} AND is_open(a.state) AND (a.needs_person OR NOT a.by_payer)
      AND (a.state = 'UNKNOWN' OR a.needs_person OR (a.state = 'SENDING' AND a.created_at < ${fromNow(-QUIET_PERIOD)}))
    UNION ALL
    SELECT 'attempt-' || a.id, 3,
           CASE a.state WHEN 'DECLINED' THEN 'DEBIT_DECLINED' WHEN 'RETURNED' THEN 'DEBIT_RETURNED' ELSE 'CLAIM_CLOSED' END,
           a.state_since, t.payer_id, t.id, a.id, NULL, t.amount_due_cents, ${obstacle}, NULL, a.reason, NULL
    FROM transactions t JOIN members payer ON payer.id = t.payer_id ${JOIN_MANDATE_AND_CARD}
    CROSS JOIN LATERAL (SELECT * FROM collection_attempts WHERE transaction_id = t.id AND NOT came_to_nothing(by_payer, state)
                        ORDER BY id DESC LIMIT 1) a
    WHERE t.organization_id = ${club.id} AND t.amount_due_cents > 0 AND t.status = 'FAILED'
      AND t.id NOT IN (SELECT transaction_id FROM handovers) AND t.payer_id NOT IN (${MERGED})
    UNION ALL
    SELECT 'merged-' || t.id, 3, CASE WHEN t.amount_due_cents > 0 THEN 'MERGED_DEBT' ELSE 'MERGED_CREDIT' END,
           greatest(t.created_at, merged.merged_at), t.payer_id, t.id, a.id, NULL, abs(t.amount_due_cents), NULL, NULL, a.reason, NULL
    FROM member_merges merged JOIN transactions t ON t.payer_id = merged.member_id
    LEFT JOIN collection_attempts a ON t.amount_due_cents > 0 AND a.state = 'RETURNED'
      AND a.id = (SELECT max(id) FROM collection_attempts WHERE transaction_id = t.id AND NOT came_to_nothing(by_payer, state))
    WHERE merged.organization_id = ${club.id} AND t.amount_due_cents <> 0
      AND (t.amount_due_cents < 0 OR t.id NOT IN (SELECT transaction_id FROM handovers))
    UNION ALL
    SELECT 'payer-' || payer.id, 4,
           CASE payer.payment_method WHEN 'CREDIT_CARD' THEN 'CARD_NEEDED' ELSE 'MANDATE_NEEDED' END, debt.since, payer.id, NULL, NULL, NULL, debt.amount::bigint, ${obstacle},
           NULL, NULL, NULL
    FROM (SELECT payer_id, min(since) AS since, sum(amount) AS amount FROM (
            SELECT payer_id, created_at AS since, amount_due_cents AS amount FROM transactions
            WHERE organization_id = ${club.id} AND amount_due_cents > 0 AND status = 'PENDING'
              AND id NOT IN (SELECT transaction_id FROM handovers)
            UNION ALL
            SELECT m.member_id, coalesce(m.last_used_on, m.signed_on) + interval '36 months', NULL FROM mandates m
            WHERE m.organization_id = ${club.id} AND m.is_default
              AND coalesce(m.last_used_on, m.signed_on) < ${lapseCutoff(today)}::date
              AND EXISTS (SELECT FROM members p JOIN contracts c ON c.member_id = p.id
                          WHERE (p.payer_id = m.member_id OR (p.id = m.member_id AND p.payer_id IS NULL))
                            AND c.signed_at IS NOT NULL AND coalesce(c.end_date, 'infinity') >= ${today}::date)
          ) need GROUP BY payer_id) debt
    JOIN members payer ON payer.id = debt.payer_id ${JOIN_MANDATE_AND_CARD}
    WHERE CASE payer.payment_method WHEN 'CREDIT_CARD' THEN debt.amount > 0
            ELSE ${COLLECTOR_CAPABILITIES[settings.collector].debits}::boolean END
      AND ${obstacle} <> 'PAYS_OTHERWISE'
      AND payer.id NOT IN (${MERGED})
    UNION ALL
    SELECT 'file-' || id, 2, CASE status WHEN 'CREATED' THEN 'FILE_WAITING' ELSE 'FILE_NOT_BOOKED' END, created_at,
           NULL, NULL, NULL, NULL, amount_cents, NULL, NULL, NULL, id
    FROM sepa_batches WHERE organization_id = ${club.id} AND (status = 'CREATED' OR id IN (
      SELECT b.id FROM ${DEBITS_IN_FILES}
      WHERE is_open(a.state) AND a.collection_date < ${addDays(today, -DAYS_TO_BOOK_A_FILE)}::date))
    UNION ALL
    SELECT 'bank-entries', 3, 'BANK_ENTRIES_OPEN', min(s.created_at), NULL, NULL, NULL, NULL,
           sum(abs(e.amount_cents))::bigint, NULL, NULL, NULL, NULL
    FROM bank_entries e JOIN bank_statements s ON s.id = e.statement_id
    WHERE e.organization_id = ${club.id} AND e.status = 'OPEN' HAVING count(*) > 0
    UNION ALL
    SELECT 'notice-' || id, CASE WHEN kind IN ('SECOND_DEBIT', 'DISCARDED_FILE_COLLECTED') THEN 0 ELSE 2 END, kind::text, created_at, member_id,
           transaction_id, NULL, id,
           (SELECT amount_due_cents FROM transactions WHERE id = notices.transaction_id AND notices.kind = 'HELD_AFTER_RESTORE'),
           NULL, job ->> 'name', detail, NULL
    FROM notices WHERE organization_id = ${club.id} AND resolved_at IS NULL
      AND (kind <> 'HELD_AFTER_RESTORE' OR (SELECT amount_due_cents > 0 AND status IN ('PENDING', 'FAILED')
                                            FROM transactions WHERE id = notices.transaction_id))`;
}

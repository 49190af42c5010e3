import { joinPayable } from "@/lib/billing/payable";
import { findConnection } from "@/lib/collection/connection-store";
import { finionDuns } from "@/lib/collection/finion-dunning";
import { Prisma } from "@/lib/core/database";
import type { IsoDate } from "@/lib/core/dates";
import type { AttemptState, TransactionStatus } from "@/lib/core/generated/enums";
import type { Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { JOIN_MANDATE_AND_CARD, submissionObstacleSql } from "@/lib/mandates/obstacles";
import { readSettings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { cash360Options } from "@/lib/providers/cash360/options";

/** An invoice of which something is due, with all that decides about dunning it. */
export interface Claim {
  id: number;
  number: number;
  description: string;
  isFee: boolean;
  status: TransactionStatus;
  payerId: number;
  payerName: string;
  payerSortName: string;
  memberId: number;
  memberName: string;
  hasEmail: boolean;
  issuedOn: IsoDate;
  invoiced: Cents;
  /** What is due by today. */
  amount: Cents;
  notYetDue: Cents;
  /** Of the oldest instalment that is not paid, so that further missed ones do not start the levels anew. */
  dueDate: IsoDate;
  /** A new invoice to this payer would be debited. */
  payerIsDebited: boolean;
  /** A debit is under way, or will be. */
  isBeingDebited: boolean;
  failure: AttemptState | null;
  failedOn: IsoDate | null;
  providerDuns: boolean;
  /** One day for each level reached. */
  remindedOn: IsoDate[];
  payBy: IsoDate | null;
  isPaused: boolean;
  pausedUntil: IsoDate | null;
  isOnHold: boolean;
  handedOverOn: IsoDate | null;
}

async function cash360Duns(context: ClubContext): Promise<boolean | null> {
  const connection = await findConnection(context, "CASH360");
  return connection && cash360Options.parse(connection.options).providerDunning;
}

/** By payer and age. Invoices that are simply on their way through collection are not among them. */
export async function loadClaims(
  context: ClubContext,
  { payerIds, memberId }: { payerIds?: readonly number[]; memberId?: number } = {},
): Promise<Claim[]> {
  const { db, club, today } = context;
  const settings = await readSettings(context);
  const collectorDebits = COLLECTOR_CAPABILITIES[settings.collector].debits;
  const providerDuns = await cash360Duns(context);
  return db.$queryRaw<Claim[]>`
    SELECT * FROM (
      SELECT t.id, t.number, t.description, t.type IN ('RETURN_FEE', 'DUNNING_FEE') AS "isFee", standing.status,
        t.payer_id AS "payerId", payer.first_name || ' ' || payer.last_name AS "payerName",
        payer.last_name || ' ' || payer.first_name AS "payerSortName", payer.email IS NOT NULL AS "hasEmail",
        t.member_id AS "memberId", member.first_name || ' ' || member.last_name AS "memberName",
        t.issued_on::text AS "issuedOn", t.amount_cents AS invoiced, greatest(payable.cents, 0) AS amount,
        t.amount_due_cents - greatest(payable.cents, 0) AS "notYetDue", oldest.due_date::text AS "dueDate",
        debits.possible AS "payerIsDebited",
        standing.status = 'SUBMITTED' OR (standing.status = 'PENDING' AND debits.possible AND handover.transaction_id IS NULL) AS "isBeingDebited",
        failure.state::text AS failure, (failure.state_since AT TIME ZONE ${club.timezone})::date::text AS "failedOn",
        coalesce(failure.state = 'RETURNED' AND failure.collector = 'CASH360' AND ${providerDuns !== null}::boolean
                 AND coalesce(flags.dunning, ${providerDuns}::boolean)
              -- With a code of its own, MemberCash has handed the claim back to the club.
              OR failure.state = 'RETURNED' AND failure.collector = 'FINION' AND ${await finionDuns(context)}::boolean
                 AND failure.reason !~ 'MCCB[0-9]', false) AS "providerDuns",
        reminded.days AS "remindedOn", reminded.pay_by::text AS "payBy",
        pause.member_id IS NOT NULL AS "isPaused", pause.until::text AS "pausedUntil",
        hold.transaction_id IS NOT NULL AS "isOnHold", handover.handed_over_on::text AS "handedOverOn"
      FROM transactions t
      JOIN members payer ON payer.id = t.payer_id ${JOIN_MANDATE_AND_CARD}
      JOIN members member ON member.id = t.member_id ${joinPayable(today)}
      CROSS JOIN LATERAL (SELECT (${collectorDebits}::boolean OR payer.payment_method = 'CREDIT_CARD')
                            AND ${submissionObstacleSql(settings, today)} IS NULL AS possible) debits
      CROSS JOIN LATERAL (
        SELECT coalesce(min(due_date), t.due_date) AS due_date FROM (
          SELECT due_date, sum(amount_cents) OVER (ORDER BY due_date DESC) - amount_cents AS later_cents
          FROM instalments WHERE transaction_id = t.id) plan
        WHERE later_cents < t.amount_due_cents) oldest
      CROSS JOIN LATERAL (
        SELECT coalesce(array_agg(r.issued_on::text ORDER BY item.level), '{}') AS days, max(r.pay_by) AS pay_by
        FROM reminder_items item JOIN reminders r ON r.id = item.reminder_id
        WHERE item.transaction_id = t.id AND item.due_date = oldest.due_date) reminded
      -- Opening a payment page is no payment, and so changes nothing here.
      CROSS JOIN LATERAL (
        SELECT t.status = 'SUBMITTED' AND EXISTS (
          SELECT FROM collection_attempts
          WHERE transaction_id = t.id AND by_payer AND state IN ('SENDING', 'UNKNOWN')) AS is_open) payment_page
      LEFT JOIN LATERAL (
        SELECT * FROM (
          SELECT state, state_since, collector, reason, retry_allowed FROM collection_attempts
          WHERE transaction_id = t.id AND (t.status = 'FAILED' OR payment_page.is_open)
            AND NOT came_to_nothing(by_payer, state) AND NOT is_open(state) ORDER BY id DESC LIMIT 1) last
        WHERE state IN ('RETURNED', 'DECLINED', 'CLOSED') AND NOT retry_allowed) failure ON true
      CROSS JOIN LATERAL (
        SELECT CASE WHEN NOT payment_page.is_open THEN t.status::text
                    WHEN failure.state IS NULL THEN 'PENDING' ELSE 'FAILED' END AS status) standing
      LEFT JOIN payer_flags flags ON (flags.organization_id, flags.member_id) = (t.organization_id, t.payer_id)
      LEFT JOIN dunning_pauses pause ON (pause.organization_id, pause.member_id) = (t.organization_id, t.payer_id)
        AND (pause.until IS NULL OR pause.until >= ${today}::date)
      LEFT JOIN collection_holds hold ON (hold.organization_id, hold.transaction_id) = (t.organization_id, t.id)
      LEFT JOIN handovers handover ON (handover.organization_id, handover.transaction_id) = (t.organization_id, t.id)
      WHERE t.organization_id = ${club.id} AND t.amount_due_cents <> 0
        AND (handover.transaction_id IS NOT NULL AND t.amount_due_cents > 0
             OR payable.cents > 0 AND oldest.due_date <= ${today}::date)
        ${payerIds ? Prisma.sql`AND t.payer_id = ANY(${payerIds}::integer[])` : Prisma.empty}
        ${memberId ? Prisma.sql`AND t.member_id = ${memberId}` : Prisma.empty}
    ) claim
    WHERE NOT "isBeingDebited" OR "isFee" OR "payBy" IS NOT NULL
    ORDER BY "payerId", "dueDate", id`;
}

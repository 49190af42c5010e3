// Each component is measured as of a day, from dated rows alone. docs/platform.md states the same rules.
import { Prisma, type Db } from "@/lib/core/database";
import { addDays, dayCount, later, type IsoDate } from "@/lib/core/dates";
import { instantAt } from "@/lib/core/local-time";
import type { ClubContext } from "@/lib/core/tenancy";
import { scoreOf, type Components } from "./score";

const SHORT_DAYS = 28;
const LONG_DAYS = 91;
const STAFF_DAYS_A_WEEK = 2;
/** No club needs them all. */
const FEATURES_FOR_FULL_SCORE = 6;
const ACTIVE_PERCENT_FOR_FULL_SCORE = 60;
/** A debit or a transfer needs this long to show in the books. */
const DAYS_OF_GRACE = 14;

/** Where the use of a feature leaves a row, and the column that dates it. */
const FEATURES = {
  contracts: "created_at",
  transactions: "created_at",
  collection_attempts: "created_at",
  bank_statements: "created_at",
  check_ins: "checked_in_at",
  bookings: "created_at",
  course_registrations: "created_at",
  event_registrations: "registered_at",
  mailings: "created_at",
  applications: "ordered_at",
};

interface Period {
  first: IsoDate;
  last: IsoDate;
  from: Date;
  /** Exclusive. */
  until: Date;
}

function daysUpTo(last: IsoDate, days: number, timeZone: string): Period {
  const first = addDays(last, 1 - days);
  return { first, last, from: instantAt(timeZone, first), until: instantAt(timeZone, addDays(last, 1)) };
}

async function loginFrequency(db: Db, { first, last }: Period): Promise<number | null> {
  const [row] = await db.$queryRaw<{ since: IsoDate | null; days: number }[]>`
    SELECT min(day)::text AS since, count(*) FILTER (WHERE day >= ${first}::date)::integer AS days
    FROM staff_days WHERE organization_id = current_organization_id() AND day <= ${last}::date`;
  if (!row?.since) return null;
  return scoreOf(row.days, Math.ceil((dayCount(later(first, row.since), last) * STAFF_DAYS_A_WEEK) / 7));
}

async function featureAdoption(db: Db, { from, until }: Period): Promise<number | null> {
  const uses = Object.entries(FEATURES).map(([table, column]) => {
    const at = Prisma.raw(column);
    return Prisma.sql`EXISTS (SELECT FROM ${Prisma.raw(table)} WHERE ${at} >= ${from} AND ${at} < ${until})::integer`;
  });
  const [row] = await db.$queryRaw<{ used: number }[]>`
    SELECT ${Prisma.join(uses, " + ")} AS used WHERE EXISTS (SELECT FROM members WHERE created_at < ${until})`;
  return row ? scoreOf(row.used, FEATURES_FOR_FULL_SCORE) : null;
}

const ACTIVITY = Prisma.sql`
  SELECT member_id, checked_in_at AS at FROM check_ins WHERE granted
  UNION ALL SELECT member_id, tried_at FROM sister_visits WHERE granted
  UNION ALL SELECT member_id, starts_at FROM bookings WHERE status = 'CONFIRMED'
  UNION ALL SELECT member_id, registered_at FROM event_registrations WHERE status <> 'CANCELLED'
  UNION ALL SELECT s.member_id, d.starts_at FROM course_seats s JOIN course_dates d ON d.id = s.date_id
            WHERE s.released_at IS NULL AND s.present IS NOT FALSE AND d.status = 'SCHEDULED'`;

async function memberActivity(db: Db, { last, from, until }: Period): Promise<number | null> {
  const [row] = await db.$queryRaw<{ members: number; active: number; isRecorded: boolean }[]>`
    SELECT count(*)::integer AS members, count(active.member_id)::integer AS active,
           EXISTS (SELECT FROM (${ACTIVITY}) a WHERE member_id IS NOT NULL AND at < ${until}) AS "isRecorded"
    FROM (SELECT DISTINCT member_id FROM contracts
          WHERE status <> 'PENDING_SIGNATURE' AND ${last}::date BETWEEN start_date AND coalesce(end_date, 'infinity')) m
    LEFT JOIN (SELECT DISTINCT member_id FROM (${ACTIVITY}) a WHERE at >= ${from} AND at < ${until}) active
      USING (member_id)`;
  return row?.isRecorded ? scoreOf(100 * row.active, ACTIVE_PERCENT_FOR_FULL_SCORE * row.members) : null;
}

async function paymentHealth(db: Db, { first, last, until }: Period): Promise<number | null> {
  const [row] = await db.$queryRaw<{ owed: number; unpaid: number }[]>`
    WITH invoices AS (
      SELECT t.id, t.due_date, t.amount_cents, bool_or(e.reason = 'WRITE_OFF') AS was_written_off,
        -- Without the write-offs, since what is written off was not paid.
        greatest(0, sum(CASE WHEN e.debit = 'RECEIVABLES' THEN e.amount_cents ELSE -e.amount_cents END)
                    FILTER (WHERE e.reason <> 'WRITE_OFF')) AS unpaid
      FROM transactions t JOIN ledger_entries e ON e.transaction_id = t.id
      WHERE t.type <> 'CREDIT_NOTE' AND t.due_date >= ${first}::date
        AND e.booked_on <= ${last}::date AND 'RECEIVABLES' IN (e.debit, e.credit)
      GROUP BY t.id
    ), credits AS (
      SELECT corrected_id AS id, sum(amount_cents) AS cents FROM transactions
      WHERE corrected_id IS NOT NULL AND issued_on <= ${last}::date GROUP BY 1
    )
    SELECT coalesce(sum(amount_cents + coalesce(cents, 0)), 0)::float8 AS owed, coalesce(sum(unpaid), 0)::float8 AS unpaid
    FROM invoices LEFT JOIN credits USING (id)
    WHERE unpaid = 0 OR was_written_off OR due_date <= ${addDays(last, -DAYS_OF_GRACE)}::date
      OR id IN (SELECT transaction_id FROM collection_attempts
                WHERE state IN ('RETURNED', 'DECLINED', 'DUNNING') AND NOT by_payer AND state_since < ${until})`;
  return row ? scoreOf(Math.max(0, row.owed - row.unpaid), row.owed) : null;
}

async function supportSentiment(db: Db, { first, last }: Period): Promise<number | null> {
  const latest = await db.$queryRaw<{ rating: number }[]>`
    SELECT DISTINCT ON (user_id) rating FROM feedback
    WHERE rating IS NOT NULL AND given_on BETWEEN ${first}::date AND ${last}::date
      -- A visiting operator does not speak for the club.
      AND (user_id IN (SELECT user_id FROM role_assignments WHERE role <> 'MEMBER')
           OR NOT EXISTS (SELECT FROM users u WHERE u.id = user_id AND system_admin))
    ORDER BY user_id, given_on DESC`;
  const stepsAboveWorst = latest.reduce((sum, { rating }) => sum + rating - 1, 0);
  return scoreOf(stepsAboveWorst, 4 * latest.length);
}

/** Its staff work in the clubs below it, so their absence here says nothing. */
async function isHeadOffice(db: Db, { until }: Period): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM organizations WHERE id = current_organization_id() AND type IN ('FRANCHISE', 'ASSOCIATION')
      AND NOT EXISTS (SELECT FROM members WHERE created_at < ${until})`;
  return rows.length > 0;
}

export async function measure({ db, club, today }: ClubContext): Promise<Components> {
  const short = daysUpTo(today, SHORT_DAYS, club.timezone);
  const long = daysUpTo(today, LONG_DAYS, club.timezone);
  return {
    loginFrequency: (await isHeadOffice(db, short)) ? null : await loginFrequency(db, short),
    featureAdoption: await featureAdoption(db, long),
    memberActivity: await memberActivity(db, short),
    paymentHealth: await paymentHealth(db, long),
    supportSentiment: await supportSentiment(db, long),
  };
}

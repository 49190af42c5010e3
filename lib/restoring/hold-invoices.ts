import { holdAfterRestore } from "@/lib/billing/restore-watch";
import { Prisma } from "@/lib/core/database";
import { addDays, dateIn, later, type IsoDate } from "@/lib/core/dates";
import type { RestorePause } from "@/lib/core/generated/client";
import type { ClubContext } from "@/lib/core/tenancy";
import type { UnmatchedDebit } from "./schemas";

/** A payer may have a debit returned for eight weeks. */
const RETURN_DAYS = 56;

/** A debit of an unknown payer may be that of anybody who was entered again, under another spelling. */
export async function payersInDoubt(
  { db }: ClubContext,
  { restoredAt }: RestorePause,
  unmatched: UnmatchedDebit[],
): Promise<number[]> {
  const known = unmatched.flatMap(({ memberId }) => memberId ?? []);
  if (!unmatched.some(({ memberId, isVoid }) => memberId === null && !isVoid)) return known;
  const entered = await db.member.findMany({ where: { createdAt: { gte: restoredAt } }, select: { id: true } });
  return [...known, ...entered.map(({ id }) => id)];
}

/** Also those whose debit is in doubt or has failed: it may have been replaced by another after the backup. */
export function holdOpenInvoices(context: ClubContext, payerIds: number[] | null): Promise<number> {
  const isOpen = Prisma.sql`
    t.amount_due_cents > 0 AND (${payerIds}::integer[] IS NULL OR t.payer_id = ANY(${payerIds}::integer[]))
    AND NOT EXISTS (SELECT FROM collection_attempts a WHERE a.transaction_id = t.id
                      AND a.state IN ('ACCEPTED', 'DUNNING', 'DEBT_COLLECTION'))`;
  return holdAfterRestore(context, isOpen);
}

/**
 * An unmatched debit may be the second try for one that looks accepted or paid here, and whose return is not yet
 * known. The hold has no effect until that return arrives.
 */
export async function holdPossibleRetries(
  context: ClubContext,
  { backupTakenAt }: RestorePause,
  unmatched: UnmatchedDebit[],
): Promise<void> {
  const since = addDays(dateIn(context.club.timezone, backupTakenAt), -RETURN_DAYS);
  const mayBeRetried = Prisma.sql`t.id IN (
    SELECT a.transaction_id
    FROM json_to_recordset(${JSON.stringify(unmatched)}::json) AS lost("memberId" integer, amount numeric, "isVoid" boolean)
    JOIN transactions theirs ON theirs.payer_id = lost."memberId"
    JOIN collection_attempts a ON a.transaction_id = theirs.id AND a.amount_cents = lost.amount * 100
    WHERE NOT lost."isVoid" AND a.state IN ('ACCEPTED', 'PAID') AND a.collection_date >= ${since}::date)`;
  await holdAfterRestore(context, mayBeRetried);
}

/** From here on, billing holds what it issues for the lost time. */
export async function watchLaterInvoices(
  { db }: ClubContext,
  billedThrough: IsoDate,
  payerIds: number[],
  unmatched: UnmatchedDebit[],
): Promise<void> {
  const payersThrough = unmatched.flatMap(({ dueDate }) => dueDate ?? []).reduce(later, billedThrough);
  await db.$executeRaw`
    INSERT INTO restore_watches AS known (billed_through, payer_ids, payers_through)
    VALUES (${billedThrough}::date, ${payerIds}::integer[], ${payersThrough}::date)
    ON CONFLICT (organization_id) DO UPDATE SET billed_through = greatest(known.billed_through, excluded.billed_through),
      payer_ids = known.payer_ids || excluded.payer_ids,
      payers_through = greatest(known.payers_through, excluded.payers_through)`;
}

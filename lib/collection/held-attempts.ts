// A provider that draws at once, or can wait only some days, gets a debit shortly before its collection date. Until
// then the attempt waits here: it is announced, holds its invoice, and can be lowered or dropped without asking anyone.
import { isPausedByRestore } from "@/lib/billing/restore-pause";
import { settle } from "@/lib/billing/settle";
import { fromNow, now } from "@/lib/core/clock";
import { toDbDate } from "@/lib/core/dates";
import type { Collector } from "@/lib/core/generated/enums";
import { lockClub, oneAtATime } from "@/lib/core/locks";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import type { DebitOutcome } from "@/lib/providers/collector";
import { QUIET_PERIOD, SEND_WITHIN } from "./attempt-rules";
import { reportAvailability } from "./availability";
import type { Connection } from "./connections";
import { describeAttempts, type SavedDebit } from "./describe-debits";
import { recordFindings } from "./record-findings";

/** Drops those that are not wanted any more, and lowers the others to what is owed. */
export async function reviseHeld(context: ClubContext): Promise<void> {
  await lockClub(context, "books");
  const revised = await context.db.$queryRaw<{ id: number }[]>`
    WITH held AS (
      SELECT a.id, t.amount_due_cents AS due,
        t.amount_due_cents <= 0 OR a.stop_requested_at IS NOT NULL OR m.revoked_at IS NOT NULL
          OR m.blocked_by IS NOT NULL OR card.removed_at IS NOT NULL
          OR coalesce(card.expires_on < ${context.today}::date, false) AS is_dropped
      FROM collection_attempts a JOIN transactions t ON t.id = a.transaction_id
      LEFT JOIN mandates m ON m.id = a.mandate_id LEFT JOIN payment_cards card ON card.id = a.card_id
      WHERE a.organization_id = ${context.club.id} AND a.send_on IS NOT NULL)
    UPDATE collection_attempts a
    SET state = CASE WHEN is_dropped THEN 'CANCELLED' ELSE a.state END,
        send_on = CASE WHEN NOT is_dropped THEN a.send_on END,
        amount_cents = CASE WHEN is_dropped THEN a.amount_cents ELSE least(a.amount_cents, due) END,
        reduction_wanted = false, next_check_at = NULL, version = version + 1
    FROM held WHERE held.id = a.id AND (is_dropped OR a.reduction_wanted OR a.amount_cents > due)
    RETURNING a.transaction_id AS id`;
  await settle(
    context,
    revised.map(({ id }) => id),
  );
}

/** From here on they are attempts like any other, whose quiet period starts now. */
async function release(context: ClubContext, collector: Collector): Promise<{ debit: SavedDebit; version: number }[]> {
  const { db, club, today } = context;
  await reviseHeld(context);
  const due = await db.collectionAttempt.findMany({
    where: { organizationId: club.id, collector, sendOn: { lte: toDbDate(today) } },
    orderBy: { id: "asc" },
    take: COLLECTOR_CAPABILITIES[collector].batchSize,
  });
  await db.collectionAttempt.updateMany({
    where: { id: { in: due.map(({ id }) => id) } },
    data: { state: "SENDING", sendOn: null, createdAt: now(), nextCheckAt: fromNow(QUIET_PERIOD) },
  });
  const debits = await describeAttempts(context, due);
  return due.map(({ version }, index) => ({ debit: debits[index] as SavedDebit, version }));
}

/** Returns whether more may be due. */
async function sendSome(scope: ClubScope, { collector, adapter }: Connection): Promise<boolean> {
  const deadline = fromNow(SEND_WITHIN);
  const released = await transact(scope, (context) => release(context, collector));
  if (released.length === 0) return false;
  const outcomes = await adapter.submit(
    released.map(({ debit }) => debit),
    deadline,
  );
  const findings = released.map(({ debit, version }, index) => ({
    attemptId: debit.attemptId,
    version,
    result: outcomes[index] as DebitOutcome,
  }));
  await transact(scope, async (context) => {
    await lockClub(context, "books");
    await recordFindings(
      context,
      findings.filter(({ result }) => result.kind !== "notSent"),
    );
    // What certainly has not left goes on waiting, so that the announced debit is not lost to an outage.
    const unsent = findings.filter(({ result }) => result.kind === "notSent").map(({ attemptId }) => attemptId);
    await context.db.collectionAttempt.updateMany({
      where: { id: { in: unsent }, state: "SENDING" },
      data: { state: "ACCEPTED", sendOn: toDbDate(context.today), nextCheckAt: null, version: { increment: 1 } },
    });
  });
  const trouble = outcomes.find((outcome) => outcome.kind === "unknown" || outcome.kind === "notSent");
  await reportAvailability(scope, collector, trouble?.reason ?? null);
  return !trouble;
}

/** Sends the attempts whose day has come. */
export async function sendHeld(scope: ClubScope, connection: Connection): Promise<void> {
  const isAnyDue = await transact(scope, async (context) => {
    const { db, club, today } = context;
    const held = { organizationId: club.id, collector: connection.collector };
    if (!(await db.collectionAttempt.findFirst({ where: { ...held, sendOn: { not: null } } }))) return false;
    await reviseHeld(context);
    if (await isPausedByRestore(context)) return false;
    return (await db.collectionAttempt.count({ where: { ...held, sendOn: { lte: toDbDate(today) } } })) > 0;
  });
  if (!isAnyDue) return;
  await oneAtATime(scope, "provider", async () => {
    while (await sendSome(scope, connection));
  });
}

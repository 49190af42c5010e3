import { randomUUID } from "node:crypto";
import { drawTransactionIds } from "@/lib/billing/issue";
import { settle } from "@/lib/billing/settle";
import { joinSubmittable } from "@/lib/billing/uncollectable";
import { fromNow } from "@/lib/core/clock";
import { addDays, toDbDate, type IsoDate } from "@/lib/core/dates";
import { lockClub } from "@/lib/core/locks";
import type { Cents } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { cardObstacleSql, JOIN_CARD, JOIN_DEFAULT_MANDATE, obstacleSql } from "@/lib/mandates/obstacles";
import { readSettings } from "@/lib/organizations/settings";
import { announceDebits } from "./announce-debits";
import { QUIET_PERIOD } from "./attempt-rules";
import { collectionDate } from "./collection-date";
import type { Connection } from "./connections";
import { describeAttempts, type SavedDebit } from "./describe-debits";
import type { ReadyPayer } from "./sync-payers";

/** The methods that a submission collects by. */
export type SubmittedMethod = "DIRECT_DEBIT" | "CARD";

export interface Collectable {
  id: number;
  payerId: number;
  /** The mandate's, or the card's. */
  sourceId: number;
  amount: Cents;
  dueDate: IsoDate;
}

/** Invoices that are open, with no collector, and whose payer can be charged; a payer's invoices follow each other. */
export async function findCollectable(
  context: ClubContext,
  method: SubmittedMethod,
  among?: readonly number[],
): Promise<Collectable[]> {
  const isCard = method === "CARD";
  const obstacle = (isCard ? cardObstacleSql : obstacleSql)(await readSettings(context), context.today);
  // OFFSET 0 starts from the open invoices. Otherwise the planner starts from the payers and reads all their history.
  return context.db.$queryRaw<Collectable[]>`
    SELECT t.id, t.payer_id AS "payerId", source.id AS "sourceId", payable.cents AS amount, payable.due_date::text AS "dueDate"
    FROM transactions t CROSS JOIN LATERAL (
      SELECT CASE WHEN ${isCard}::boolean THEN card.id ELSE mandate.id END AS id
      FROM members payer ${JOIN_DEFAULT_MANDATE} ${JOIN_CARD}
      WHERE payer.id = t.payer_id AND ${obstacle} IS NULL OFFSET 0) source
    ${await joinSubmittable(context)}
    WHERE t.organization_id = ${context.club.id} AND t.amount_due_cents > 0 AND t.status = 'PENDING' AND payable.cents > 0
      AND (${among ?? null}::integer[] IS NULL OR t.id = ANY(${among ?? null}::integer[]))
    ORDER BY t.payer_id, t.id`;
}

export interface Opened {
  /** To be sent now. */
  debits: SavedDebit[];
  /** The amounts of those that wait here until the provider can take them. */
  held: Cents[];
}

/**
 * Saves an attempt for each of these invoices that can still be collected, before the provider hears of it. Where the
 * provider keeps `payers`, one whose mandate has changed since it was updated is left for the next submission.
 */
export async function openAttempts(
  context: ClubContext,
  { collector, leadDays }: Pick<Connection, "collector" | "leadDays">,
  { method, invoiceIds, payers }: { method: SubmittedMethod; invoiceIds: number[]; payers?: readonly ReadyPayer[] },
): Promise<Opened> {
  const { db, today } = context;
  await lockClub(context, "books");
  const { preNotificationDays } = await readSettings(context);
  const byMandate = payers && new Map(payers.map((payer) => [payer.mandateId, payer.providerPayerId]));
  const invoices = (await findCollectable(context, method, invoiceIds))
    .filter(({ sourceId }) => byMandate?.has(sourceId) ?? true)
    .toSorted((a, b) => a.id - b.id);
  const earlier = await db.collectionAttempt.findMany({
    where: { transactionId: { in: invoices.map(({ id }) => id) } },
    select: { transactionId: true },
  });
  const tried = new Set(earlier.map(({ transactionId }) => transactionId));
  const freshReferences = await drawTransactionIds(context, tried.size);
  const batchReferences = new Map<IsoDate, string>();

  const saved = await db.collectionAttempt.createManyAndReturn({
    data: invoices.map(({ id, payerId, sourceId, amount, dueDate }) => {
      const day = collectionDate(dueDate, today, preNotificationDays);
      if (!batchReferences.has(day)) batchReferences.set(day, randomUUID());
      const sendOn = leadDays ? addDays(day, -leadDays(method)) : today;
      return {
        ...{ transactionId: id, collector, method, amountCents: amount },
        ...(method === "CARD" ? { cardId: sourceId } : { mandateId: sourceId }),
        ...(sendOn > today
          ? { state: "ACCEPTED" as const, sendOn: toDbDate(sendOn) }
          : { nextCheckAt: fromNow(QUIET_PERIOD) }),
        reference: tried.has(id) ? (freshReferences.shift() as number) : id,
        providerPayerId: byMandate?.get(sourceId) ?? String(payerId),
        collectionDate: toDbDate(day),
        batchReference: batchReferences.get(day),
      };
    }),
  });
  await settle(
    context,
    invoices.map(({ id }) => id),
  );
  const held = saved.filter(({ sendOn }) => sendOn);
  await announceDebits(context, held);
  return {
    debits: await describeAttempts(
      context,
      saved.filter(({ sendOn }) => !sendOn),
    ),
    held: held.map(({ amountCents }) => amountCents),
  };
}

import { groupBy } from "@/lib/core/lists";
import type { CollectionAttempt } from "@/lib/core/generated/client";
import type { ClubContext } from "@/lib/core/tenancy";
import { sendSystemMails } from "@/lib/mail/system-mails";
import { readSettings } from "@/lib/organizations/settings";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { ANNOUNCED_COLUMNS, writeAnnouncement, type Announced } from "./sepa/pre-notification";

/** The pre-notification of debits whose provider does not send one: one mail per payer, and once per attempt. */
export async function announceDebits(
  context: ClubContext,
  attempts: readonly Pick<CollectionAttempt, "id" | "collector" | "mandateId">[],
): Promise<void> {
  const ids = attempts
    .filter(({ collector, mandateId }) => mandateId !== null && COLLECTOR_CAPABILITIES[collector].needsAnnouncing)
    .map(({ id }) => id);
  if (ids.length === 0) return;
  const debits = await context.db.$queryRaw<(Announced & { creditorId: string | null })[]>`
    WITH debit AS (
      UPDATE collection_attempts SET announced = true WHERE id = ANY(${ids}::integer[]) AND NOT announced RETURNING *)
    SELECT ${ANNOUNCED_COLUMNS}, m.creditor_id AS "creditorId", false AS "wasAnnounced"
    FROM debit JOIN transactions t ON t.id = debit.transaction_id JOIN mandates m ON m.id = debit.mandate_id
    JOIN members p ON p.id = m.member_id
    WHERE p.email IS NOT NULL ORDER BY p.id, debit.collection_date, t.number`;
  const { creditorName, creditorId } = await readSettings(context);
  const mails = [...groupBy(debits, ({ mandateReference }) => mandateReference).values()].map((own) =>
    writeAnnouncement(context, own, {
      creditorName: creditorName ?? context.club.name,
      creditorId: own[0].creditorId ?? creditorId ?? "–",
    }),
  );
  await sendSystemMails(context, "PRE_NOTIFICATION", mails);
}

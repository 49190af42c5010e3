// The catch-up after a restore bills only what the books know. A member who is entered again weeks later gets new
// invoices for periods that may have been collected before the loss, so those wait for a person.
import { Prisma } from "@/lib/core/database";
import { fromDbDate, type IsoDate } from "@/lib/core/dates";
import type { RestoreWatch } from "@/lib/core/generated/client";
import type { ClubContext } from "@/lib/core/tenancy";
import type { Draft } from "./drafts";

function mayBeCollected(watch: RestoreWatch, { type, payerId, period, dueDate, lines }: Draft): boolean {
  if (type === "CREDIT_NOTE" || type === "OPENING_BALANCE") return false;
  const firstDay: IsoDate | undefined = period?.firstDay ?? lines[0]?.charge?.firstDay;
  if (firstDay && firstDay <= fromDbDate(watch.billedThrough)) return true;
  return watch.payerIds.includes(payerId) && (firstDay ?? dueDate) <= fromDbDate(watch.payersThrough);
}

/** Holds the invoices `t` that meet the condition, and puts them on the attention list. Returns how many are new. */
export function holdAfterRestore({ db, club }: ClubContext, condition: Prisma.Sql): Promise<number> {
  return db.$executeRaw`
    WITH doubtful AS (
      SELECT t.id, t.payer_id FROM transactions t JOIN members payer ON payer.id = t.payer_id
      WHERE t.organization_id = ${club.id} AND payer.payment_method IN ('DIRECT_DEBIT', 'CREDIT_CARD') AND ${condition}
    ), noticed AS (
      INSERT INTO notices (kind, subject, member_id, transaction_id)
      SELECT 'HELD_AFTER_RESTORE', id::text, payer_id, id FROM doubtful ON CONFLICT DO NOTHING
    )
    INSERT INTO collection_holds (transaction_id) SELECT id FROM doubtful ON CONFLICT DO NOTHING`;
}

export async function holdIfLostOnce(context: ClubContext, issued: (Draft & { id: number })[]): Promise<void> {
  const watch = await context.db.restoreWatch.findFirst();
  const ids = watch ? issued.filter((each) => mayBeCollected(watch, each)).map(({ id }) => id) : [];
  if (ids.length > 0) await holdAfterRestore(context, Prisma.sql`t.id = ANY(${ids}::integer[]) AND t.amount_cents > 0`);
}

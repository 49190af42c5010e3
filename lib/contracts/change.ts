import { creditChangedDays } from "@/lib/billing/free-days";
import { audit, facts, type AuditAction, type AuditValue } from "@/lib/core/audit";
import { addDays, earlier, fromDbDate, toDbDate, type IsoDate } from "@/lib/core/dates";
import { conflict, invalidField } from "@/lib/core/errors";
import { lockClub } from "@/lib/core/locks";
import { toEuros, type Cents } from "@/lib/core/money";
import type { Phrase } from "@/lib/core/phrases";
import { rehearseIf } from "@/lib/core/rehearsal";
import type { ClubContext } from "@/lib/core/tenancy";
import { say } from "@/lib/core/translate";
import { announcePayerChange } from "@/lib/members/payer-changes";
import { loadContract, loadContractRow, noticeOf, termsOf, toContractDto, type ContractRow } from "./contract-dto";
import { itemsAsBilled, outlookOf } from "./outlook";
import type { ContractChange, ContractDto } from "./schemas";
import { endOf, minimumTermEnd } from "./terms";

export interface Change {
  action: AuditAction;
  facts: Record<string, AuditValue | undefined>;
  /** The first day whose price it affects. A moved end is noticed without this. */
  from?: IsoDate;
  /** Printed on the credit notes. */
  reason: Phrase;
}

/** The contract is the provider's concern as part of its payer. */
export async function announceToPayer(context: ClubContext, memberId: number): Promise<void> {
  const { payerId } = await context.db.member.findUniqueOrThrow({ where: { id: memberId } });
  await announcePayerChange(context, payerId ?? memberId);
}

/** A family discount depends on the older contracts of the others, so theirs move with this one's start and end. */
export async function repriceFamily(context: ClubContext, contractId: number, from?: IsoDate): Promise<void> {
  // The family comes first. Without statistics, as in a new club, one join compares every member with every contract.
  const relatives = await context.db.$queryRaw<{ id: number; start: Date }[]>`
    WITH c AS MATERIALIZED (
      SELECT c.organization_id, c.member_id, c.number, c.start_date,
        coalesce(m.payer_id, m.id) || ARRAY(SELECT id FROM members WHERE payer_id = coalesce(m.payer_id, m.id)) AS family
      FROM contracts c JOIN members m ON m.id = c.member_id WHERE c.id = ${contractId})
    SELECT other.id, c.start_date AS start
    FROM c JOIN contracts other ON other.member_id = ANY (c.family) AND other.member_id <> c.member_id
    WHERE other.number > c.number AND EXISTS (
      SELECT FROM contract_items WHERE organization_id = c.organization_id AND contract_id = other.id AND family_discount > 0)`;
  const reason = say({ key: "contracts.creditReasons.family" }, context.club.locale);
  for (const { id, start } of relatives)
    await creditChangedDays(context, id, { from: from ?? fromDbDate(start), reason });
}

/** Returns the first day that a moved end affects. */
async function updateEnd(context: ClubContext, before: ContractDto): Promise<IsoDate | undefined> {
  const row = await loadContractRow(context, before.id);
  const terms = termsOf(row);
  const endDate = endOf(terms, noticeOf(row));
  await context.db.contract.update({
    where: { id: row.id },
    data: { minimumTermEnd: toDbDate(minimumTermEnd(terms)), endDate: toDbDate(endDate) },
  });
  const ends = [before.endDate, endDate].filter((day) => day !== null);
  return endDate === before.endDate ? undefined : addDays(ends.reduce(earlier), 1);
}

/**
 * Every change to a contract goes through here: under the books' lock, `edit` changes the rows; then term and end are
 * worked out again, what was billed for the affected days is credited, and the consequence is returned.
 */
export function changeContract(
  context: ClubContext,
  { id, dryRun }: { id: number; dryRun: boolean },
  edit: (contract: ContractDto, row: ContractRow) => Promise<Change>,
): Promise<ContractChange> {
  return rehearseIf(dryRun, context, async () => {
    await lockClub(context, "books");
    const row = await loadContractRow(context, id);
    const before = toContractDto(row, context.today);
    const change = await edit(before, row);
    const endMoved = await updateEnd(context, before);
    const after = await loadContract(context, id);
    const changes = facts({ plan: before.templateName, ...change.facts, endDate: endMoved && after.endDate });
    await audit(context, { action: change.action, subjectId: id, memberId: before.memberId, changes });

    let credited: Cents = 0;
    const affected = [change.from, endMoved].filter((day) => day !== undefined);
    if (affected.length > 0) {
      const phrase = { ...change.reason, values: { endDate: after.endDate ?? "", ...change.reason.values } };
      credited = await creditChangedDays(context, id, {
        from: affected.reduce(earlier),
        reason: say(phrase, context.club.locale),
      });
    }
    if (endMoved) {
      await repriceFamily(context, id, endMoved);
      await announceToPayer(context, before.memberId);
    }
    return {
      ...after,
      ...(await outlookOf(context, await itemsAsBilled(context, after))),
      creditedAmount: toEuros(credited),
    };
  });
}

export function requireSigned(contract: ContractDto): void {
  if (!contract.signedAt) throw conflict("contracts.errors.notSigned");
}

export function requireWithin({ startDate, endDate }: ContractDto, field: string, day: IsoDate): void {
  if (day < startDate) throw invalidField(field, "contracts.errors.beforeStart", { startDate });
  if (endDate && day > endDate) throw invalidField(field, "contracts.errors.afterEnd", { endDate });
}

export function requireInOrder(startDate: IsoDate, endDate?: IsoDate | null): void {
  if (endDate && endDate < startDate) throw invalidField("endDate", "contracts.errors.endBeforeStart");
}

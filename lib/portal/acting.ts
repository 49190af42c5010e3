// Who acts in the portal, for whom, and how they are told of it.
import { conflict, found } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Member } from "@/lib/core/generated/client";
import { signedInUser } from "@/lib/core/operation";
import type { ClubContext } from "@/lib/core/tenancy";
import { wordingIn, type Wording } from "@/lib/documents/wording";
import { sendSystemMails } from "@/lib/mail/system-mails";
import { isUnderAge } from "@/lib/members/age";
import { ownMembers, requireOwnMember } from "@/lib/members/own-members";

export interface Parties {
  /** Who is signed in. */
  self: Member;
  /** Themselves or their ward. */
  member: Member;
}

export async function ownMemberIds(context: ClubContext): Promise<number[]> {
  return (await ownMembers(context)).map(({ id }) => id);
}

export async function partiesFor(context: ClubContext, memberId?: number | null): Promise<Parties> {
  return { self: await requireOwnMember(context), member: await requireOwnMember(context, memberId) };
}

/** A contract that staff discarded unsigned was never the member's. */
export const NOT_DISCARDED = { OR: [{ signedAt: { not: null } }, { status: "PENDING_SIGNATURE" as const }] };

export async function partiesToContract(context: ClubContext, id: number): Promise<Parties> {
  const where = { id, memberId: { in: await ownMemberIds(context) }, ...NOT_DISCARDED };
  const { memberId } = found(await context.db.contract.findFirst({ where }), "contracts.errors.notFound");
  return partiesFor(context, memberId);
}

export function requireAdult(context: ClubContext, self: Member): void {
  if (isUnderAge(context, self)) throw conflict("portal.refusal.minor");
}

export async function requireOwnPayer(context: ClubContext): Promise<Member> {
  const self = await requireOwnMember(context);
  requireAdult(context, self);
  if (self.payerId) throw conflict("portal.errors.hasPayer");
  return self;
}

/** Nobody may order at the cost of a person who is not asked. */
export function isPaidByAnother({ self, member }: Parties): boolean {
  return member.payerId !== null && member.payerId !== self.id;
}

/** Confirms a change to the person who made it. */
export async function confirmTo(
  context: ClubContext,
  self: Member,
  kind: "CONTRACT_CHANGED" | "BANK_ACCOUNT_CHANGED",
  describe: (wording: Wording) => string[],
): Promise<void> {
  const locale = self.locale ?? context.club.locale;
  const recipient = self.email ?? signedInUser(context.caller).email;
  const variables = { name: fullName(self), details: describe(wordingIn(locale)).join("\n") };
  await sendSystemMails(context, kind, [{ recipient, memberId: self.id, locale, variables }]);
}

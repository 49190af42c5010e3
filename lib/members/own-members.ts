// Whom a signed-in member may see and act for. Everyone else in the club answers 404, as another club's members do.
import { found } from "@/lib/core/errors";
import type { Member } from "@/lib/core/generated/client";
import { signedInUser } from "@/lib/core/operation";
import type { ClubContext } from "@/lib/core/tenancy";
import { mayBeMinor } from "./age";

/** The member that the login is linked to, if any. */
export function ownMember({ db, club, caller }: ClubContext): Promise<Member | null> {
  return db.member.findFirst({ where: { organizationId: club.id, userId: signedInUser(caller).userId } });
}

/** The member and their wards. A ward who has come of age acts alone, whatever link staff have left standing. */
export async function ownMembers(context: ClubContext): Promise<Member[]> {
  const self = await ownMember(context);
  if (!self) return [];
  const wards = await context.db.member.findMany({ where: { guardianId: self.id }, orderBy: { id: "asc" } });
  return [self, ...wards.filter(({ dateOfBirth }) => mayBeMinor(dateOfBirth, context.today))];
}

/** Without an id, the member themselves. */
export async function requireOwnMember(context: ClubContext, memberId?: number | null): Promise<Member> {
  const members = await ownMembers(context);
  return found(memberId ? members.find(({ id }) => id === memberId) : members[0], "members.errors.notFound");
}

import { audit, facts } from "@/lib/core/audit";
import { anonymousCaller, type Origin } from "@/lib/core/caller";
import { now } from "@/lib/core/clock";
import type { Db } from "@/lib/core/database";
import { conflict, invalidField, invalidInput } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Member, User } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { installationOperation } from "@/lib/core/operation";
import { hashToken } from "@/lib/core/secrets";
import { acrossTenants, enterClub, type Club } from "@/lib/core/tenancy";
import { checkInput } from "@/lib/core/validation";
import { actingAs, addRoles, claimAccount, hasConfirmedAccount, lockAddress } from "@/lib/identity/accounts";
import { LINK_LIMIT } from "@/lib/identity/limits";
import { withPassword } from "@/lib/identity/lockout";
import { deadLink } from "@/lib/identity/one-time-tokens";
import { hashNewPassword } from "@/lib/identity/passwords";
import { admissionDto, tokenInput } from "@/lib/identity/schemas";
import { newcomerPortalAcceptance, portalAcceptance, portalInvitationPreview } from "./invitation-schemas";

interface OpenInvitation {
  club: Club;
  member: Member;
  email: string;
  hasAccount: boolean;
}

async function openInvitation(db: Db, token: string): Promise<OpenInvitation> {
  const clubId = Number(/^(\d{1,9})\./.exec(token)?.[1] ?? 0);
  if ((await db.organization.count({ where: { id: clubId, status: "ACTIVE" } })) === 0) throw deadLink();
  const { club } = await enterClub(db, anonymousCaller(), clubId);
  const invitation = await db.portalInvitation.findFirst({
    where: { tokenHash: hashToken(token), expiresAt: { gt: now() } },
    include: { member: true },
  });
  if (!invitation || invitation.member.email !== invitation.email || invitation.member.userId) throw deadLink();
  return { ...invitation, club, hasAccount: await hasConfirmedAccount(db, invitation.email) };
}

async function admit(db: Db, token: string, clubId: number, user: User, origin: Origin): Promise<void> {
  const context = await enterClub(db, actingAs(user, origin), clubId);
  await lockClub(context, "people");
  const { id } = (await openInvitation(db, token)).member;
  if ((await db.member.count({ where: { organizationId: clubId, userId: user.id } })) > 0) {
    throw conflict("portal.errors.loginHasMember");
  }
  await db.portalInvitation.delete({ where: { memberId: id } });
  await addRoles(db, clubId, user.id, ["MEMBER"]);
  await db.member.update({ where: { id }, data: { userId: user.id } });
  await db.mail.updateMany({
    where: { memberId: id, kind: "PORTAL_INVITATION", status: { in: ["WAITING", "FAILED"] } },
    data: { status: "EXPIRED" },
  });
  await audit(context, {
    action: "members.userLinked",
    subjectId: id,
    memberId: id,
    changes: facts({ userId: user.email }),
  });
}

export const previewPortalInvitation = installationOperation({
  name: "auth.portalInvitation",
  summary: "Read an invitation to the portal without using it up",
  route: { method: "GET", path: "/api/auth/portal-invitation" },
  permission: "PUBLIC",
  rateLimit: LINK_LIMIT,
  input: tokenInput,
  output: portalInvitationPreview,
  example: { token: "the-token-from-the-mail" },
  async run({ token }) {
    const invitation = await acrossTenants("sign-in", (db) => openInvitation(db, token));
    return { ...invitation, clubName: invitation.club.name, memberName: fullName(invitation.member) };
  },
});

export const acceptPortalInvitation = installationOperation({
  name: "auth.acceptPortalInvitation",
  summary: "Accept an invitation to the portal",
  description:
    "With a confirmed account, send its password. Otherwise send a new one: it replaces whatever was registered " +
    "under the address, and its sessions end.",
  route: { method: "POST", path: "/api/auth/accept-portal-invitation" },
  permission: "PUBLIC",
  rateLimit: LINK_LIMIT,
  input: portalAcceptance,
  output: admissionDto,
  example: { token: "the-token-from-the-mail", password: "SecureP@ss123" },
  async run(input, { caller: { origin } }) {
    const { token, password } = input;
    const { club, member, email, hasAccount } = await acrossTenants("sign-in", (db) => openInvitation(db, token));
    const refusal = invalidField("password", "auth.errors.wrongPassword");
    if (hasAccount) {
      await withPassword({ email, password }, refusal, (db, user) => admit(db, token, club.id, user, origin));
    } else {
      const { problems } = checkInput(newcomerPortalAcceptance, input);
      if (problems) throw invalidInput(problems);
      const passwordHash = await hashNewPassword(password, "password");
      const person = { ...member, email, locale: input.locale ?? member.locale ?? club.locale };
      await acrossTenants("sign-in", async (db) => {
        await lockAddress(db, email);
        if (await hasConfirmedAccount(db, email)) throw refusal;
        await admit(db, token, club.id, await claimAccount(db, person, passwordHash), origin);
      });
    }
    return { email, entityId: club.id };
  },
});

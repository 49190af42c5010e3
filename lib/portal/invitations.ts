import { audit } from "@/lib/core/audit";
import { DAY, fromNow, now } from "@/lib/core/clock";
import { config } from "@/lib/core/config";
import { AppError, conflict } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { Member } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import { hashToken, newToken } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { hasRoomFor, queueMails, withdrawMail, type OutgoingMail } from "@/lib/mail/queue-mail";
import { isUnderAge } from "@/lib/members/age";
import { loadMember } from "@/lib/members/load-member";
import { memberId } from "@/lib/members/schemas";
import { portalInvitationOut } from "./invitation-schemas";

const VALID_DAYS = 14;

export type Invitee = Pick<Member, "id" | "firstName" | "lastName" | "locale"> & { email: string };

function invitationMail({ club }: ClubContext, member: Invitee, token: string, expiresAt: Date): OutgoingMail {
  const locale = member.locale ?? club.locale;
  const t = translator(locale);
  const values = { club: club.name, name: fullName(member), days: VALID_DAYS };
  return {
    ...{
      kind: "PORTAL_INVITATION",
      recipient: member.email,
      memberId: member.id,
      senderName: club.name,
      locale,
      expiresAt,
    },
    subject: t("portal.invitation.mail.subject", values),
    paragraphs: [t("portal.invitation.mail.greeting", values), t("portal.invitation.mail.text", values)],
    action: { label: t("portal.invitation.mail.action"), url: `${config().APP_URL}/portal-invitation?token=${token}` },
    note: t("portal.invitation.mail.note", values),
  };
}

/** Earlier links of these members and addresses die. The caller holds the "people" lock. */
export async function sendInvitations(context: ClubContext, members: readonly Invitee[]): Promise<Date> {
  const { db, club } = context;
  const expiresAt = fromNow(VALID_DAYS * DAY);
  // The token names its club, so that it can be looked up without leaving tenant isolation.
  const links = members.map((member) => ({ member, token: `${club.id}.${newToken()}` }));
  await db.portalInvitation.deleteMany({
    where: {
      OR: [{ memberId: { in: members.map(({ id }) => id) } }, { email: { in: members.map(({ email }) => email) } }],
    },
  });
  await db.portalInvitation.createMany({
    data: links.map(({ member, token }) => ({
      memberId: member.id,
      email: member.email,
      tokenHash: hashToken(token),
      expiresAt,
    })),
  });
  await queueMails(
    db,
    links.map(({ member, token }) => invitationMail(context, member, token, expiresAt)),
  );
  await audit(
    context,
    members.map(({ id }) => ({ action: "portal.invited", subjectId: id, memberId: id })),
  );
  return expiresAt;
}

async function requireInvitable(context: ClubContext, member: Member): Promise<Invitee> {
  const { email, guardianId } = member;
  if (member.userId) throw conflict("members.errors.alreadyLinked");
  if (!email) throw conflict("portal.errors.noAddress");
  const holder = await context.db.member.findFirst({ where: { organizationId: context.club.id, user: { email } } });
  if (holder) throw conflict("members.errors.loginTaken", { name: fullName(holder) });
  const guardian = guardianId && isUnderAge(context, member) ? await loadMember(context, guardianId) : null;
  if (guardian?.email === email) throw conflict("portal.errors.inviteGuardian", { name: fullName(guardian) });
  return { ...member, email };
}

export const inviteMember = clubOperation({
  name: "portal.invite",
  summary: "Invite a member to the portal",
  description: `The link works for ${VALID_DAYS} days, while the member's address stays the same. It replaces earlier ones.`,
  route: { method: "POST", path: "/api/members/{id}/portal-invitation" },
  permission: "MEMBER_WRITE",
  input: memberId,
  output: portalInvitationOut,
  example: { id: 1 },
  async run({ id }, context) {
    await lockClub(context, "people");
    const invitee = await requireInvitable(context, await loadMember(context, id));
    if (!(await hasRoomFor(context.db, invitee.email, "PORTAL_INVITATION"))) {
      throw new AppError("RATE_LIMITED", { key: "staff.errors.tooManyMails" }, { retryAfterSeconds: 3600 });
    }
    await withdrawMail(context.db, invitee.email, "PORTAL_INVITATION");
    return { expiresAt: (await sendInvitations(context, [invitee])).toISOString() };
  },
});

export const getMemberInvitation = clubOperation({
  name: "portal.invitationOfMember",
  summary: "Tell whether a member has an open invitation to the portal",
  route: { method: "GET", path: "/api/members/{id}/portal-invitation" },
  permission: "MEMBER_READ",
  input: memberId,
  output: portalInvitationOut,
  example: { id: 1 },
  async run({ id }, context) {
    const { email } = await loadMember(context, id);
    const open = await context.db.portalInvitation.findFirst({ where: { memberId: id, expiresAt: { gt: now() } } });
    return { expiresAt: open?.email === email ? open.expiresAt.toISOString() : null };
  },
});

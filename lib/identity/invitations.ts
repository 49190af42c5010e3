import { z } from "zod";
import { actorOf } from "@/lib/core/audit";
import { DAY, fromNow, now } from "@/lib/core/clock";
import { config } from "@/lib/core/config";
import { AppError, conflict, found } from "@/lib/core/errors";
import type { Invitation } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import type { Locale } from "@/lib/core/phrases";
import { hashToken, newToken } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { hasRoomFor, queueMail, withdrawMail } from "@/lib/mail/queue-mail";
import { nothing } from "./schemas";
import { onStaff } from "./staff";
import { auditRoles, requireRightToHandOut, toStaffRoles, toStoredRoles } from "./staff-roles";
import { invitationDto, invitationId, invitationInput, type InvitationDto, type StaffRole } from "./staff-schemas";

const VALID_DAYS = 7;
const MAX_OPEN = 200;

function toInvitationDto(invitation: Invitation): InvitationDto {
  const { id, email, name, expiresAt } = invitation;
  return {
    id,
    email,
    name,
    roles: toStaffRoles(invitation),
    expiresAt: expiresAt.toISOString(),
    expired: expiresAt <= now(),
  };
}

/** The mail is the same whether or not the address has an account. Returns what the invitation must remember. */
async function mailNewLink(
  { db, club, caller }: ClubContext,
  { email, name, locale, roles }: { email: string; name?: string | null; locale: Locale; roles: StaffRole[] },
): Promise<Pick<Invitation, "tokenHash" | "expiresAt" | "inviterId">> {
  if (!(await hasRoomFor(db, email, "INVITATION"))) {
    throw new AppError("RATE_LIMITED", { key: "staff.errors.tooManyMails" }, { retryAfterSeconds: 3600 });
  }
  const token = newToken();
  const expiresAt = fromNow(VALID_DAYS * DAY);
  const t = translator(locale);
  const { actorName, actorUserId } = actorOf(caller);
  const values = { club: club.name, inviter: actorName ?? club.name, days: VALID_DAYS };
  await withdrawMail(db, email, "INVITATION");
  await queueMail(db, {
    kind: "INVITATION",
    recipient: email,
    locale,
    senderName: club.name,
    subject: t("staff.mail.subject", values),
    paragraphs: [
      ...(name ? [t("staff.mail.greeting", { name })] : []),
      t("staff.mail.text", values),
      t("staff.mail.roles", { count: roles.length, roles: roles.map((role) => t(`staff.role.${role}`)).join(", ") }),
    ],
    action: { label: t("staff.mail.action"), url: `${config().APP_URL}/invitation?token=${token}` },
    note: t("staff.mail.note", values),
    expiresAt,
  });
  return { tokenHash: hashToken(token), expiresAt, inviterId: actorUserId };
}

async function loadToChange(context: ClubContext, id: number): Promise<Invitation> {
  await lockClub(context, "staff");
  await context.db.$executeRaw`SELECT FROM invitations WHERE id = ${id} FOR UPDATE`;
  const invitation = found(await context.db.invitation.findUnique({ where: { id } }));
  requireRightToHandOut(context, toStaffRoles(invitation));
  return invitation;
}

export const listInvitations = clubOperation({
  name: "staff.invitations",
  summary: "List the invitations that nobody has accepted yet",
  route: { method: "GET", path: "/api/staff/invitations" },
  permission: "STAFF_MANAGE",
  input: nothing,
  output: z.array(invitationDto),
  example: {},
  async run(_input, { db, club }) {
    const invitations = await db.invitation.findMany({ where: { organizationId: club.id }, orderBy: { id: "desc" } });
    return invitations.map(toInvitationDto);
  },
});

export const inviteStaff = clubOperation({
  name: "staff.invite",
  summary: "Invite somebody to the club's staff",
  description: `The link goes to the address only, and works for ${VALID_DAYS} days.`,
  route: { method: "POST", path: "/api/staff/invitations", status: 201 },
  permission: "STAFF_MANAGE",
  input: invitationInput,
  output: invitationDto,
  example: { email: "empfang@example.org", roles: ["RECEPTION"] },
  async run({ email, name, roles, locale: chosenLocale }, context) {
    const { db, club } = context;
    requireRightToHandOut(context, roles);
    await lockClub(context, "staff");
    const own = { organizationId: club.id };
    if (await db.user.findFirst({ where: { email, ...onStaff(context) } })) throw conflict("staff.errors.onStaff");
    if (await db.invitation.findFirst({ where: { ...own, email } })) throw conflict("staff.errors.invited");
    if ((await db.invitation.count({ where: own })) >= MAX_OPEN)
      throw conflict("staff.errors.tooMany", { limit: MAX_OPEN });

    const locale = chosenLocale ?? club.locale;
    const link = await mailNewLink(context, { email, name, locale, roles });
    const invitation = await db.invitation.create({
      data: { ...own, email, name, locale, ...toStoredRoles(roles), ...link },
    });
    await auditRoles(context, "staff.invited", invitation, [], roles);
    return toInvitationDto(invitation);
  },
});

export const resendInvitation = clubOperation({
  name: "staff.resendInvitation",
  summary: "Send an invitation again",
  description: "The earlier link stops working.",
  route: { method: "POST", path: "/api/staff/invitations/{id}/resend" },
  permission: "STAFF_MANAGE",
  input: invitationId,
  output: invitationDto,
  example: { id: 1 },
  async run({ id }, context) {
    const invitation = await loadToChange(context, id);
    const roles = toStaffRoles(invitation);
    const data = await mailNewLink(context, { ...invitation, roles });
    await auditRoles(context, "staff.invitationResent", invitation, [], roles);
    return toInvitationDto(await context.db.invitation.update({ where: { id }, data }));
  },
});

export const revokeInvitation = clubOperation({
  name: "staff.revokeInvitation",
  summary: "Withdraw an invitation",
  route: { method: "DELETE", path: "/api/staff/invitations/{id}", status: 204 },
  permission: "STAFF_MANAGE",
  input: invitationId,
  output: nothing,
  example: { id: 1 },
  async run({ id }, context) {
    const invitation = await loadToChange(context, id);
    await context.db.invitation.delete({ where: { id } });
    await withdrawMail(context.db, invitation.email, "INVITATION");
    await auditRoles(context, "staff.invitationRevoked", invitation, toStaffRoles(invitation), []);
    return {};
  },
});

import { z } from "zod";
import { because, email, id, instantOut, line, optional } from "@/lib/core/fields";
import { pageOf, paging, sorting } from "@/lib/core/paging";
import { ROLE_PERMISSIONS, ROLES, type Permission } from "@/lib/core/permissions";
import { locale, newPassword, personName, token, typedPassword } from "./schemas";

export const staffRole = z.enum(ROLES).exclude(["MEMBER"]);
export type StaffRole = z.output<typeof staffRole>;
export const STAFF_ROLES = staffRole.options;

/** Nobody gives or takes a role that can do something they cannot. */
export function mayHandOut(permissions: readonly Permission[], role: StaffRole): boolean {
  return permissions.includes("STAFF_MANAGE") && ROLE_PERMISSIONS[role].every((needed) => permissions.includes(needed));
}

const roles = z
  .array(staffRole)
  .max(20)
  .refine((given) => given.length > 0, because("staff.errors.noRole"))
  .overwrite((given) => STAFF_ROLES.filter((role) => given.includes(role)));

export const staffId = z.object({ id: id("users") });
export const roleChange = staffId.extend({ roles });
export const invitationId = z.object({ id: id("invitations") });
export const invitationInput = z.object({
  email,
  name: optional(line(200)).meta({ description: "Greets the person in the mail, also when it is sent again." }),
  roles,
  locale: locale.optional(),
});

export const staffSearch = z.object({
  query: optional(line(254)),
  role: staffRole.optional(),
  sort: sorting(["lastName", "firstName", "email"], ["lastName,asc"]),
  ...paging,
});

export const acceptance = z.object({
  token,
  password: typedPassword.meta({ description: "The current password of a confirmed account, else a new one." }),
  firstName: personName.optional(),
  lastName: personName.optional(),
  locale: locale.optional(),
});

export const newcomerAcceptance = acceptance.extend({
  password: newPassword,
  firstName: personName,
  lastName: personName,
});

export const staffDto = z.object({
  id: z.int().meta({ description: "The user's id" }),
  email: z.string(),
  firstName: z.string(),
  lastName: z.string(),
  roles: z.array(staffRole),
  hasSecondFactor: z.boolean(),
});
export type StaffDto = z.output<typeof staffDto>;
export const staffPage = pageOf(staffDto);

export const invitationDto = z.object({
  id: z.int(),
  email: z.string(),
  name: z.string().nullable(),
  roles: z.array(staffRole),
  expiresAt: instantOut,
  expired: z.boolean(),
});
export type InvitationDto = z.output<typeof invitationDto>;

export const invitationPreview = z.object({
  clubName: z.string(),
  email: z.string(),
  name: z.string().nullable(),
  roles: z.array(staffRole),
  hasAccount: z.boolean().meta({ description: "Whether accepting takes the current password or a new one." }),
});

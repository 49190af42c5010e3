import { z } from "zod";
import { dateOut, email, entityId, id, instantOut, line, optional } from "@/lib/core/fields";
import { AccountEventKind } from "@/lib/core/generated/enums";
import { PERMISSIONS, ROLES } from "@/lib/core/permissions";
import { LOCALES } from "@/lib/core/phrases";

export const MIN_PASSWORD_LENGTH = 10;
export const MAX_PASSWORD_LENGTH = 200;

export const newPassword = z.string().min(MIN_PASSWORD_LENGTH).max(MAX_PASSWORD_LENGTH).meta({ format: "password" });
export const typedPassword = z.string().min(1).max(MAX_PASSWORD_LENGTH).meta({ format: "password" });
export const totpCode = line(40).meta({ description: "The authenticator app's code, or a recovery code." });
export const personName = line(100);
export const locale = z.enum(LOCALES);
export const token = z.string().trim().min(1).max(4096);

export const nothing = z.object({});
export const tokenInput = z.object({ token });
export const addressInput = z.object({ email });
export const loginInput = z.object({
  email,
  password: typedPassword,
  totpCode: optional(totpCode),
  entityId: entityId.nullable(),
});
export const refreshInput = z.object({ refreshToken: token });
export const passwordReset = z.object({ token, newPassword });
export const passwordChange = z.object({ currentPassword: typedPassword, newPassword });
export const profileChanges = z.object({ firstName: personName, lastName: personName, locale }).partial();
export const linkInput = z.object({ token, purpose: z.enum(["VERIFY_EMAIL", "RESET_PASSWORD", "SETUP"]) });

const newAccount = z.object({
  email,
  password: newPassword,
  firstName: personName,
  lastName: personName,
  locale: locale.optional(),
});
export const registration = newAccount.extend({ entityId: id("organizations") });
export const setupInput = newAccount.extend({ token, clubName: line(140) });

const person = z.object({ id: z.int(), email: z.string(), firstName: z.string(), lastName: z.string(), locale });
const rights = { roles: z.array(z.enum(ROLES)), permissions: z.array(z.enum(PERMISSIONS)) };

export const userDto = person.extend({ ...rights, entityId: z.int().nullable(), emailVerified: z.boolean() });
export type UserDto = z.output<typeof userDto>;

export const loginResponse = z.object({
  accessToken: z.string(),
  refreshToken: z.string(),
  expiresIn: z.int().meta({ description: "Seconds until the access token expires" }),
  user: userDto,
});
export type LoginResponse = z.output<typeof loginResponse>;

export const clubName = z.object({ id: z.int(), name: z.string() });

export const workspaceDto = z.object({
  user: person,
  club: clubName.extend({ timezone: z.string(), today: dateOut }).nullable(),
  ...rights,
  organizations: z.array(clubName),
  hasClubsBelow: z.boolean().meta({ description: "One of these organizations is below the current club." }),
  secondFactorDue: z.boolean().meta({ description: "The club withholds staff rights until a second factor is on." }),
});
export type Workspace = z.output<typeof workspaceDto>;

export const accountEventDto = z.object({ id: z.int(), kind: z.enum(AccountEventKind), createdAt: instantOut });

/** The account to sign in with next, and the club that it has just entered. */
export const admissionDto = z.object({ email: z.string(), entityId: z.int() });

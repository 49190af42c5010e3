// Zones, rules, credentials and devices.
import { z } from "zod";
import { because, flag, id, instantOut, integer, line, optional, paragraphs, timeOfDay } from "@/lib/core/fields";
import { CheckInMethod } from "@/lib/core/generated/enums";
import { normaliseCode } from "./schemas";

export const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7] as const;
export const CREDENTIAL_TYPES = ["NFC", "BLE", "QR"] as const;

export const accessSettingsInput = z.object({
  closingTime: timeOfDay.optional().meta({ description: "When everyone still inside is checked out." }),
  antiPassbackMinutes: integer(0, 1440).optional().meta({ description: "0 turns anti-passback off." }),
});
export const accessSettingsOut = z.object({ closingTime: z.string(), antiPassbackMinutes: z.int() });
export type AccessSettings = z.output<typeof accessSettingsOut>;

export const zoneId = z.object({ id: id("access_zones") });
export const zoneInput = z.object({
  name: line(80),
  description: optional(paragraphs(500)),
  capacity: optional(integer(1, 100_000)),
  closingTime: optional(timeOfDay).meta({ description: "By default the club's." }),
  showOccupancy: flag.optional().meta({ description: "Shows on the homepage how many are inside." }),
});
export const zoneChanges = zoneInput.partial().extend(zoneId.shape);
export const zoneOut = z.object({
  id: z.int(),
  name: z.string(),
  description: z.string().nullable(),
  capacity: z.int().nullable(),
  closingTime: z.string().nullable(),
  showOccupancy: z.boolean(),
  present: z.int(),
});
export type Zone = z.output<typeof zoneOut>;

export const ruleId = z.object({ id: id("access_rules") });
export const ruleInput = z.object({
  name: optional(line(80)),
  zoneId: optional(id("access_zones")).meta({ description: "Without one, the rule holds for the whole club." }),
  templateId: optional(id("plans")).meta({ description: "Without one, it holds for every plan and for passes." }),
  weekdays: z.array(integer(1, 7)).min(1).max(7).optional().meta({ description: "1 is Monday. By default all." }),
  startTime: timeOfDay.optional(),
  endTime: timeOfDay.optional(),
  minAge: optional(integer(0, 120)),
  maxAge: optional(integer(0, 120)),
});
export const ruleChanges = ruleInput.extend(ruleId.shape);
export const ruleOut = z.object({
  id: z.int(),
  name: z.string().nullable(),
  zoneId: z.int().nullable(),
  zoneName: z.string().nullable(),
  templateId: z.int().nullable(),
  templateName: z.string().nullable(),
  weekdays: z.array(z.int()),
  startTime: z.string(),
  endTime: z.string(),
  minAge: z.int().nullable(),
  maxAge: z.int().nullable(),
});
export type RuleDto = z.output<typeof ruleOut>;

export const credentialInput = z.object({
  memberId: id("members"),
  type: z.enum(CREDENTIAL_TYPES).default("NFC"),
  code: z
    .string()
    .max(200)
    .overwrite(normaliseCode)
    .refine((code) => /^[!-~]{4,}$/.test(code), because("checkin.errors.code"))
    .meta({ description: "What the reader delivers. Case, spaces, colons and hyphens do not count." }),
  label: optional(line(80)),
  revokeOthers: flag
    .default(false)
    .meta({ description: "For a lost card: revokes the member's other cards and tags." }),
});
export const credentialOut = z.object({
  id: z.int(),
  memberId: z.int(),
  memberName: z.string(),
  type: z.enum(CheckInMethod),
  code: z.string(),
  label: z.string().nullable(),
  isMemberCard: z.boolean(),
  status: z.enum(["ACTIVE", "REVOKED"]),
  createdAt: instantOut,
  revokedAt: instantOut.nullable(),
});
export type CredentialDto = z.output<typeof credentialOut>;

export const deviceInput = z.object({ name: line(80), zoneId: optional(id("access_zones")) });
export const deviceOut = z.object({
  id: z.int(),
  name: z.string(),
  zoneId: z.int().nullable(),
  zoneName: z.string().nullable(),
  createdAt: instantOut,
  lastUsedAt: instantOut.nullable(),
  revokedAt: instantOut.nullable(),
});
export type Device = z.output<typeof deviceOut>;

import { z } from "zod";
import { because, date, dateOut, flag, id, instantOut, line, optional } from "@/lib/core/fields";
import { CheckInMethod, RefusalReason } from "@/lib/core/generated/enums";
import { paging, sorting } from "@/lib/core/paging";

export const METHODS = Object.values(CheckInMethod);
export const RESULTS = ["GRANTED", "DENIED", "OVERRIDDEN"] as const;

/** Readers differ in case and separators: `04:a2:3f` and `04A23F` are the same tag. */
export function normaliseCode(read: string): string {
  return read.replace(/[\s:-]/g, "").toUpperCase();
}

const person = {
  memberId: optional(id("members")),
  credential: optional(z.string().trim().max(2000)).meta({ description: "What the reader or scanner delivered." }),
};

function namesOnePerson(input: { memberId?: number | null; credential?: string | null }): boolean {
  return Boolean(input.memberId) !== Boolean(input.credential);
}

const ONE_PERSON = { path: ["memberId"], ...because("checkin.errors.memberOrCredential") };

export const checkInInput = z
  .object({
    method: z.enum(CheckInMethod).optional().meta({ description: "By default MANUAL for a member, else QR." }),
    ...person,
    zoneId: optional(id("access_zones")),
    override: flag.default(false).meta({ description: "Admits in spite of a refusal. Needs a note." }),
    note: optional(line(300)),
  })
  .refine(namesOnePerson, ONE_PERSON)
  .refine(({ override, note }) => !override || note, { path: ["note"], ...because("checkin.errors.noteNeeded") });

export type CheckInRequest = z.output<typeof checkInInput> & { zoneId: number | null };

export const checkOutInput = z.object(person).refine(namesOnePerson, ONE_PERSON);

const homeClubName = z
  .string()
  .nullable()
  .meta({ description: "Of a sister club's member, who has no `memberId` here." });

const answer = {
  message: z.string().meta({ description: "For a device it addresses the member; for staff it speaks about them." }),
  firstName: z.string().nullable(),
  memberId: z.int().nullable().meta({ description: "Not for devices." }),
  memberName: z.string().nullable().meta({ description: "Not for devices." }),
  homeClubName,
};

export const checkInOut = z.object({
  granted: z.boolean(),
  reason: z.enum(RefusalReason).nullable(),
  ...answer,
  overridden: z.boolean(),
  zoneName: z.string().nullable(),
  passName: z.string().nullable(),
  remainingPunches: z.int().nullable().meta({ description: "On the pass that paid for today." }),
});
export type CheckInResult = z.output<typeof checkInOut>;

export const checkOutOut = z.object({ checkedOut: z.boolean(), ...answer });
export type CheckOutResult = z.output<typeof checkOutOut>;

export const visitOut = z.object({
  id: z.int(),
  method: z.enum(CheckInMethod),
  zoneId: z.int().nullable(),
  zoneName: z.string().nullable(),
  checkedInAt: instantOut,
  checkedOutAt: instantOut.nullable(),
  checkedOutAutomatically: z.boolean(),
  date: dateOut.meta({ description: "In the club's time zone, as are `time` and `checkOutTime`." }),
  time: z.string(),
  checkOutTime: z.string().nullable(),
  passName: z.string().nullable(),
});

export const presentOut = visitOut.extend({ memberId: z.int().nullable(), memberName: z.string(), homeClubName });

export const logEntryOut = visitOut.extend({
  memberId: z.int().nullable(),
  memberName: z.string().nullable(),
  homeClubName,
  granted: z.boolean(),
  result: z.enum(RESULTS),
  reason: z.enum(RefusalReason).nullable().meta({ description: "Of an override: the refusal that was set aside." }),
  note: z.string().nullable(),
  recordedBy: z.string().nullable().meta({ description: "A member of staff or a device." }),
});
export type LogEntry = z.output<typeof logEntryOut>;

export const periodInput = { from: optional(date), to: optional(date), zoneId: optional(id("access_zones")) };

export const logSearch = z.object({
  ...periodInput,
  date: optional(date).meta({ description: "One day, in place of from and to." }),
  method: z.enum(CheckInMethod).optional(),
  result: z.enum(RESULTS).optional(),
  memberId: optional(id("members")),
  search: optional(line(100)).meta({ description: "A member's name or number." }),
  ...paging,
  sort: sorting(["checkedInAt", "method"], ["checkedInAt,desc"]),
});

const count = z.int();

export const analyticsOut = z.object({
  from: dateOut,
  to: dateOut,
  total: count.meta({ description: "Granted check-ins, as in all figures but `denied` and `byReason`." }),
  denied: count,
  uniqueMembers: count,
  byMethod: z.array(z.object({ method: z.enum(CheckInMethod), count })),
  byZone: z.array(z.object({ zoneId: z.int().nullable(), zoneName: z.string().nullable(), count })),
  byReason: z.array(z.object({ reason: z.enum(RefusalReason), count })),
  byDay: z.array(z.object({ date: dateOut, count })),
  heatMap: z.array(z.array(count)).meta({ description: "Seven weekdays from Monday, each with 24 local hours." }),
});
export type Analytics = z.output<typeof analyticsOut>;

export const entryCodeOut = z.object({
  memberId: z.int(),
  people: z
    .array(z.object({ id: z.int(), firstName: z.string() }))
    .meta({ description: "The member and their wards." }),
  code: z.string(),
  expiresAt: instantOut,
  secondsLeft: z.number(),
  qr: z.object({ size: z.int(), path: z.string() }).meta({ description: "An SVG path on a square of this size." }),
});
export type EntryCode = z.output<typeof entryCodeOut>;

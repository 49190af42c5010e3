import { z } from "zod";
import type { CheckInResult } from "@/lib/checkin/schemas";
import { eurosOut, id, line } from "@/lib/core/fields";
import { upload } from "@/lib/core/files";
import { passDto } from "@/lib/passes/schemas";

export const PHOTO_MEGABYTES = 15;

export const ofMember = z.object({ memberId: id("members") });
export const photoInput = ofMember.extend({ file: upload(PHOTO_MEGABYTES) });
export const photoOut = z.object({
  photoVersion: z.int().nullable().meta({ description: "Changes with the photo; null if there is none." }),
});

export const visitorDto = photoOut.extend({
  memberId: z.int(),
  name: z.string(),
  memberNumber: z.string(),
  payerName: z.string().nullable(),
  isInside: z.boolean(),
  overdue: eurosOut.meta({ description: "Past its due date, with no debit under way." }),
  openInvoices: z
    .array(z.object({ id: z.int(), number: z.int(), description: z.string(), amountDue: eurosOut }))
    .meta({ description: "Oldest first, with no debit under way. Empty without `PAYMENT_RECORD`." }),
  cardCount: z.int().meta({ description: "Cards and tags that are not revoked." }),
  passes: z.array(passDto).meta({ description: "Those that can be used." }),
});
export type VisitorDto = z.output<typeof visitorDto>;

export const guestInput = z.object({ name: line(100) });

export const pairingInput = z.object({ key: line(200) });

export type KioskAnswer = Pick<CheckInResult, "granted" | "message"> &
  Partial<Pick<CheckInResult, "firstName" | "remainingPunches">>;

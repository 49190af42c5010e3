import { z } from "zod";
import {
  because,
  country,
  date,
  dateOut,
  email,
  id,
  instantOut,
  integer,
  line,
  optional,
  paragraphs,
} from "@/lib/core/fields";
import { Gender, MemberStatus, PaymentMethod } from "@/lib/core/generated/enums";
import { paging, sorting } from "@/lib/core/paging";
import { LOCALES } from "@/lib/core/phrases";
import { fieldValueDto, labelFilter, memberLabelsInput, tagDto, tagId } from "./label-schemas";

const memberNumber = line(30);
const phone = line(40).refine((text) => /\d/.test(text), because("members.errors.phone"));

/** What the member's own row holds. */
export const memberDetails = z.object({
  firstName: line(100),
  lastName: line(100),
  memberNumber: optional(memberNumber).meta({ description: "Left out, the next free number is taken." }),
  companyName: optional(line(140)).meta({ description: "Invoices go to this company." }),
  vatId: optional(line(20)),
  buyerReference: optional(line(60)).meta({
    description: "What the company wants on its invoices, such as a Leitweg-ID.",
  }),
  email: optional(email),
  phone: optional(phone),
  dateOfBirth: optional(date),
  gender: optional(z.enum(Gender)),
  street: optional(line(140)),
  postCode: optional(line(16)),
  city: optional(line(100)),
  country: country.optional(),
  locale: optional(z.enum(LOCALES)).meta({ description: "The language of letters. Null means the club's." }),
  notes: optional(paragraphs(5000)),
  joinDate: optional(date).meta({ description: "Left out, it is today." }),
  paymentMethod: z.enum(PaymentMethod).optional(),
  payerId: optional(id("members")),
  guardianId: optional(id("members")),
});

export const memberInput = memberDetails.extend(memberLabelsInput.shape);
export type MemberInput = z.output<typeof memberInput>;

export const memberId = z.object({ id: id("members") });

export const memberChanges = memberInput.extend({ memberNumber, joinDate: date }).partial().extend(memberId.shape);

export const MISSABLE = ["dateOfBirth", "email", "gender", "street"] as const;

export const memberFilter = z.object({
  query: optional(line(200)).meta({
    description: "Beginnings of words in name, e-mail address, phone or member number, in any order.",
  }),
  status: z.enum(MemberStatus).optional(),
  paymentMethod: z.enum(PaymentMethod).optional(),
  joinedFrom: date.optional().meta({ description: "The earliest join date." }),
  joinedTo: date.optional(),
  leftFrom: date.optional().meta({ description: "The earliest exit date." }),
  leftTo: date.optional(),
  missing: z.enum(MISSABLE).optional().meta({ description: "Only members for whom this field is empty." }),
  ...labelFilter.shape,
});
export type MemberFilter = z.output<typeof memberFilter>;

export const memberSearch = memberFilter.extend({
  sort: sorting(
    [
      "lastName",
      "firstName",
      "memberNumber",
      "email",
      "city",
      "dateOfBirth",
      "joinDate",
      "exitDate",
      "status",
      "createdAt",
    ],
    ["lastName,asc", "firstName,asc"],
  ),
  ...paging,
});

export const bulkTagging = tagId.extend({
  change: z.enum(["ADD", "REMOVE"]),
  // Strict, because a misspelt condition would otherwise reach everybody.
  filter: memberFilter.strict(),
  expectedCount: integer(0, 10_000_000).optional().meta({ description: "Answers 409 if another number matches." }),
});
export const bulkTaggingOut = z.object({ matching: z.int(), changed: z.int() });

export const memberListItemDto = z.object({
  id: z.int(),
  entityId: z.int(),
  memberNumber: z.string(),
  status: z.enum(MemberStatus),
  firstName: z.string(),
  lastName: z.string(),
  email: z.string().nullable(),
  phone: z.string().nullable(),
  dateOfBirth: dateOut.nullable(),
  gender: z.enum(Gender).nullable(),
  street: z.string().nullable(),
  postCode: z.string().nullable(),
  city: z.string().nullable(),
  country: z.string(),
  joinDate: dateOut,
  exitDate: dateOut.nullable(),
  paymentMethod: z.enum(PaymentMethod),
  payerId: z.int().nullable(),
  payerName: z.string().nullable(),
  guardianId: z.int().nullable(),
  guardianName: z.string().nullable(),
  tags: z.array(tagDto),
});
export type MemberListItemDto = z.output<typeof memberListItemDto>;

const dependantDto = memberListItemDto
  .pick({ id: true, memberNumber: true, status: true, firstName: true, lastName: true })
  .extend({
    paidFor: z.boolean().meta({ description: "The member is this person's payer." }),
    ward: z.boolean().meta({ description: "The member is this person's guardian." }),
  });

export const memberDto = memberListItemDto.extend({
  locale: z.enum(LOCALES).nullable(),
  companyName: z.string().nullable(),
  vatId: z.string().nullable(),
  buyerReference: z.string().nullable(),
  notes: z.string().nullable(),
  userId: z.int().nullable(),
  userEmail: z.string().nullable(),
  customFields: z.array(fieldValueDto).meta({ description: "The fields in which the member has a value." }),
  dependants: z.array(dependantDto),
  createdAt: instantOut,
});
export type MemberDto = z.output<typeof memberDto>;

export const userLink = memberId.extend({ userId: id("users") });

export const loginSearch = z.object({ query: optional(line(200)) });
export const loginDto = z.object({ userId: z.int(), name: z.string(), email: z.string() });

export const auditSearch = memberId.extend({
  action: optional(line(60)).meta({ description: "An action such as members.updated, or a part of it." }),
  sort: sorting(["createdAt"], ["createdAt,desc"]),
  ...paging,
});

const auditValue = z.union([z.string(), z.number(), z.boolean(), z.null()]);

export const auditEntryDto = z.object({
  id: z.int(),
  action: z.string(),
  subjectId: z.int().meta({ description: "The member, contract or other record that the action is about." }),
  changes: z.record(z.string(), z.object({ from: auditValue.optional(), to: auditValue })),
  actorUserId: z.int().nullable(),
  actorName: z.string().nullable().meta({ description: "Null when the product acted by itself." }),
  createdAt: instantOut,
});
export type AuditEntryDto = z.output<typeof auditEntryDto>;

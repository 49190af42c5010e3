import { z } from "zod";
import { id, instantOut, line, optional } from "@/lib/core/fields";
import { MailKind, MailStatus } from "@/lib/core/generated/enums";
import { pageOf, paging, sorting } from "@/lib/core/paging";

export const mailId = z.object({ id: id("mails") });

export const mailSearch = z.object({
  query: optional(line(254)),
  status: z.enum(MailStatus).optional(),
  sort: sorting(["createdAt", "recipient", "status"], ["createdAt,desc"]),
  ...paging,
});

export const mailListItem = z.object({
  id: z.int(),
  entityId: z.int().nullable().meta({ description: "Null for mail about a login, which belongs to no club." }),
  kind: z.enum(MailKind),
  recipient: z.string(),
  subject: z.string(),
  status: z.enum(MailStatus),
  attempts: z.int(),
  lastError: z.string().nullable(),
  createdAt: instantOut,
  sentAt: instantOut.nullable(),
  expiresAt: instantOut.nullable(),
});
export type MailListItem = z.output<typeof mailListItem>;

export const mailPage = pageOf(mailListItem);

export const mailDto = mailListItem.extend({
  text: z.string().nullable().meta({ description: "Null for a sign-in mail, unless the caller is a SYSTEM_ADMIN." }),
  link: z.string().nullable(),
});

export const deliveryDto = z.object({ smtpConfigured: z.boolean() });

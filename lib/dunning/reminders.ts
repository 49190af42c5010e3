import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import type { Prisma } from "@/lib/core/database";
import { fromDbDate } from "@/lib/core/dates";
import { conflict, found } from "@/lib/core/errors";
import { id } from "@/lib/core/fields";
import { fullName } from "@/lib/core/format";
import { toEuros } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import { orderBy, pageOf, pageWindow, toPage } from "@/lib/core/paging";
import { decrypt, encrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { hasFullAddress } from "@/lib/documents/letterhead";
import { loadMember } from "@/lib/members/load-member";
import { membersMatching } from "@/lib/members/search-members";
import { loadLetterhead, recipientLines } from "./letter";
import {
  letterOut,
  reminderDetailOut,
  reminderOut,
  reminderSearchInput,
  type Letter,
  type ReminderDto,
} from "./schemas";

const WITH_PAYER_AND_FEE = { payer: true, fee: { select: { amountCents: true } } } as const;
type Row = Prisma.ReminderGetPayload<{ include: typeof WITH_PAYER_AND_FEE }>;
const reminderInput = z.object({ id: id("reminders") });

function toDto(row: Row): ReminderDto {
  return {
    ...row,
    payerName: fullName(row.payer),
    issuedOn: fromDbDate(row.issuedOn),
    payBy: fromDbDate(row.payBy),
    amount: toEuros(row.amountCents),
    fee: toEuros(row.fee?.amountCents ?? 0),
  };
}

async function loadReminder({ db }: ClubContext, id: number): Promise<Row> {
  return found(await db.reminder.findUnique({ where: { id }, include: WITH_PAYER_AND_FEE }));
}

/** A letter that still waits goes to where the payer lives now. */
async function letterOf(context: ClubContext, row: Row): Promise<Letter> {
  const letter = letterOut.parse(JSON.parse(decrypt(row.letterEncrypted)));
  if (row.delivery !== "LETTER_WAITING") return letter;
  const { club } = await loadLetterhead(context);
  return { ...letter, recipient: recipientLines(row.payer, club.country, letter.locale) };
}

export const searchReminders = clubOperation({
  name: "dunning.searchReminders",
  summary: "Search the reminders that were issued",
  route: { method: "GET", path: "/api/dunning/reminders" },
  permission: "BILLING_READ",
  input: reminderSearchInput,
  output: pageOf(reminderOut),
  example: {},
  csv: [
    { header: "dunning.fields.issuedOn", type: "date", value: (row) => row.issuedOn },
    { header: "dunning.fields.payer", value: (row) => row.payerName },
    { header: "dunning.fields.level", value: (row) => row.level },
    { header: "dunning.fields.asked", type: "money", value: (row) => row.amount },
    { header: "dunning.fields.fee", type: "money", value: (row) => row.fee },
    { header: "dunning.fields.payBy", type: "date", value: (row) => row.payBy },
    { header: "dunning.fields.delivery", value: (row, t) => t(`dunning.delivery.${row.delivery}`) },
  ],
  async run(input, context) {
    const { db, club } = context;
    const { memberId, level, delivery, query } = input;
    if (memberId) await loadMember(context, memberId);
    const where: Prisma.ReminderWhereInput = {
      organizationId: club.id,
      level,
      delivery,
      payer: query ? await membersMatching(context, query) : undefined,
      OR: memberId ? [{ payerId: memberId }, { items: { some: { transaction: { memberId } } } }] : undefined,
    };
    const rows = await db.reminder.findMany({
      where,
      include: WITH_PAYER_AND_FEE,
      orderBy: orderBy(input.sort, { amount: "amountCents" }),
      ...pageWindow(input),
    });
    return toPage(rows.map(toDto), await db.reminder.count({ where }), input);
  },
});

export const getReminder = clubOperation({
  name: "dunning.getReminder",
  summary: "Read a reminder with its wording",
  route: { method: "GET", path: "/api/dunning/reminders/{id}" },
  permission: "BILLING_READ",
  input: reminderInput,
  output: reminderDetailOut,
  example: { id: 1 },
  async run({ id }, context) {
    const row = await loadReminder(context, id);
    return { ...toDto(row), letter: await letterOf(context, row), hasAddress: hasFullAddress(row.payer) };
  },
});

export const markLetterSent = clubOperation({
  name: "dunning.markLetterSent",
  summary: "Note that a reminder has been sent by post",
  route: { method: "POST", path: "/api/dunning/reminders/{id}/letter-sent" },
  permission: "BILLING_RUN",
  input: reminderInput,
  output: reminderOut,
  example: { id: 1 },
  async run({ id }, context) {
    const row = await loadReminder(context, id);
    const { count } = await context.db.reminder.updateMany({
      where: { id, delivery: "LETTER_WAITING" },
      data: { delivery: "LETTER_SENT", letterEncrypted: encrypt(JSON.stringify(await letterOf(context, row))) },
    });
    if (count === 0) throw conflict("dunning.errors.noLetterWaiting");
    const changes = facts({ level: row.level });
    await audit(context, { action: "dunning.letterSent", subjectId: id, memberId: row.payerId, changes });
    return toDto({ ...row, delivery: "LETTER_SENT" });
  },
});

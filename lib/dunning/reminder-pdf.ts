import { z } from "zod";
import { found } from "@/lib/core/errors";
import { id } from "@/lib/core/fields";
import { downloadOut } from "@/lib/core/files";
import type { Transaction } from "@/lib/core/generated/client";
import type { Cents } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import { decrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { giroCode } from "@/lib/documents/giro-code";
import { accountLines, letterheadOf, loadSender, type ClubAccount } from "@/lib/documents/letterhead";
import { PDF, printSheet, type Pdf } from "@/lib/documents/print";
import { factsOf, paragraph, type Block } from "@/lib/documents/sheet";
import { recipientLines } from "./letter";
import { letterOut, type Letter } from "./schemas";

/** The paragraph with the club's account gets the code. Its last line is the reference, after a label. */
function withGiroCode(text: string, account: ClubAccount | null, amount: Cents): Block {
  const lines = text.split("\n");
  if (!account || !accountLines(account).every((line) => lines.includes(line))) return paragraph(text);
  const reference = (lines.at(-1) ?? "").replace(/^[^:]*: /, "");
  return { type: "giroCode", text, code: giroCode(account, amount, reference) };
}

function isStillAsked({ transaction, amountCents }: { transaction: Transaction; amountCents: Cents }): boolean {
  return transaction.amountDueCents >= amountCents && !["SUBMITTED", "DEBT_COLLECTION"].includes(transaction.status);
}

function claimsTable({ locale, lines, total }: Letter): Block {
  const t = translator(locale);
  return {
    type: "table",
    columns: [
      { header: t("billing.fields.description") },
      { header: t("billing.fields.amount"), width: 28, figures: true },
    ],
    rows: lines.map(({ text, amount }) => [text, amount]),
    totals: [{ label: total.text, value: total.amount }],
  };
}

async function reminderPdf(context: ClubContext, reminderId: number): Promise<Pdf> {
  const { payer, items, ...reminder } = found(
    await context.db.reminder.findUnique({
      where: { id: reminderId },
      include: { payer: true, items: { include: { transaction: true } } },
    }),
  );
  const letter = letterOut.parse(JSON.parse(decrypt(reminder.letterEncrypted)));
  const { locale, subject, closing } = letter;
  const t = translator(locale);
  const sender = await loadSender(context);
  const account = items.every(isStillAsked) ? sender.account : null;
  const sheet = {
    locale,
    letterhead: letterheadOf(sender, locale),
    // A letter that still waits goes to where the payer lives now.
    recipient:
      reminder.delivery === "LETTER_WAITING" ? recipientLines(payer, sender.country, locale) : letter.recipient,
    info: factsOf([t("members.fields.memberNumber"), payer.memberNumber], [t("documents.pdf.date"), letter.date]),
    title: subject,
    blocks: [
      ...letter.opening.map(paragraph),
      claimsTable(letter),
      ...closing.slice(0, -1).map((text) => withGiroCode(text, account, reminder.amountCents)),
      paragraph([closing.at(-1), letter.sender[0]].join("\n")),
    ],
  };
  return printSheet(context, sheet, `${subject} ${payer.memberNumber} ${letter.date}`);
}

export const downloadReminder = clubOperation({
  name: "documents.reminderPdf",
  summary: "Download a reminder as a PDF",
  description: "It has a GiroCode for as long as all that it asks for is open.",
  route: { method: "GET", path: "/api/documents/pdf/reminder/{id}", download: PDF },
  permission: "BILLING_READ",
  input: z.object({ id: id("reminders") }),
  output: downloadOut,
  example: { id: 1 },
  run: ({ id }, context) => reminderPdf(context, id),
});

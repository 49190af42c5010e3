import type { z } from "zod";
import type { Prisma } from "@/lib/core/database";
import { fromDbDate } from "@/lib/core/dates";
import { found } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import { sum, toEuros, toPercent } from "@/lib/core/money";
import type { ClubContext } from "@/lib/core/tenancy";
import { bankReturnCode } from "@/lib/mandates/return-reasons";
import { providerReferenceOf } from "@/lib/providers/references";
import { partySnapshot, type transactionDetailOut, type TransactionDto } from "./schemas";

const name = { select: { firstName: true, lastName: true } } as const;
export const WITH_NAMES = { member: name, payer: name } as const;

export function toTransactionDto(row: Prisma.TransactionGetPayload<{ include: typeof WITH_NAMES }>): TransactionDto {
  return {
    ...row,
    entityId: row.organizationId,
    memberName: fullName(row.member),
    payerName: fullName(row.payer),
    correctedTransactionId: row.correctedId,
    typeCd: row.type,
    statusCd: row.status,
    amount: toEuros(row.amountCents),
    amountNet: toEuros(row.amountCents - row.vatCents),
    vatRate: row.vatRate === null ? null : toPercent(row.vatRate),
    vatAmount: toEuros(row.vatCents),
    amountDue: toEuros(row.amountDueCents),
    issueDate: fromDbDate(row.issuedOn),
    dueDate: fromDbDate(row.dueDate),
    periodStart: fromDbDate(row.periodStart),
    periodEnd: fromDbDate(row.periodEnd),
  };
}

export async function loadTransactionDetail(
  { db }: ClubContext,
  id: number,
): Promise<z.output<typeof transactionDetailOut>> {
  const inOrder = { orderBy: { id: "asc" } } as const;
  const row = found(
    await db.transaction.findUnique({
      where: { id },
      include: {
        ...WITH_NAMES,
        lines: { orderBy: { position: "asc" } },
        creditNotes: inOrder,
        ledgerEntries: inOrder,
        payments: inOrder,
        instalments: { orderBy: { dueDate: "asc" } },
        attempts: { ...inOrder, include: { mandate: true, sepaDebits: { include: { block: true } } } },
      },
    }),
    "billing.errors.notFound",
  );
  // A refund may be booked on a credit note, while its attempt belongs to the invoice.
  const refundedIds = row.payments.flatMap(({ attemptId }) => attemptId ?? []);
  const refunded =
    refundedIds.length === 0 ? [] : await db.collectionAttempt.findMany({ where: { id: { in: refundedIds } } });
  const cardIds = row.attempts.flatMap(({ cardId }) => cardId ?? []);
  const cards =
    cardIds.length === 0
      ? []
      : await db.paymentCard.findMany({
          where: { id: { in: cardIds } },
          select: { id: true, brand: true, lastDigits: true },
        });
  const writeOffs = row.ledgerEntries.filter((entry) => entry.reason === "WRITE_OFF");
  return {
    ...toTransactionDto(row),
    issuer: partySnapshot.parse(row.issuer),
    recipient: partySnapshot.parse(row.recipient),
    lines: row.lines.map((line) => ({
      ...line,
      amount: toEuros(line.amountCents),
      vatRate: toPercent(line.vatRate),
      vatAmount: toEuros(line.vatCents),
    })),
    creditNotes: row.creditNotes.map((note) => ({
      ...note,
      amount: toEuros(note.amountCents),
      issueDate: fromDbDate(note.issuedOn),
    })),
    attempts: row.attempts.map((attempt) => ({
      ...attempt,
      amount: toEuros(attempt.amountCents),
      collectionDate: fromDbDate(attempt.collectionDate),
      mandateReference: attempt.mandate?.reference ?? null,
      iban: attempt.formerIban ?? attempt.mandate?.ibanMasked ?? null,
      card: cards.find((card) => card.id === attempt.cardId) ?? null,
      sendOn: fromDbDate(attempt.sendOn),
      providerReference: providerReferenceOf(attempt),
      sepaExportId: attempt.sepaDebits[0]?.block.batchId ?? null,
      returnCode: attempt.returnHandled ? bankReturnCode(attempt) : null,
      reducedBy: toEuros(attempt.reducedCents),
      stopRequested: attempt.stopRequestedAt !== null && !attempt.stopRefused,
      createdAt: attempt.createdAt.toISOString(),
    })),
    payments: row.payments.map((payment) => ({
      ...payment,
      amount: toEuros(payment.amountCents),
      paymentMethod: payment.means,
      attemptMethod: refunded.find((attempt) => attempt.id === payment.attemptId)?.method ?? null,
      paidOn: fromDbDate(payment.paidOn),
      reversedOn: fromDbDate(payment.reversedOn),
    })),
    instalments: row.instalments.map(({ dueDate, amountCents }, index) => {
      const stillToCome = sum(row.instalments.slice(index + 1).map((each) => each.amountCents));
      const due = Math.min(amountCents, Math.max(0, row.amountDueCents - stillToCome));
      return { dueDate: fromDbDate(dueDate), amount: toEuros(amountCents), amountDue: toEuros(due) };
    }),
    writtenOff: toEuros(sum(writeOffs.map((entry) => (entry.credit === "RECEIVABLES" ? 1 : -1) * entry.amountCents))),
    ledger: row.ledgerEntries.map((entry) => ({
      ...entry,
      bookedOn: fromDbDate(entry.bookedOn),
      amount: toEuros(entry.amountCents),
    })),
  };
}

import { Prisma } from "@/lib/core/database";
import type { IsoDate } from "@/lib/core/dates";
import type { LedgerAccount, LedgerReason } from "@/lib/core/generated/enums";
import type { BasisPoints, Cents } from "@/lib/core/money";
import { rowsSql } from "@/lib/core/sql-rows";
import type { ClubContext } from "@/lib/core/tenancy";

export interface Movement {
  transactionId: number;
  reason: LedgerReason;
  debit: LedgerAccount;
  credit: LedgerAccount;
  /** A negative amount is booked the other way round; zero is not booked. */
  amount: Cents;
  vatRate?: BasisPoints;
  /** Default: today. A later day becomes today, and one in a locked period the first day after the lock. */
  bookedOn?: IsoDate;
}

/** The only statement that writes the ledger. */
export function postingSql({ today }: ClubContext, movements: readonly Movement[]): Prisma.Sql {
  const entries = movements
    .filter(({ amount }) => amount !== 0)
    .map((entry) =>
      entry.amount > 0 ? entry : { ...entry, debit: entry.credit, credit: entry.debit, amount: -entry.amount },
    );
  const rows = rowsSql("entry", entries, {
    transaction_id: ["integer", (entry) => entry.transactionId],
    reason: ["ledger_reason", (entry) => entry.reason],
    debit: ["ledger_account", (entry) => entry.debit],
    credit: ["ledger_account", (entry) => entry.credit],
    amount: ["integer", (entry) => entry.amount],
    vat_rate: ["integer", (entry) => entry.vatRate],
    booked_on: ["date", (entry) => entry.bookedOn],
  });
  return Prisma.sql`
    INSERT INTO ledger_entries (transaction_id, reason, debit, credit, amount_cents, vat_rate, booked_on)
    SELECT transaction_id, reason, debit, credit, amount, vat_rate,
      greatest(least(booked_on, ${today}::date), (SELECT locked_through + 1 FROM accounting_settings))
    FROM ${rows}`;
}

/** Follow it with `settle`, which brings the transactions' cached state in line. */
export async function post(context: ClubContext, movements: readonly Movement[]): Promise<void> {
  if (movements.some(({ amount }) => amount !== 0)) await context.db.$executeRaw(postingSql(context, movements));
}

/** Uses credit that lies on one transaction to pay another. */
export function offset(from: number, to: number, amount: Cents): Movement[] {
  return [
    { transactionId: from, reason: "OFFSET", debit: "RECEIVABLES", credit: "OFFSETS", amount },
    { transactionId: to, reason: "OFFSET", debit: "OFFSETS", credit: "RECEIVABLES", amount },
  ];
}

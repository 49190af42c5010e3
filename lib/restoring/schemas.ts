import { z } from "zod";
import { because, date, dateOut, dryRun, eurosOut, flag, instantOut, integer, optional } from "@/lib/core/fields";

export const unmatchedDebit = z.object({
  providerId: z.string().nullable(),
  memberId: z.int().nullable().meta({ description: "Null for a person whom the restored data does not know." }),
  name: z.string().nullable(),
  amount: eurosOut.nullable(),
  dueDate: dateOut.nullable(),
  isVoid: z.boolean().meta({ description: "It was cancelled or declined, and takes no money." }),
});
export type UnmatchedDebit = z.output<typeof unmatchedDebit>;

export const comparison = z.object({
  comparedAt: instantOut,
  adopted: z.int().meta({ description: "Cash360's debits that have been put on their invoices since the restore." }),
  unmatched: z.array(unmatchedDebit).meta({ description: "Cash360's debits that fit no open invoice." }),
  problem: z.string().nullable().meta({ description: "Set when Cash360 could not be asked." }),
});
export type Comparison = z.output<typeof comparison>;

export const pauseOut = z.object({ paused: z.boolean(), backupTakenAt: instantOut.nullable() });

export const debitsOut = z.object({ count: z.int(), amount: eurosOut });

export const checklistOut = z.object({
  backupTakenAt: instantOut,
  restoredAt: instantOut,
  lastInvoiceNumber: z.int().meta({ description: "Later numbers may have been on invoices that are lost." }),
  nextInvoiceNumber: z.int(),
  billsThrough: dateOut.meta({ description: "The catch-up bills the periods that start by this day." }),
  providers: z.array(z.enum(["CASH360", "FINION", "COMPUTOP"])),
  usesSepaFiles: z.boolean(),
  waitingSepaFiles: z.int(),
  waitingComputopFiles: z.int(),
  collectable: debitsOut.meta({ description: "What the next submission would take." }),
  comparison: comparison.nullable(),
});
export type Checklist = z.output<typeof checklistOut>;

export const skipNumbersInput = z.object({
  lastUsed: integer(1, 2_000_000_000).meta({ description: "The highest invoice number that may have been used." }),
});

export const compareInput = z.object({
  through: optional(date).meta({
    description: "How far ahead the club had billed after the backup, if beyond the usual.",
  }),
});

export const bookCollectedInput = z.object({
  dueBy: date.meta({ description: "The latest due date among the invoices in the lost files." }),
  paidOn: date,
  dryRun,
});

export const resumeInput = z.object({
  openInvoices: z.enum(["HOLD", "COLLECT"]).meta({
    description: "HOLD pauses each open invoice by itself. COLLECT says that none of them was collected meanwhile.",
  }),
  unmatchedSeen: integer(0, 10_000_000).default(0).meta({ description: "How many unmatched debits you have seen." }),
  confirmed: flag.refine((isConfirmed) => isConfirmed, because("restoring.errors.confirm")),
});

export const resumedOut = z.object({ held: z.int().meta({ description: "Invoices that stay paused." }) });

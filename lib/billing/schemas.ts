import { z } from "zod";
import { date, dateOut, eurosOut, flag, id, instantOut, integer, line, optional } from "@/lib/core/fields";
import { AttemptMethod, AttemptState, Collector, LedgerAccount, LedgerReason } from "@/lib/core/generated/enums";
import { PaymentMeans, RunKind, TransactionStatus, TransactionType } from "@/lib/core/generated/enums";
import { pageOf, paging, sorting } from "@/lib/core/paging";
import { RETURN_CODES } from "@/lib/mandates/return-reasons";
import { OBSTACLES } from "@/lib/mandates/schemas";

export const transactionOut = z
  .object({
    id: z.int(),
    entityId: z.int(),
    number: z.int().meta({ description: "Gapless within the club, but for numbers skipped after a restore." }),
    memberId: z.int(),
    memberName: z.string(),
    payerId: z.int(),
    payerName: z.string(),
    contractId: z.int().nullable(),
    correctedTransactionId: z.int().nullable(),
    typeCd: z.enum(TransactionType),
    statusCd: z.enum(TransactionStatus),
    amount: eurosOut,
    amountNet: eurosOut,
    vatRate: z.number().nullable().meta({ description: "Null when the lines have different rates." }),
    vatAmount: eurosOut,
    amountDue: eurosOut.meta({ description: "Euros. Negative when the payer has credit here." }),
    issueDate: dateOut,
    dueDate: dateOut,
    periodStart: dateOut.nullable(),
    periodEnd: dateOut.nullable(),
    description: z.string(),
  })
  .meta({ id: "TransactionDto" });

export type TransactionDto = z.output<typeof transactionOut>;

export const partySnapshot = z.object({
  name: z.string(),
  street: z.string().optional(),
  postCode: z.string().optional(),
  city: z.string().optional(),
  country: z.string(),
  memberNumber: z.string().optional(),
  taxNumber: z.string().optional(),
  vatId: z.string().optional(),
  companyName: z.string().optional(),
  buyerReference: z.string().optional(),
  smallBusiness: z.boolean().optional(),
  vatExemptionNote: z.string().optional(),
});

export const transactionDetailOut = transactionOut.extend({
  issuer: partySnapshot,
  recipient: partySnapshot,
  lines: z.array(
    z.object({
      position: z.int(),
      description: z.string(),
      amount: eurosOut,
      vatRate: z.number(),
      vatAmount: eurosOut,
    }),
  ),
  creditNotes: z.array(z.object({ id: z.int(), number: z.int(), amount: eurosOut, issueDate: dateOut })),
  attempts: z.array(
    z.object({
      id: z.int(),
      collector: z.enum(Collector),
      state: z.enum(AttemptState),
      reference: z.int(),
      providerId: z.string().nullable().meta({ description: "In a SEPA file, the EndToEndId." }),
      providerReference: z.string().meta({ description: "What the provider or the bank knows the attempt by." }),
      sepaExportId: z.int().nullable(),
      amount: eurosOut,
      collectionDate: dateOut,
      method: z.enum(AttemptMethod),
      byPayer: z.boolean().meta({ description: "The payer started it in the portal." }),
      sendOn: dateOut.nullable().meta({ description: "Set while it waits here for the day on which it is sent." }),
      mandateReference: z.string().nullable(),
      iban: z.string().nullable(),
      card: z.object({ brand: z.string(), lastDigits: z.string() }).nullable(),
      resubmitRefused: z.boolean().meta({ description: "The provider will not take this claim again." }),
      reason: z.string().nullable(),
      returnCode: z.enum(RETURN_CODES).nullable(),
      reducedBy: eurosOut.meta({ description: "Euros that the provider has taken off since." }),
      stopRequested: z.boolean(),
      createdAt: instantOut,
    }),
  ),
  payments: z.array(
    z.object({
      id: z.int(),
      amount: eurosOut.meta({ description: "Euros; negative for a refund." }),
      paymentMethod: z.enum(PaymentMeans),
      collector: z.enum(Collector).nullable().meta({ description: "Set when it went through a provider." }),
      attemptId: z.int().nullable().meta({ description: "The attempt that this refund has paid back." }),
      attemptMethod: z.enum(AttemptMethod).nullable().meta({ description: "The way that this refund went back." }),
      paidOn: dateOut,
      note: z.string().nullable(),
      recordedBy: z.string().nullable(),
      reversedOn: dateOut.nullable(),
    }),
  ),
  instalments: z.array(z.object({ dueDate: dateOut, amount: eurosOut, amountDue: eurosOut })),
  writtenOff: eurosOut,
  ledger: z.array(
    z.object({
      bookedOn: dateOut,
      reason: z.enum(LedgerReason),
      debit: z.enum(LedgerAccount),
      credit: z.enum(LedgerAccount),
      amount: eurosOut,
    }),
  ),
});

export const DEBIT_EFFECTS = ["NONE", "STOPPED", "REDUCED", "TOO_LATE", "IN_FILE"] as const;
export type DebitEffect = (typeof DEBIT_EFFECTS)[number];

export const correctionOut = transactionDetailOut.extend({
  payerBalance: eurosOut,
  debit: z.enum(DEBIT_EFFECTS).meta({
    description:
      "What is expected to become of a debit under way. If the provider refuses, the attention list says so.",
  }),
});
export type Correction = z.output<typeof correctionOut>;
export type TransactionDetail = z.output<typeof transactionDetailOut>;

export const transactionSearchInput = z.object({
  query: line(100).optional().meta({ description: "A transaction's number, or a member's name or number." }),
  statusCd: z.enum(TransactionStatus).optional(),
  typeCd: z.enum(TransactionType).optional(),
  memberId: id("members").optional().meta({ description: "Transactions for this member or paid by them." }),
  contractId: id("contracts").optional(),
  open: flag.optional().meta({ description: "Whether something is still due or credited." }),
  dueFrom: date.optional(),
  dueTo: date.optional(),
  ...paging,
  sort: sorting(
    ["id", "number", "issueDate", "dueDate", "periodStart", "amount", "amountDue", "statusCd"],
    ["number,desc"],
  ),
});

export const balanceOut = z
  .object({
    memberId: z.int(),
    outstandingBalance: eurosOut.meta({ description: "Euros that this person owes as payer; negative for credit." }),
    openTransactionCount: z.int(),
    owedByPayer: eurosOut.meta({ description: "Euros that another payer owes for this member." }),
  })
  .meta({ id: "MemberBalanceDto" });

export const billingRunInput = z.object({
  through: optional(date).meta({ description: "Default: today plus the club's lead days." }),
});

export const plannedChargeOut = z.object({
  memberId: z.int(),
  contractId: z.int().nullable(),
  typeCd: z.enum(TransactionType),
  description: z.string(),
  amount: eurosOut,
  dueDate: dateOut,
  periodStart: dateOut.nullable(),
  periodEnd: dateOut.nullable(),
});

export const uncollectableOut = z.object({
  memberId: z.int().meta({ description: "The payer." }),
  memberName: z.string(),
  reason: z.enum([...OBSTACLES, "REFUSED", "DECLINED"]),
  detail: z.string().nullable().meta({ description: "The collector's own words, if it gave any." }),
  amount: eurosOut,
});

export type Uncollectable = z.output<typeof uncollectableOut>;

const tally = z.object({ count: z.int(), amount: eurosOut });

export const billingPreviewOut = z.object({
  through: dateOut,
  collector: z.enum(Collector),
  toBill: tally,
  awaitingSubmission: tally.meta({ description: "Billed earlier and not yet with a collector." }),
  readyToSubmit: tally.meta({ description: "The part of those that a submission would send now." }),
  readyByCard: tally.meta({ description: "The part of that which would be charged to stored cards." }),
  charges: pageOf(plannedChargeOut.extend({ memberName: z.string() })),
  uncollectableCount: z.int(),
  uncollectable: z.array(uncollectableOut).meta({ description: "The first 1,000 payers who cannot be debited." }),
});

export type BillingPreview = z.output<typeof billingPreviewOut>;

export const runOut = z
  .object({
    id: z.int(),
    kind: z.enum(RunKind),
    status: z.enum(["RUNNING", "COMPLETED", "FAILED"]),
    through: dateOut.nullable(),
    startedBy: z.string().nullable().meta({ description: "Null for an automatic run." }),
    totalSteps: z.int(),
    doneSteps: z.int(),
    transactionCount: z.int(),
    amount: eurosOut,
    problemCount: z.int(),
    startedAt: instantOut,
    finishedAt: instantOut.nullable(),
  })
  .meta({ id: "RunDto" });

export type RunDto = z.output<typeof runOut>;

export const startRunInput = billingRunInput.extend({
  kind: z.enum(RunKind),
  expectedCount: integer(0, 2_147_483_647)
    .optional()
    .meta({ description: "For a submission: refuses it if more invoices are ready than were confirmed." }),
});

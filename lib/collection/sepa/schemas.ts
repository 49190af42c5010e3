import { z } from "zod";
import { date, dateOut, eurosOut, flag, id, instantOut, line, money, optional } from "@/lib/core/fields";
import { AttemptState, MandateType, SepaBatchStatus, SepaSequence } from "@/lib/core/generated/enums";
import { paging, sorting } from "@/lib/core/paging";
import { RETURN_CODES } from "@/lib/mandates/return-reasons";

export const batchIdInput = z.object({ id: id("sepa_batches") });

export const withdrawBatchInput = batchIdInput.extend({
  notAtBank: flag
    .default(false)
    .meta({ description: "Someone has made sure that the bank will not execute the file." }),
});

export const batchSearchInput = z.object({
  status: z.enum(SepaBatchStatus).optional(),
  ...paging,
  sort: sorting(["number", "collectionDate", "amount"], ["number,desc"]),
});

export const batchOut = z
  .object({
    id: z.int(),
    number: z.int(),
    messageId: z.string(),
    fileName: z.string(),
    format: z.string(),
    scheme: z.enum(MandateType),
    status: z.enum(SepaBatchStatus),
    transactionCount: z.int(),
    totalAmount: eurosOut,
    collectionDate: dateOut.meta({ description: "The earliest in the file." }),
    handOverBy: dateOut.meta({ description: "The last day on which the bank must have the file." }),
    openCount: z.int(),
    paidCount: z.int(),
    returnedCount: z.int(),
    createdBy: z.string().nullable(),
    createdAt: instantOut,
    downloadedAt: instantOut.nullable(),
    handedOverAt: instantOut.nullable(),
  })
  .meta({ id: "SepaExportDto" });

export type BatchDto = z.output<typeof batchOut>;

export const blockOut = z.object({
  scheme: z.enum(MandateType),
  collectionDate: dateOut,
  sequence: z.enum(SepaSequence),
  transactionCount: z.int(),
  totalAmount: eurosOut,
});

export type BlockDto = z.output<typeof blockOut>;

export const batchDetailOut = batchOut.extend({
  blocks: z.array(blockOut.extend({ reference: z.string() })),
  outdatedCount: z.int().meta({ description: "Open debits whose invoice, mandate or account has changed since." }),
  withoutEmailCount: z.int().meta({ description: "Debits whose payer could not be told by mail." }),
  payableCount: z.int().meta({ description: "Open debits whose collection date has come." }),
  payableAmount: eurosOut,
});

export type BatchDetail = z.output<typeof batchDetailOut>;

export const DEBIT_FILTERS = ["OPEN", "PAID", "RETURNED", "OUTDATED", "WITHOUT_EMAIL"] as const;

export const debitSearchInput = batchIdInput.extend({
  query: line(100).optional().meta({ description: "A payer's name or number." }),
  only: z.enum(DEBIT_FILTERS).optional(),
  ...paging,
});

export const debitOut = z.object({
  id: z.int().meta({ description: "The attempt." }),
  transactionId: z.int(),
  transactionNumber: z.int(),
  payerId: z.int(),
  payerName: z.string(),
  street: z.string().nullable(),
  postCode: z.string().nullable(),
  city: z.string().nullable(),
  country: z.string(),
  creditorId: z.string(),
  iban: z.string(),
  mandateReference: z.string(),
  endToEndId: z.string(),
  amount: eurosOut,
  collectionDate: dateOut,
  state: z.enum(AttemptState),
  outdated: z.boolean(),
});

export type DebitDto = z.output<typeof debitOut>;

export const recordReturnInput = z.object({
  id: id("collection_attempts"),
  returnCode: z.enum(RETURN_CODES).default("MS03"),
  returnedOn: optional(date).meta({ description: "Default: today." }),
  bankFee: optional(money).meta({ description: "What the bank has charged the club." }),
});

/** The states that a debit in a file can have. */
export function fileStateOf(state: AttemptState): "ACCEPTED" | "PAID" | "RETURNED" | "NOT_SENT" {
  return state === "PAID" || state === "RETURNED" || state === "NOT_SENT" ? state : "ACCEPTED";
}

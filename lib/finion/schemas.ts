import { z } from "zod";
import { because, dateOut, dryRun, eurosOut, id, line, optional } from "@/lib/core/fields";
import { FinionPaymentStatus } from "@/lib/core/generated/enums";
import { paging } from "@/lib/core/paging";
import { finionOptionFields } from "@/lib/providers/finion/options";

const apiKey = line(500).refine((value) => /^[\x20-\x7e]+$/.test(value), because("collection.errors.keyCharacters"));

export const finionInput = z
  .object({
    baseUrl: line(500).meta({ description: "Ends before /payments." }),
    apiKey: optional(apiKey).meta({ description: "Needed the first time, and whenever baseUrl changes." }),
    webhookSecret: line(500)
      .or(z.literal(""))
      .nullish()
      .meta({ description: "Null removes it; left out or empty keeps it. Without one, every webhook is refused." }),
  })
  .extend(z.object(finionOptionFields).partial().shape);

export const finionOut = z
  .object({
    ...finionOptionFields,
    accountNumber: z.string().nullable(),
    requestsPerSecond: z.int(),
    maxDebtors: z.int(),
    connected: z.boolean(),
    baseUrl: z.string().nullable(),
    hasWebhookSecret: z.boolean(),
    webhookUrl: z.string().nullable().meta({ description: "Finion sets this up by hand. It never changes." }),
  })
  .meta({ id: "FinionConnectionDto" });

export type FinionDto = z.output<typeof finionOut>;

export const contractOut = z
  .object({
    product: z.string(),
    startDate: dateOut.nullable(),
    endDate: dateOut.nullable(),
    lastPaymentProcessedOn: dateOut.nullable(),
    bankName: z.string().nullable(),
    iban: z.string().nullable().meta({ description: "Masked." }),
    isFinionsAccount: z.boolean(),
    creditorId: z.string().nullable(),
    creditorName: z.string().nullable(),
    creditorAddress: z.string().nullable(),
    isOtherCreditor: z.boolean().meta({ description: "The club's settings name no creditor ID, or another." }),
  })
  .meta({ id: "FinionContractDto" });

export const listInput = z.object({
  ...paging,
  query: optional(line(100)).meta({
    description: "A payer's name or number, an invoice number, or Finion's reference.",
  }),
});

const invoiceOut = z.object({ id: z.int(), number: z.int(), payerId: z.int(), payerName: z.string() });

export type InvoiceLink = z.output<typeof invoiceOut>;

export const chargebackOut = z
  .object({
    id: z.int(),
    reference: z.string().meta({ description: "Finion's. A chargeback of several claims has a row for each." }),
    createdOn: dateOut,
    reasonCode: z.string().nullable(),
    reason: z.string().nullable().meta({ description: "In Finion's words." }),
    amount: eurosOut,
    fee: eurosOut.meta({ description: "This claim's share of what Finion charges the club." }),
    canResubmit: z.boolean(),
    isBooked: z.boolean(),
    invoice: invoiceOut.nullable(),
  })
  .meta({ id: "FinionChargebackDto" });

export const memberPaymentOut = z
  .object({
    id: z.int(),
    reference: z.string(),
    status: z.enum(FinionPaymentStatus),
    bookedOn: dateOut,
    amount: eurosOut,
    invoice: invoiceOut.nullable().meta({ description: "The first one that it paid." }),
  })
  .meta({ id: "FinionMemberPaymentDto" });

export type MemberPaymentDto = z.output<typeof memberPaymentOut>;

export const memberPaymentIdInput = z.object({ id: id("finion_member_payments") });
export const bookMemberPaymentInput = memberPaymentIdInput.extend({ memberId: id("members"), dryRun });

export const bookingOut = z
  .object({
    parts: z.array(z.object({ id: z.int(), number: z.int(), description: z.string(), amount: eurosOut })).meta({
      description: "What each invoice receives. The last one also takes what is over.",
    }),
    payerName: z.string(),
    payerBalance: eurosOut.meta({ description: "Afterwards. Negative is credit." }),
  })
  .meta({ id: "FinionBookingDto" });

export const debtorInput = z.object({ memberId: id("members") });

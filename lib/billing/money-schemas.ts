import { z } from "zod";
import {
  date,
  dateOut,
  dryRun,
  eurosOut,
  flag,
  id,
  integer,
  line,
  optional,
  percent,
  positiveMoney,
} from "@/lib/core/fields";
import { LedgerReason, PaymentMeans } from "@/lib/core/generated/enums";

export const transactionIdInput = z.object({ id: id("transactions"), dryRun });

export const stornoInput = transactionIdInput.extend({ reason: optional(line(200)) });
export const partialStornoInput = stornoInput.extend({ amount: positiveMoney });

const paymentFields = {
  amount: positiveMoney,
  // Cash360 calls a card CREDIT_CARD, and so does this.
  paymentMethod: z.enum(PaymentMeans),
  paidOn: optional(date).meta({ description: "Default: today." }),
  note: optional(line(200)),
};

export const recordPaymentInput = transactionIdInput.extend(paymentFields).extend({
  keepSurplus: flag.default(false).meta({ description: "Accepts more than is due and keeps the rest as credit." }),
});

export const refundInput = z.object({ memberId: id("members"), ...paymentFields, dryRun });
export const paymentIdInput = z.object({ id: id("payments"), dryRun });

export const writeOffInput = transactionIdInput.extend({
  reason: line(200),
  amount: optional(positiveMoney).meta({ description: "Default: all that is due." }),
});

export const oneOffInput = z.object({
  memberId: id("members"),
  dueDate: optional(date).meta({ description: "Default: today." }),
  lines: z
    .array(
      z.object({
        productId: optional(id("products")).meta({
          description: "Gives description, price and VAT where they are left out.",
        }),
        description: optional(line(200)),
        price: optional(positiveMoney).meta({ description: "Gross, for one." }),
        vatRate: optional(percent),
        quantity: integer(1, 1000).default(1),
      }),
    )
    .min(1)
    .max(100),
  paidWith: optional(z.enum(PaymentMeans)).meta({
    description: "Records the payment with the sale, so nothing is debited.",
  }),
  dryRun,
});

export const instalmentPlanInput = transactionIdInput.extend({
  count: integer(2, 36),
  firstDueDate: date.meta({ description: "The others follow monthly." }),
});

export const statementInput = z.object({
  memberId: id("members"),
  from: optional(date).meta({ description: "Default: a year before `to`." }),
  to: optional(date).meta({ description: "Default: today." }),
});

export const statementOut = z.object({
  payerId: z.int(),
  payerName: z.string(),
  from: dateOut,
  to: dateOut,
  openingBalance: eurosOut,
  closingBalance: eurosOut,
  entries: z.array(
    z.object({
      date: dateOut,
      kind: z.enum(LedgerReason),
      transactionId: z.int(),
      number: z.int(),
      memberName: z.string(),
      description: z.string(),
      amount: eurosOut.meta({ description: "Euros; positive raises the debt." }),
      balance: eurosOut,
    }),
  ),
});

export type Statement = z.output<typeof statementOut>;

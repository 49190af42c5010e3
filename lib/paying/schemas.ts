import { z } from "zod";
import { dateOut, eurosOut, flag, iban, id, integer, line, optional, positiveMoney } from "@/lib/core/fields";
import { AttemptMethod } from "@/lib/core/generated/enums";
import { memberDetails } from "@/lib/members/schemas";

export const WAYS = ["CARD", "DIRECT_DEBIT", "AFTERPAY_INVOICE", "AFTERPAY_OFFERS"] as const;
export type Way = (typeof WAYS)[number];

export const invoiceId = z.object({ id: id("transactions") });

export const payerDetails = memberDetails
  .pick({ email: true, street: true, postCode: true, city: true, dateOfBirth: true, gender: true })
  .extend({ socialSecurityNumber: optional(line(16)) });
export type PayerDetails = z.output<typeof payerDetails>;
export type Detail = keyof PayerDetails;

export const startInput = invoiceId.extend({
  way: z.enum(WAYS),
  amount: optional(positiveMoney).meta({ description: "What the payer was shown. Refused if another sum is due." }),
  keepCard: flag.default(false).meta({ description: "Future invoices are charged to this card." }),
  iban: optional(iban).meta({ description: "For DIRECT_DEBIT." }),
  accountHolder: optional(line(70)).meta({ description: "For DIRECT_DEBIT." }),
  details: payerDetails.default({}).meta({ description: "What the way `needs`. It is passed on and not stored." }),
});
export type StartInput = z.output<typeof startInput>;

export const offerChoice = invoiceId.extend({
  offer: integer(0, 99).meta({ description: "The position in `offers`, from 0." }),
  iban: optional(iban).meta({ description: "Lets AfterPay debit this account, where the offer allows it." }),
});

const offerOut = z.object({
  type: z.enum(["Invoice", "Account", "Installment"]),
  allowsDirectDebit: z.boolean(),
  instalments: z
    .object({
      count: z.int().nullable(),
      amount: eurosOut.nullable(),
      total: eurosOut.nullable(),
      annualRate: z.number().nullable().meta({ description: "Percent" }),
      readMore: z.string().nullable(),
    })
    .nullable(),
});
export type Offer = z.output<typeof offerOut>;

export const paymentStateOut = z.object({
  invoice: z.object({
    id: z.int(),
    number: z.int(),
    description: z.string(),
    dueDate: dateOut,
    amountDue: eurosOut,
  }),
  obstacle: z
    .enum(["NOTHING_DUE", "PAID_BY_ANOTHER", "MINOR", "DEBIT_UNDER_WAY", "HANDED_OVER", "NOT_OFFERED", "TOO_SMALL"])
    .nullable()
    .meta({ description: "Why the invoice cannot be paid here." }),
  debitOn: dateOut.nullable().meta({ description: "The day of the club's collection that is under way." }),
  ways: z.array(z.object({ way: z.enum(WAYS), needs: z.array(payerDetails.keyof()) })),
  cardCreditor: z.string().nullable().meta({ description: "Who would charge a kept card. Null if none can be kept." }),
  payment: z
    .object({
      method: z.enum(AttemptMethod),
      amount: eurosOut,
      status: z.enum(["UNFINISHED", "CHOOSING", "CONFIRMING", "ACCEPTED", "PAID", "DECLINED", "CANCELLED"]),
      pageUrl: z.string().nullable().meta({ description: "Computop's page, where an UNFINISHED payment goes on." }),
      offers: z.array(offerOut),
      keepsCard: z.boolean().meta({ description: "Once it is paid, future invoices are charged to its card." }),
    })
    .nullable()
    .meta({ description: "The payer's latest try, unless the club has collected since." }),
});
export type PaymentState = z.output<typeof paymentStateOut>;
export type Obstacle = NonNullable<PaymentState["obstacle"]>;
export type OwnPayment = NonNullable<PaymentState["payment"]>;

export const payableOut = z.array(z.object({ id: z.int(), isStarted: z.boolean() }));
export type Payable = z.output<typeof payableOut>;

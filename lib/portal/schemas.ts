import { z } from "zod";
import { balanceOut, transactionOut } from "@/lib/billing/schemas";
import { contractOut, termsOut } from "@/lib/contracts/schemas";
import { dateOut, eurosOut } from "@/lib/core/fields";
import { cardOut } from "@/lib/cards/schemas";
import { MemberStatus, PaymentMethod } from "@/lib/core/generated/enums";
import { bankAccountOut } from "@/lib/mandates/schemas";

// Each field is picked by name, so that one added for staff never reaches a member by itself.
export const ownTerms = termsOut.pick({
  ...{ templateId: true, templateName: true, department: true, price: true, joiningFee: true, vatRate: true },
  ...{ billingCycle: true, anchor: true, startDate: true, minimumTermEnd: true, endDate: true, autoRenew: true },
  ...{
    cancellationNoticeDays: true,
    cancellationNoticeMonths: true,
    termRule: true,
    noticeTo: true,
    renewalMonths: true,
  },
});

export const ownContract = ownTerms.extend(
  contractOut.pick({
    ...{ id: true, number: true, memberId: true, memberName: true, status: true },
    ...{ running: true, frozen: true, signedAt: true, cancellationKind: true },
  }).shape,
);

export const ownTransaction = transactionOut.pick({
  id: true,
  memberName: true,
  number: true,
  typeCd: true,
  statusCd: true,
  description: true,
  amount: true,
  amountDue: true,
  issueDate: true,
  dueDate: true,
});

export type OwnTransaction = z.output<typeof ownTransaction>;

export const ownAccount = bankAccountOut.pick({
  iban: true,
  accountHolder: true,
  bankName: true,
  mandateReference: true,
  status: true,
});

export const ownBalance = balanceOut.pick({ outstandingBalance: true, openTransactionCount: true, owedByPayer: true });
export const nextPaymentOut = z.object({ date: dateOut, amount: eurosOut }).nullable();

const membershipOut = z.object({
  id: z.int(),
  status: z.enum(MemberStatus),
  isMinor: z.boolean().meta({ description: "A minor reads, and their guardian acts." }),
  firstName: z.string(),
  lastName: z.string(),
  memberNumber: z.string(),
  paymentMethod: z.enum(PaymentMethod),
  card: cardOut.nullable(),
  payerName: z.string().nullable(),
  balance: ownBalance,
  nextPayment: nextPaymentOut,
  contracts: z.array(ownContract),
  recentTransactions: z.array(ownTransaction).meta({ description: "For this member or paid by them, newest first." }),
  bankAccount: ownAccount.nullable().meta({ description: "The member's own default account, never the payer's." }),
});

export type Membership = z.output<typeof membershipOut>;

export const portalOverviewOut = z.object({
  member: membershipOut.nullable().meta({ description: "Null when the login is linked to no member of this club." }),
});

export const ownDocumentsOut = z.object({
  documents: z.array(
    z.object({
      id: z.int(),
      kind: z.enum(["SIGNED_CONTRACT", "DONATION_RECEIPT"]),
      fileName: z.string(),
      memberName: z.string(),
      createdOn: dateOut,
    }),
  ),
  mandates: z.array(z.object({ id: z.int(), reference: z.string(), memberName: z.string() })),
  cards: z.array(z.object({ memberId: z.int(), memberName: z.string() })),
});

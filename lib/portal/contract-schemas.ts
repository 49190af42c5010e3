import { z } from "zod";
import { plannedChargeOut } from "@/lib/billing/schemas";
import { publicPlanDto } from "@/lib/catalog/schemas";
import {
  because,
  date,
  dateOut,
  dryRun,
  eurosOut,
  flag,
  id,
  instantOut,
  line,
  money,
  optional,
  paragraphs,
} from "@/lib/core/fields";
import { BillingCycle, PaymentMethod } from "@/lib/core/generated/enums";
import { ownContract, ownTerms } from "./schemas";

export const ownContractId = z.object({ id: id("contracts") });
export const forOwnMember = z.object({
  memberId: optional(id("members")).meta({ description: "A ward. Default: the signed-in member." }),
});

const nextCharges = z.array(
  plannedChargeOut.pick({
    typeCd: true,
    description: true,
    amount: true,
    dueDate: true,
    periodStart: true,
    periodEnd: true,
  }),
);
export type OwnCharges = z.output<typeof nextCharges>;

const days = { startDate: dateOut, endDate: dateOut.nullable() };

export const listedContract = ownContract.extend({
  earliestEndDate: dateOut.nullable().meta({ description: "For a notice received today." }),
  familyDiscount: z.number().meta({ description: "Percent that comes off `price` at present." }),
  discounts: z
    .array(z.object({ ...days, percent: z.number().nullable(), amount: eurosOut.nullable() }))
    .meta({ description: "Present and coming ones, which come off `price`." }),
});
export type ListedContract = z.output<typeof listedContract>;

export const ownContractDetail = listedContract.extend({
  pricedByAge: z.boolean(),
  nextCharges,
  extras: z.array(z.object({ ...days, name: z.string(), price: eurosOut, billingCycle: z.enum(BillingCycle) })),
  freezes: z.array(z.object(days)),
  comingPlan: z.object({ name: z.string(), price: eurosOut, startDate: dateOut }).nullable(),
  may: z.object({ changePlan: z.boolean(), freeze: z.boolean(), cancel: z.boolean(), withdraw: z.boolean() }),
});
export type OwnContractDetail = z.output<typeof ownContractDetail>;

export const ownChangeOut = ownContract.extend({
  nextCharges,
  creditedAmount: eurosOut.meta({ description: "Euros credited for days that were already billed." }),
});

export const ownFreezeInput = ownContractId.extend({ startDate: date, endDate: date, dryRun });

const shownPrice = money.meta({ description: "The price per period that the member was shown." });

export const ownPlanChangeInput = ownContractId.extend({
  templateId: id("plans"),
  price: shownPrice.optional().meta({ description: "The price that the dry run showed. Needed for the real call." }),
  dryRun,
});

export const ownPlanChangeOut = ownChangeOut.extend({
  effectiveOn: dateOut,
  newTerms: ownTerms,
  restartsTerm: z.boolean(),
});

export const ownPlansOut = z.object({
  memberId: z.int(),
  memberName: z.string(),
  dateOfBirth: dateOut.nullable(),
  refusal: z
    .enum(["closed", "minor", "left", "otherPayer"])
    .nullable()
    .meta({ description: "Why nothing can be bought." }),
  plans: z.array(publicPlanDto),
});
export type OwnPlans = z.output<typeof ownPlansOut>;

export const offerInput = forOwnMember.extend({
  templateId: id("plans"),
  startDate: optional(date).meta({ description: "Default: today. Never in the past." }),
});

export const offerOut = z.object({
  terms: ownTerms,
  plan: publicPlanDto,
  memberName: z.string(),
  nextCharges,
  minimumTermTotal: eurosOut.nullable().meta({ description: "All that is charged for the minimum term." }),
  paymentMethod: z.enum(PaymentMethod),
  iban: z.string().nullable().meta({ description: "Masked." }),
  termsText: z.string().nullable(),
  withdrawalText: z.string(),
  quote: z.string().meta({ description: "Stands for all of the above." }),
});
export type Offer = z.output<typeof offerOut>;

export const orderInput = offerInput.extend({
  price: shownPrice,
  quote: line(100)
    .optional()
    .meta({ description: "The offer's. With it, any other cost or term must be unchanged too." }),
});

export const ownCancellationInput = ownContractId
  .extend({
    extraordinary: flag.default(false),
    reason: optional(paragraphs(1000)).meta({ description: "Needed for an extraordinary notice." }),
    endDate: optional(date).meta({ description: "Default: the earliest possible day." }),
  })
  .refine(({ extraordinary, reason }) => !extraordinary || Boolean(reason), {
    ...because("portal.errors.reasonNeeded"),
    path: ["reason"],
  });

export const ownDeclarationOut = z.object({
  receivedAt: instantOut,
  contract: ownContract.meta({ description: "As it is now. It is unchanged while staff look into the declaration." }),
});
export type OwnDeclarationResult = z.output<typeof ownDeclarationOut>;

import { z } from "zod";
import { because, country, date, dateOut, email, eurosOut, flag, iban, id } from "@/lib/core/fields";
import { instantOut, line, optional, paragraphs } from "@/lib/core/fields";
import { ApplicationStatus } from "@/lib/core/generated/enums";
import { paging, sorting } from "@/lib/core/paging";
import { LOCALES } from "@/lib/core/phrases";
import { newPassword, token, typedPassword } from "@/lib/identity/schemas";
import { memberInput } from "@/lib/members/schemas";

export const MAX_RELATIVES = 7;

const person = z.object({ firstName: line(100), lastName: line(100), dateOfBirth: date });

const joiningMethod = z.enum(["DIRECT_DEBIT", "BANK_TRANSFER", "CREDIT_CARD"]);

export const quoteInput = z.object({
  locale: z.enum(LOCALES).optional().meta({ description: "Default: the club's." }),
  startDate: date,
  paymentMethod: joiningMethod.optional().meta({ description: "One of the offer's. Default: its first." }),
  applicant: person
    .extend({
      email,
      phone: memberInput.shape.phone,
      street: line(140),
      postCode: line(16),
      city: line(100),
      country: country.optional(),
      planId: optional(id("plans")).meta({ description: "Left out by a guardian who only signs and pays." }),
    })
    .meta({ description: "The adult who signs and pays for all." }),
  relatives: z
    .array(person.extend({ planId: id("plans") }))
    .max(MAX_RELATIVES)
    .default([]),
});
export type QuoteInput = z.output<typeof quoteInput>;

export const mandateInput = z.object({
  accountHolder: line(70),
  iban,
  granted: flag.refine((isGranted) => isGranted, because("joining.errors.mandateNotGranted")),
});

export const orderInput = quoteInput.extend({
  mandate: mandateInput.nullish().meta({ description: "Needed to pay by direct debit." }),
  cardAgreed: flag.default(false).meta({ description: "The consent to recurring charges. Needed to pay by card." }),
  consentTextIds: z
    .array(id("consent_texts"))
    .max(50)
    .default([])
    .meta({ description: "The consents that were ticked." }),
  earlyStart: flag.default(false).meta({ description: "Asks for service during the withdrawal period." }),
  digest: line(100).meta({ description: "Of the quote that was shown. Answers 409 if anything has changed since." }),
});
export type OrderInput = z.output<typeof orderInput>;

const facts = z.array(z.object({ label: z.string(), value: z.string() }));

const paymentOut = z.object({
  method: joiningMethod,
  creditor: z.string(),
  creditorId: z.string().nullable(),
  mandateText: z.array(z.string()).meta({ description: "The mandate, or the consent to charges on a card." }),
});
export type Payment = z.output<typeof paymentOut>;

export const offerOut = z.object({
  open: z.boolean(),
  latestStart: dateOut,
  country: z.string(),
  paymentMethod: joiningMethod,
  payments: z.array(paymentOut).meta({ description: "The ways to pay, with `paymentMethod` first." }),
  plans: z.array(
    z.object({
      id: z.int(),
      name: z.string(),
      price: z.string(),
      per: z.string(),
      facts: z.string(),
      ageMin: z.int().nullable(),
      ageMax: z.int().nullable(),
    }),
  ),
});
export type Offer = z.output<typeof offerOut>;

const quotedContract = z.object({
  name: z.string(),
  planName: z.string(),
  features: z.string(),
  price: eurosOut.meta({ description: "Euros per period after any trial, with age price and family discount." }),
  minimumTotal: eurosOut.nullable().meta({ description: "All charges until the minimum term ends." }),
  facts,
  firstCharges: z.array(z.object({ description: z.string(), amount: eurosOut })),
});
export type QuotedContract = z.output<typeof quotedContract>;

export const quoteOut = z.object({
  digest: z.string(),
  locale: z.enum(LOCALES),
  contracts: z.array(quotedContract),
  dueAtStart: eurosOut.meta({ description: "The charges of all contracts that fall on their first day." }),
  payment: paymentOut,
  termsText: z.string().nullable(),
  withdrawalText: z.string(),
  consents: z.array(z.object({ textId: z.int(), title: z.string(), text: z.string() })),
});
export type Quote = z.output<typeof quoteOut>;

export const linkInput = z.object({ token });
export const confirmInput = linkInput.extend({ password: typedPassword });
export const newcomerConfirmInput = linkInput.extend({ password: newPassword });

const status = z.enum(ApplicationStatus);

export const linkOut = z.object({ status, email: z.string(), hasAccount: z.boolean(), quote: quoteOut.nullable() });
export const confirmationOut = z.object({
  status,
  email: z.string(),
  entityId: z.int(),
  cardPageUrl: z
    .string()
    .nullable()
    .meta({ description: "For an order by card: the provider's page on which to enter it." }),
});

export const applicationId = z.object({ id: id("applications") });

export const applicationSearch = z.object({
  query: optional(line(200)).meta({ description: "A part of the name or e-mail address." }),
  status: status.optional(),
  sort: sorting(["orderedAt", "name", "status"], ["orderedAt,desc"]),
  ...paging,
});

export const applicationOut = z.object({
  id: z.int(),
  status,
  name: z.string(),
  email: z.string(),
  planNames: z.string(),
  memberId: z.int().nullable(),
  orderedAt: instantOut,
  decidedAt: instantOut.nullable(),
  decidedBy: z.string().nullable(),
});

const match = z.object({
  memberId: z.int(),
  name: z.string(),
  memberNumber: z.string(),
  email: z.string().nullable(),
  hasLeft: z.boolean(),
  byLogin: z.boolean().meta({ description: "The applicant's login belongs to this member." }),
});
export type Match = z.output<typeof match>;

export const applicationDetailOut = applicationOut.extend({
  order: z
    .object({
      people: z.array(z.object({ name: z.string(), dateOfBirth: dateOut, matches: z.array(match) })),
      address: z.string(),
      phone: z.string().nullable(),
      account: z.string().nullable(),
      hasCard: z.boolean(),
      device: z.string(),
      consents: z.array(z.string()),
      startDate: dateOut.meta({ description: "If it is accepted today." }),
      changedPlans: z.array(z.string()),
      quote: quoteOut,
    })
    .nullable()
    .meta({ description: "Deleted with the decision." }),
});
export type ApplicationDetail = z.output<typeof applicationDetailOut>;

export const acceptInput = applicationId.extend({
  attachTo: z
    .array(z.union([z.literal("NEW"), z.int()]).nullish())
    .max(MAX_RELATIVES + 1)
    .default([])
    .meta({ description: "For each person with matches, in the order of `people`: a match's member id, or NEW." }),
});

export const declineInput = applicationId.extend({
  reason: optional(paragraphs(1000)).meta({ description: "The applicant reads it in the mail." }),
});

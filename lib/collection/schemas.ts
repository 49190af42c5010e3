import { z } from "zod";
import { uncollectableOut } from "@/lib/billing/schemas";
import { because, eurosOut, flag, id, line, optional } from "@/lib/core/fields";
import { cash360OptionFields } from "@/lib/providers/cash360/options";

const headerValue = line(500).refine(
  (value) => /^[\x20-\x7e]+$/.test(value),
  because("collection.errors.keyCharacters"),
);

export const cash360Input = z
  .object({
    baseUrl: line(500).meta({ description: "Ends before /api/public." }),
    apiKey: optional(headerValue).meta({ description: "Needed the first time, and whenever baseUrl changes." }),
    webhookSecret: line(500)
      .or(z.literal(""))
      .nullish()
      .meta({ description: "Null removes it; left out or empty keeps it." }),
  })
  .extend(z.object(cash360OptionFields).partial().shape);

export const cash360Out = z.object({
  connected: z.boolean(),
  baseUrl: z.string().nullable(),
  hasWebhookSecret: z.boolean(),
  spelling: cash360OptionFields.spelling,
  providerDunning: z.boolean(),
  requestsPerSecond: z.int(),
});

export type Cash360Dto = z.output<typeof cash360Out>;

export const submissionOut = z.object({
  transactionsSubmitted: z.int(),
  entityId: z.int(),
  amount: eurosOut,
  sepaExportIds: z.array(z.int()).meta({ description: "The SEPA files that were made: one per scheme." }),
  unknownOutcomes: z.int().meta({ description: "Debits that may have arrived. They are looked up, never sent again." }),
  notCollected: z.array(uncollectableOut).meta({ description: "The first 1,000 payers who were left out." }),
  stoppedBecause: z
    .string()
    .nullable()
    .meta({ description: "Set when the provider stopped answering. What was not sent waits for the next submission." }),
});

export type Submission = z.output<typeof submissionOut>;

export const attemptIdInput = z.object({ id: id("collection_attempts") });

export const collectAgainInput = z.object({
  id: id("transactions"),
  causeRemoved: flag
    .default(false)
    .meta({ description: "Someone has checked with the payer or the bank that a debit is welcome now." }),
  finionAsked: flag.default(false).meta({ description: "MemberCash has confirmed that it no longer duns the claim." }),
});

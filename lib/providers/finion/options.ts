import { z } from "zod";
import { because, integer } from "@/lib/core/fields";
import type { MessageKey } from "@/lib/core/phrases";

export const FINION_PRODUCTS = ["MEMBERCASH", "FINION_DIRECTDEBIT"] as const;
const SIGNATURE_ALGORITHMS = ["SHA256", "SHA512", "SHA1"] as const;
const SIGNATURE_ENCODINGS = ["HEX", "BASE64"] as const;
const SIGNED_CONTENTS = ["BODY", "TIMESTAMP_AND_BODY"] as const;

/** Finion's limit for one payment run. */
const MAX_DEBTORS = 100_000;

function matching(pattern: RegExp, problem: MessageKey): z.ZodString {
  return z
    .string()
    .trim()
    .max(200)
    .refine((text) => pattern.test(text), because(problem));
}

const header = matching(/^[A-Za-z][\w-]*$/, "finion.errors.header");
const path = matching(/^(\/[\w-][\w.-]*)+$/, "finion.errors.path");
const pathWithReference = matching(
  /^(\/[\w-][\w.-]*)*\/\{reference\}(\/[\w-][\w.-]*)*$/,
  "finion.errors.pathWithReference",
);

/** A guess must not take over a word whose meaning Finion has given, or a collected run could count as rejected. */
function spelling(...documented: string[]): z.ZodString {
  return matching(/^[A-Za-z][\w-]*$/, "finion.errors.spelling").refine(
    (text) => !text || !documented.some((word) => word.startsWith(text)),
    because("finion.errors.spellingTaken"),
  );
}

export const finionOptionFields = {
  accountNumber: matching(/^\d{8}$/, "finion.errors.accountNumber"),
  product: z.enum(FINION_PRODUCTS),
  requestsPerSecond: integer(1, 1000).meta({ description: "The most look-ups that polling makes in a second." }),
  maxDebtors: integer(1, MAX_DEBTORS).meta({ description: "A payment run with more debtors is split." }),
  apiKeyHeader: header,
  submitPath: path,
  executionPath: pathWithReference,
  chargebacksPath: path.meta({ description: "The list. A single chargeback lies below it." }),
  memberPaymentPath: pathWithReference,
  debtorStatusPath: pathWithReference,
  portalMailPath: path,
  contractPath: path,
  signatureHeader: header,
  signatureAlgorithm: z.enum(SIGNATURE_ALGORITHMS),
  signatureEncoding: z.enum(SIGNATURE_ENCODINGS),
  signedContent: z.enum(SIGNED_CONTENTS).meta({ description: "TIMESTAMP_AND_BODY joins the two with a dot." }),
  timestampHeader: header,
  rejectedStatus: spelling("PENDING", "ACCEPTED").meta({ description: "How a rejected run's status begins." }),
  executionPendingStatus: spelling("COLLECTED").meta({ description: "An execution's status before the collection." }),
  repeatReason: spelling("INVALID_SEPA_MANDATE").meta({ description: "Why a repeated payment reference is rejected." }),
  weekUnit: spelling("MONTH").meta({ description: "The recurrence unit for a week." }),
};

const allOptions = z.object(finionOptionFields);

export type FinionOptions = z.output<typeof allOptions>;

/** Finion's description names none of these headers or spellings and few of the paths, so they are guesses that a club can change. */
export const FINION_DEFAULTS: Omit<FinionOptions, "accountNumber"> = {
  product: "MEMBERCASH",
  requestsPerSecond: 10,
  maxDebtors: MAX_DEBTORS,
  apiKeyHeader: "X-API-KEY",
  submitPath: "/payments",
  executionPath: "/payments/{reference}/execution",
  chargebacksPath: "/payments/chargebacks",
  memberPaymentPath: "/member-payments/{reference}",
  debtorStatusPath: "/debtors/{reference}/status",
  portalMailPath: "/debtors/payment-portal-email",
  contractPath: "/contract",
  signatureHeader: "X-Signature",
  signatureAlgorithm: "SHA256",
  signatureEncoding: "HEX",
  signedContent: "BODY",
  timestampHeader: "X-Timestamp",
  rejectedStatus: "REJECTED",
  executionPendingStatus: "PENDING",
  repeatReason: "DUPLICATE_PAYMENT_REFERENCE",
  weekUnit: "WEEK",
};

export const finionOptions = z
  .looseObject({})
  .transform((stored): unknown => ({ ...FINION_DEFAULTS, ...stored }))
  .pipe(allOptions);

export interface FinionConnection extends FinionOptions {
  baseUrl: string;
  apiKey: string;
}

// Authorisations. No money moves until the capture.
import { z } from "zod";
import { sum, toCents, type Cents } from "@/lib/core/money";
import type { OrderLine } from "../collector";
import { customerFields, missingForAfterPay } from "./afterpay-customer";
import { orderOf } from "./afterpay-order";
import { call, outcomeOf, purchaseFields, type Reply } from "./client";
import { fromBase64Json } from "./envelope";
import type { Fields } from "./formats";
import type { ComputopConnection } from "./options";
import { worded } from "./reasons";
import { refuse, refuseIncomplete, type Outcome, type Purchase } from "./types";

/** With an `iban`, AfterPay debits the payer. */
export type AfterPayChoice = ({ type: "Invoice" } | { type: "Account" | "Installment"; profile: number }) & {
  iban?: string;
};

export interface AfterPayPurchase extends Purchase {
  lines: OrderLine[];
  socialSecurityNumber?: string;
}

export interface AfterPayOffer {
  choice: AfterPayChoice;
  allowsDirectDebit: boolean;
  instalments: {
    count: number | null;
    amount: Cents | null;
    total: Cents | null;
    annualRate: number | null;
    readMore: string | null;
  } | null;
}

function choiceFields(choice: AfterPayChoice): Fields {
  return { PayType: choice.type, ProductNr: choice.type === "Invoice" ? null : choice.profile, IBAN: choice.iban };
}

async function open(
  connection: ComputopConnection,
  purchase: AfterPayPurchase,
  choice: AfterPayChoice | null,
): Promise<Reply> {
  const { payer, lines, socialSecurityNumber } = purchase;
  const missing = missingForAfterPay(payer, { twoStage: !choice, socialSecurityNumber });
  if (missing.length > 0) return refuseIncomplete(connection, missing);
  if (choice?.iban && payer.country !== "DE") return refuse("notOffered", worded(connection, "ibanAbroad"));
  if (sum(lines.map(({ gross }) => gross)) !== purchase.amount) {
    return refuse("invalid", worded(connection, "uneven"));
  }
  return call(connection, "afterpay", {
    ...purchaseFields(purchase),
    ...(choice ? choiceFields(choice) : { EventToken: "PaymentMethods" }),
    ...customerFields(payer, socialSecurityNumber),
    Order: orderOf(lines),
  });
}

export async function authorizeAfterPay(
  connection: ComputopConnection,
  purchase: AfterPayPurchase,
  choice: AfterPayChoice,
): Promise<Outcome> {
  return outcomeOf(await open(connection, purchase, choice));
}

// The document's tables and its examples differ in the case of their keys.
function withLowerCaseKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withLowerCaseKeys);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key.toLowerCase(), withLowerCaseKeys(each)]));
}

const decimal = z
  .union([
    z.number(),
    z
      .string()
      .regex(/^\d+(\.\d+)?$/)
      .transform(Number),
  ])
  .nullable()
  .catch(null);
const euros = decimal.transform((value) => (value === null ? null : toCents(value)));
const wireMethod = z.object({
  type: z.string().toLowerCase().catch(""),
  account: z.object({ profileno: decimal }).nullable().catch(null),
  directdebit: z.object({ available: z.union([z.boolean(), z.stringbool()]) }).catch({ available: false }),
  installment: z
    .object({
      installmentprofilenumber: decimal,
      numberofinstallments: decimal,
      installmentamount: euros,
      totalamount: euros,
      effectiveannualpercentagerate: decimal,
      readmore: z
        .url({ protocol: /^https$/ })
        .nullable()
        .catch(null),
    })
    .nullable()
    .catch(null),
});
const wireMethods = z.union([
  z.array(wireMethod),
  z.object({ paymentmethods: z.array(wireMethod) }).transform(({ paymentmethods }) => paymentmethods),
]);

function offersOf({ type, account, directdebit, installment }: z.output<typeof wireMethod>): AfterPayOffer[] {
  const plain = { allowsDirectDebit: directdebit.available, instalments: null };
  if (type === "invoice") return [{ ...plain, choice: { type: "Invoice" } }];
  if (type === "account" && account?.profileno != null) {
    return [{ ...plain, choice: { type: "Account", profile: account.profileno } }];
  }
  if (type !== "installment" || installment?.installmentprofilenumber == null) return [];
  const instalments = {
    count: installment.numberofinstallments,
    amount: installment.installmentamount,
    total: installment.totalamount,
    annualRate: installment.effectiveannualpercentagerate,
    readMore: installment.readmore,
  };
  return [{ ...plain, choice: { type: "Installment", profile: installment.installmentprofilenumber }, instalments }];
}

/** The first of two stages. It authorises nothing. */
export async function askAfterPayOffers(
  connection: ComputopConnection,
  purchase: AfterPayPurchase,
): Promise<Outcome<{ offers: AfterPayOffer[] }>> {
  const reply = await open(connection, purchase, null);
  if (reply.kind !== "done") return reply;
  const { fields, ...done } = reply;
  const methods = wireMethods.safeParse(withLowerCaseKeys(fromBase64Json(fields.get("allowedpaymethods")))).data ?? [];
  const offers = methods.flatMap(offersOf);
  // The invoice is listed twice where it can also be debited.
  const invoices = offers.filter(({ choice }) => choice.type === "Invoice");
  const invoice = invoices.find(({ allowsDirectDebit }) => allowsDirectDebit) ?? invoices[0];
  return { ...done, offers: offers.filter((offer) => offer === invoice || offer.choice.type !== "Invoice") };
}

export async function chooseAfterPayOffer(
  connection: ComputopConnection,
  { payId, transId, amount, country }: { payId: string; transId: string; amount: Cents; country: string },
  choice: AfterPayChoice,
): Promise<Outcome> {
  if (choice.iban && country !== "DE") return refuse("notOffered", worded(connection, "ibanAbroad"));
  const purchase = purchaseFields({ transId, amount, invoiceNumber: null });
  return outcomeOf(await call(connection, "afterpay", { PayID: payId, ...purchase, ...choiceFields(choice) }));
}

import type { IsoDate } from "@/lib/core/dates";
import { orderDescription, purchaseFields } from "./client";
import { dottedDate, exactly, freeText, letters, splitStreet, type Fields } from "./formats";
import type { ComputopConnection, ComputopOptions } from "./options";
import { worded } from "./reasons";
import {
  refuse,
  refuseIncomplete,
  type Customer,
  type MandateUse,
  type PayerField,
  type Purchase,
  type Refused,
  type SequenceType,
} from "./types";

export interface BankAccount {
  iban: string;
  holder: string;
  bic?: string | null;
}

const STATEMENT_LINE = 27;

/** Never FNAL, which ends the mandate at the bank, while a returned last debit must be presented again. */
export function sequenceOf({ isFirst }: { isFirst: boolean }): SequenceType {
  return isFirst ? "FRST" : "RCUR";
}

/** The TransID is unique everywhere, so it also names the mandate that a payer gives for one debit. */
export function oneOffMandate(transId: string, signedOn: IsoDate): MandateUse {
  return { reference: transId, signedOn, sequence: "OOFF" };
}

export function mandateFields({ reference, signedOn, sequence }: MandateUse): Fields {
  return { MandateID: reference, DtOfSgntr: dottedDate(signedOn), MdtSeqType: sequence };
}

export function accountFields({ iban, holder, bic }: BankAccount): Fields {
  return { AccOwner: letters(holder, 50) || "NOTPROVIDED", IBAN: iban, BIC: bic };
}

/** The two lines that the payer sees on the bank statement. */
export function statementLines(description: string): [string, string] {
  const text = freeText(description, 384) || "-";
  return [text.slice(0, STATEMENT_LINE).trim(), text.slice(STATEMENT_LINE, 2 * STATEMENT_LINE).trim() || "-"];
}

// Each is required by the connection, and named for the detail that it comes from.
function requiredOfPayer({ debitConnection }: ComputopOptions, payer: Customer): [string, PayerField, string | null][] {
  if (debitConnection === "PPRO") {
    return [
      ["Email", "email", exactly(payer.email, 100)],
      ["AddrCountryCode", "country", payer.country],
    ];
  }
  if (debitConnection !== "INTERCARD") return [];
  const street = splitStreet(payer.street);
  return [
    ["bdFirstName", "name", freeText(payer.firstName, 30)],
    ["bdLastName", "name", freeText(payer.lastName, 30)],
    ["bdStreet", "street", letters(street.name, 50)],
    ["bdStreetNr", "streetNumber", exactly(street.number + street.addition, 5) ?? exactly(street.number, 5)],
    ["bdZip", "postCode", /^\d{1,5}$/.test(payer.postCode ?? "") ? payer.postCode : null],
    ["bdCity", "city", letters(payer.city, 32)],
    ["bdCountryCode", "country", payer.country],
  ];
}

export function missingForDebit(options: ComputopOptions, payer: Customer): PayerField[] {
  return [...new Set(requiredOfPayer(options, payer).flatMap(([, field, value]) => (value ? [] : [field])))];
}

export function payerFields(options: ComputopOptions, payer: Customer): Fields {
  return {
    ...Object.fromEntries(requiredOfPayer(options, payer).map(([name, , value]) => [name, value])),
    CustomerID: options.debitConnection === "INTERCARD" ? freeText(payer.memberNumber, 30) : null,
  };
}

/** What the form and the server-to-server call have in common. */
export function debitRequest(
  connection: ComputopConnection,
  purchase: Purchase,
  mandate: MandateUse & BankAccount,
  via: "form" | "server",
): { kind: "fields"; fields: Fields } | Refused {
  const { debitConnection, mandateUrl } = connection;
  const showsMandate = debitConnection === "PPRO" && via === "server" && ["OOFF", "FRST"].includes(mandate.sequence);
  if (showsMandate && !mandateUrl) return refuse("setup", worded(connection, "noMandateUrl"));
  const missing = missingForDebit(connection, purchase.payer);
  if (missing.length > 0) return refuseIncomplete(connection, missing);
  const hasTwoLines = debitConnection === "DIRECT" || debitConnection === "EVO";
  const fields = {
    ...purchaseFields(debitConnection === "EVO" ? { ...purchase, invoiceNumber: null } : purchase),
    ...accountFields(mandate),
    ...mandateFields(mandate),
    ...payerFields(connection, purchase.payer),
    OrderDesc: orderDescription(connection, purchase.description),
    OrderDesc2: hasTwoLines ? statementLines(purchase.description)[1] : null,
    DebitDelay: debitConnection === "EVO" ? 1 : null,
    MandateURL: showsMandate ? mandateUrl : null,
  };
  return { kind: "fields", fields };
}

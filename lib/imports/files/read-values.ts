// How the cells of each target are read.
import type { z } from "zod";
import { bic, email, iban } from "@/lib/core/fields";
import { checkInput } from "@/lib/core/validation";
import { tagName } from "@/lib/members/label-schemas";
import { isCreditorId } from "@/lib/organizations/settings-schemas";
import type { ImportValues } from "../record";
import { phraseOf, withoutIbans, type ProblemName } from "./problems";
import { readDiscountPercent, readHundredths, readPrice, readVatRate } from "./read-amounts";
import * as codes from "./read-codes";
import { readDate, type DateKind } from "./read-dates";
import { unreadable, type ColumnStyle, type Reading } from "./reading";
import type { Target } from "./schemas";
import type { Cell } from "./table";
import { splitList } from "./words";

type TextHelper = Exclude<Target, keyof ImportValues | "individualPrice" | "ignore">;
export type CellValues = ImportValues & Partial<Record<TextHelper, string>> & { individualPrice?: number };
type Reader<Value> = (cell: Cell, style: ColumnStyle) => Reading<Value>;

/** `Ã¼` is an ü that was converted twice; U+FFFD is a letter that was lost. */
const GARBLED = /\ufffd|Ã[¤¶¼„–œŸ©¨]/;

function paragraphs(limit: number): Reader<string> {
  return (cell) => {
    const value = String(cell).normalize().replace(/\r\n?/g, "\n");
    if (value.length > limit) return unreadable("tooLong", { limit });
    if (/(?![\t\n])\p{Cc}|\p{Cs}/u.test(value)) return unreadable("controlCharacter");
    return GARBLED.test(value) ? { value, warning: phraseOf("garbled") } : { value };
  };
}

function line(limit: number): Reader<string> {
  const read = paragraphs(limit);
  return (cell, style) =>
    read(
      String(cell).replace(/\s+/g, (gap) => (/^ +$/.test(gap) ? gap : " ")),
      style,
    );
}

/** Digits that a spreadsheet may have taken for a number and rounded. */
function identifier(limit: number): Reader<string> {
  const read = line(limit);
  return (cell, style) => {
    const isRounded = typeof cell === "number" ? Math.abs(cell) >= 1e15 : /^\d([.,]\d+)?E\+\d+$/i.test(cell);
    if (isRounded) return unreadable("rounded");
    return read(cell, style);
  };
}

function matching(read: Reader<string>, isRight: (text: string) => boolean, name: ProblemName): Reader<string> {
  return (cell, style) => {
    const reading = read(cell, style);
    return reading.value === undefined || isRight(reading.value) ? reading : unreadable(name);
  };
}

function checked(schema: z.ZodType<string>, tidy: (text: string) => string): Reader<string> {
  return (cell) => {
    const result = checkInput(schema, tidy(String(cell).slice(0, 300)));
    return result.problems ? { error: Object.values(result.problems)[0] } : result;
  };
}

function list(readItem: Reader<string>): Reader<string[]> {
  return (cell, style) => {
    if (String(cell).length > 10_000) return unreadable("tooLong", { limit: 10_000 });
    const items = typeof cell === "number" || /^\d,\d+E\+\d+$/i.test(cell) ? [cell] : splitList(cell);
    const readings = items.map((item) => readItem(item, style));
    const error = readings.find((reading) => reading.error)?.error;
    return error ? { error } : { value: readings.flatMap(({ value }) => value ?? []) };
  };
}

function unlessMissing(read: Reader<string>): Reader<string> {
  return (cell, style) => (/^(keine?|ohne|unbekannt|none|unknown)$/i.test(String(cell)) ? {} : read(cell, style));
}

const phoneText = matching(identifier(40), (text) => /\d/.test(text), "phone");

function phone(cell: Cell, style: ColumnStyle): Reading<string> {
  const reading = phoneText(cell, style);
  return /^[1-9]\d{8,}$/.test(reading.value ?? "") ? { ...reading, warning: phraseOf("phoneZero") } : reading;
}

const DATE_KINDS = {
  dateOfBirth: "birth",
  joinDate: "start",
  diedOn: "start",
  contractStart: "start",
  cancelledOn: "start",
  mandateSignedOn: "start",
  mandateLastUsedOn: "start",
  exitDate: "end",
  minimumTermEnd: "end",
  contractEnd: "end",
  billedUntil: "end",
  periodsFrom: "start",
  discountUntil: "end",
} as const satisfies Partial<Record<Target, DateKind>>;

export const DATE_TARGETS = Object.keys(DATE_KINDS) as Target[];
export const AMOUNT_TARGETS: Target[] = [
  "priceCents",
  "individualPrice",
  "openingBalanceCents",
  "vatRate",
  "discountPercent",
  "discountCents",
];

const dateReaders = Object.fromEntries(
  Object.entries(DATE_KINDS).map(([target, kind]): [string, Reader<string>] => [
    target,
    (cell, style) => readDate(cell, kind, style),
  ]),
) as Record<keyof typeof DATE_KINDS, Reader<string>>;

const compact = (text: string): string => text.replace(/\s/g, "").toUpperCase();

export const READERS: { [Name in keyof CellValues]-?: Reader<NonNullable<CellValues[Name]>> } = {
  ...dateReaders,
  sourceKey: identifier(100),
  memberNumber: identifier(30),
  firstName: line(100),
  lastName: line(100),
  fullName: line(200),
  salutation: line(100),
  title: line(100),
  personType: codes.readPersonType,
  gender: codes.readGender,
  companyName: line(140),
  vatId: line(20),
  buyerReference: line(60),
  locale: codes.readLocale,
  notes: paragraphs(5000),
  email: unlessMissing(checked(email, (text) => text.replace(/^mailto:/i, ""))),
  phone: unlessMissing(phone),
  mobile: unlessMissing(phone),
  workPhone: unlessMissing(phone),
  street: line(140),
  houseNumber: matching(line(20), (text) => !/^\d{4}-\d\d-\d\d$/.test(text), "becameDate"),
  addressExtra: line(140),
  postCode: line(16),
  city: line(100),
  postCodeAndCity: line(116),
  country: codes.readCountry,
  status: codes.readStatus,
  payer: identifier(201),
  guardian: identifier(201),
  tags: list(checked(tagName, (text) => text)),
  cardNumbers: list(identifier(200)),
  contractKey: identifier(100),
  planName: line(200),
  priceCents: readPrice,
  individualPrice: readPrice,
  vatRate: readVatRate,
  billingCycle: codes.readBillingCycle,
  discountName: line(140),
  discountPercent: readDiscountPercent,
  discountCents: readPrice,
  secondaryPlan: line(100),
  paymentMethod: codes.readPaymentMethod,
  accountHolder: line(70),
  iban: checked(iban, (text) => text.replace(/^IBAN:?/i, "")),
  bic: checked(bic, compact),
  mandateReference: matching(identifier(35), (text) => /^[A-Za-z\d+?/:().,' -]+$/.test(text), "mandateReference"),
  mandateType: codes.readMandateType,
  creditorId: (cell) =>
    isCreditorId(compact(String(cell))) ? { value: compact(String(cell)) } : unreadable("creditorId"),
  openingBalanceCents: readHundredths,
  accountNumber: line(40),
  bankCode: line(40),
  notCarried: (cell, style) => line(5000)(withoutIbans(String(cell).slice(0, 5000)), style),
  custom: paragraphs(5000),
  tag: line(100),
};

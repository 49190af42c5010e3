import type { IsoDate } from "@/lib/core/dates";
import type { BillingCycle } from "@/lib/core/generated/enums";
import type { ImportField, ImportProblem } from "../record";
import { feePeriodOf, namesDepartments } from "./known-headers";
import { holdsAccounts } from "./preview";
import { phraseOf, problem } from "./problems";
import { markShownBy } from "./read-amounts";
import { orderShownBy } from "./read-dates";
import { AMOUNT_TARGETS, DATE_TARGETS } from "./read-values";
import type { ColumnStyle } from "./reading";
import { MAX_LABEL_LENGTH, type HelperTarget, type Mapping, type ReadOptions, type Target } from "./schemas";
import { entriesFor } from "./suggest-mapping";
import type { Cell, Table, TableRow } from "./table";
import { folded } from "./words";

export interface Column {
  index: number;
  header: string;
  target: Exclude<Target, "ignore">;
  field: ImportField | null;
  /** Of the custom field or tag that it may become. */
  name: string;
  isAccount: boolean;
  /** What a header such as "Jahresbeitrag" says that the fee is for. */
  feePeriod: BillingCycle | undefined;
  /** There a slash separates tags. Elsewhere, as in this product's exports, it is part of a name. */
  listsDepartments: boolean;
  /** A script has written every whole number of it like 1001.0. */
  hasZeroFraction: boolean;
  style: ColumnStyle;
}

export type RecordOptions = ReadOptions & { today: IsoDate };

const HELPED_FIELDS: Record<HelperTarget | "custom" | "tag", ImportField | null> = {
  fullName: "lastName",
  salutation: "gender",
  title: null,
  personType: null,
  mobile: "phone",
  workPhone: "phone",
  houseNumber: "street",
  addressExtra: "street",
  postCodeAndCity: "postCode",
  diedOn: "exitDate",
  individualPrice: "priceCents",
  secondaryPlan: null,
  accountNumber: "iban",
  bankCode: "iban",
  custom: null,
  tag: "tags",
};

export function isField(target: Column["target"]): target is ImportField {
  return !(target in HELPED_FIELDS);
}

/** What each column's own values agree on. A column that proves nothing follows the others of its kind. */
function settle<Style>(
  table: Table,
  columns: Column[],
  shownBy: (cell: Cell) => Style | undefined,
): (Style | undefined)[] {
  const shown = columns.map(({ index }) => {
    const styles = new Set(table.rows.map(({ cells }) => shownBy(cells[index] ?? "")));
    return [...styles].filter((style) => style !== undefined);
  });
  const inFile = [...new Set(shown.flat())];
  return shown
    .map((own) => (own.length > 0 ? own : inFile))
    .map((styles) => (styles.length === 1 ? styles[0] : undefined));
}

const KEY_TARGETS: Target[] = ["memberNumber", "sourceKey", "payer", "guardian", "contractKey", "mandateReference"];
const DIGIT_TARGETS: Target[] = [
  ...KEY_TARGETS,
  "postCode",
  "houseNumber",
  "cardNumbers",
  "phone",
  "mobile",
  "billingCycle",
];

/** Never true of this product's own export, whose values are as the club has typed them. */
function allLookLike({ rows, detected }: Table, index: number, form: RegExp): boolean {
  const textAt = ({ cells }: TableRow): string => String(cells[index] ?? "");
  return (
    detected.layout !== "OWN_EXPORT" && rows.every((row) => !textAt(row) || form.test(textAt(row))) && rows.some(textAt)
  );
}

export function columnsOf(table: Table, mapping: Mapping, options: RecordOptions): Column[] {
  const entries = entriesFor(table.headers, mapping);
  const columns = table.headers.flatMap((header, index): Column[] => {
    const { target = "ignore", name = header.slice(0, MAX_LABEL_LENGTH).trim().toWellFormed() } = entries[index] ?? {};
    if (target === "ignore") return [];
    const field = isField(target) ? target : HELPED_FIELDS[target];
    const hasZeroFraction = DIGIT_TARGETS.includes(target) && allLookLike(table, index, /^\d+[.,]0$/);
    const { today, dateOrder } = options;
    const style = { header: folded(header), today, date1904: table.date1904, isOrderChosen: !!dateOrder };
    return [
      {
        index,
        header,
        target,
        field,
        name,
        isAccount: field === "iban" || holdsAccounts(header),
        feePeriod: feePeriodOf(header),
        listsDepartments: target === "tags" && namesDepartments(header),
        hasZeroFraction,
        style,
      },
    ];
  });

  const dates = columns.filter(({ target }) => DATE_TARGETS.includes(target));
  const orders = settle(table, dates, orderShownBy);
  const usualOrder = table.detected.layout ? "DAY_FIRST" : undefined;
  dates.forEach(({ style }, at) => (style.dateOrder = options.dateOrder ?? orders[at] ?? usualOrder));
  const amounts = columns.filter(({ target }) => AMOUNT_TARGETS.includes(target));
  const marks = settle(table, amounts, markShownBy);
  amounts.forEach(({ style }, at) => (style.decimalMark = options.decimalMark ?? marks[at]));
  return columns;
}

const IDENTIFYING: Target[] = ["lastName", "fullName", "companyName", "memberNumber", "sourceKey"];

export function mappingProblems(table: Table, mapping: Mapping, columns: Column[]): ImportProblem[] {
  const isFilled = (index: number): boolean => table.rows.some(({ cells }) => (cells[index] ?? "") !== "");
  const found = new Set(entriesFor(table.headers, mapping));
  const missing = mapping.filter((entry) => entry.target !== "ignore" && !found.has(entry));
  const unused = table.headers.filter((_, at) => !columns.some(({ index }) => index === at) && isFilled(at));
  const custom = columns.filter(({ target }) => target === "custom");
  const twice = custom.filter(({ name }, at) => custom.findIndex((other) => other.name === name) < at);
  // A "balance" is what the member owes in some programs, and what they have to their credit in others.
  const unsigned = columns.filter(
    ({ target, style, index }) =>
      target === "openingBalanceCents" &&
      !/offen|rueckstand|opening|outstanding|due|arrears/.test(style.header) &&
      isFilled(index),
  );
  const grouped = columns.filter(
    ({ target, index }) =>
      KEY_TARGETS.includes(target) &&
      allLookLike(table, index, /^\d{1,3}([.,\s]\d{3})*$/) &&
      !allLookLike(table, index, /^\d+$/),
  );
  return [
    ...grouped.map(({ header, field }) => problem("WARNING", phraseOf("groupedDigits"), { column: header, field })),
    ...(columns.some(({ target }) => IDENTIFYING.includes(target)) ? [] : [problem("ERROR", phraseOf("noNameColumn"))]),
    ...twice.map(({ header, name }) => problem("ERROR", phraseOf("customTwice", { name }), { column: header })),
    ...missing.map(({ column }) => problem("WARNING", phraseOf("missingColumn"), { column })),
    ...unused.map((column) => problem("WARNING", phraseOf("unusedColumn"), { column })),
    ...unsigned.map(({ header, field }) => problem("WARNING", phraseOf("balanceSign"), { column: header, field })),
  ];
}

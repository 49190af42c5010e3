import { groupBy, unique } from "@/lib/core/lists";
import type { ImportField, ImportProblem, ImportRecord, ImportValues } from "../record";
import { error, isError, type Place } from "./problems";

export interface ContractRow extends Place {
  /** Below 0 for a plan that is yet to be made. */
  planId?: number;
  /** The row that holds the fee of this one's family. */
  familyFeeRow?: number;
}

/** All that a source says about one person. `row` is the first of their rows. */
export interface Person extends Place {
  /** Below 0 until a new person has been given an id. */
  id: number;
  isNew: boolean;
  rows: number[];
  custom: Record<string, string>;
  contracts: ContractRow[];
  /** What an export says that their rows lack. */
  omissions: { row: number; what: string }[];
  payerId?: number;
  guardianId?: number;
  /** For a new person whose rows have no member number. */
  givenNumber?: string;
  /** Found through a merged duplicate, whose number is not theirs. */
  keepsNumber?: boolean;
  paysForActive?: boolean;
  problems: ImportProblem[];
}

const CONTRACT_FIELDS = new Set<ImportField>([
  "contractKey",
  "planName",
  "priceCents",
  "vatRate",
  "billingCycle",
  "contractStart",
  "minimumTermEnd",
  "cancelledOn",
  "contractEnd",
  "billedUntil",
  "periodsFrom",
  "discountName",
  "discountPercent",
  "discountCents",
  "discountUntil",
]);

export function isSound(person: Person): boolean {
  return !person.problems.some(isError);
}

/** Müller and MUELLER are one name. Muller is another. */
export function folded(text: string | null | undefined): string {
  return (text ?? "")
    .toLowerCase()
    .replace(/[äöüß]/g, (letter) => ({ ä: "ae", ö: "oe", ü: "ue" })[letter] ?? "ss")
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function absorb(person: Person, record: ImportRecord): void {
  const own: Record<string, unknown> = {};
  const merged = person.values as Record<string, unknown>;
  for (const [field, value] of Object.entries(record.values) as [ImportField, unknown][]) {
    const earlier = merged[field];
    if (value === undefined) continue;
    if (field === "notCarried") person.omissions.push({ row: record.row, what: record.values.notCarried ?? "" });
    else if (CONTRACT_FIELDS.has(field)) own[field] = value;
    else if (Array.isArray(value)) merged[field] = unique([earlier ?? [], value].flat());
    else if (earlier === undefined) merged[field] = value;
    else if (earlier !== value) person.problems.push(error(record, field, "rowsDisagree", { row: person.row }));
  }
  for (const [column, value] of Object.entries(record.custom)) {
    if (!Object.hasOwn(person.custom, column)) person.custom = { ...person.custom, [column]: value };
    else if (person.custom[column] !== value) {
      person.problems.push({ ...error(record, null, "rowsDisagree", { row: person.row }), column, value });
    }
  }
  if (Object.keys(own).length > 0) person.contracts.push({ row: record.row, values: own });
}

function keyOf({ row, values }: Place): string {
  if (values.sourceKey) return `key ${values.sourceKey}`;
  return values.memberNumber ? `number ${values.memberNumber}` : `row ${row}`;
}

/** A company without a contact is listed under its own name. */
function nameCompany(values: ImportValues): void {
  if (values.companyName && !values.firstName) values.lastName ??= values.companyName;
}

/** A person is imported whole or not at all, so a row that could not be read holds back their other rows. */
export function groupPeople(records: readonly ImportRecord[], rejected: readonly ImportRecord[]): Person[] {
  const unreadable = new Map(rejected.map((record) => [keyOf(record), record.row]));
  return [...groupBy(records, keyOf)].map(([key, own], index) => {
    const person: Person = {
      id: -1 - index,
      isNew: true,
      row: own[0].row,
      rows: unique(own.map(({ row }) => row)),
      values: {},
      custom: {},
      contracts: [],
      omissions: [],
      problems: [],
    };
    for (const record of own) absorb(person, record);
    nameCompany(person.values);
    const row = unreadable.get(key);
    if (row !== undefined) person.problems.push(error(person, null, "withOtherRow", { row }));
    return person;
  });
}

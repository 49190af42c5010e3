// Works the helper columns of one row into its fields.
import type { BillingCycle } from "@/lib/core/generated/enums";
import { share } from "@/lib/core/money";
import type { PhraseValues } from "@/lib/core/phrases";
import type { ImportProblem, ImportRecord } from "../record";
import type { Column } from "./columns";
import type { ProblemName } from "./problems";
import { readGender } from "./read-codes";
import type { CellValues } from "./read-values";
import type { ReadOptions, Target } from "./schemas";

export interface RowDraft extends ImportRecord {
  helpers: CellValues;
  column(target: Target): Column | undefined;
  /** `ONCE` is a warning about the whole column. */
  report(severity: ImportProblem["severity"] | "ONCE", target: Target, name: ProblemName, values?: PhraseValues): void;
}

/** What has no field, or finds it taken, becomes a custom field under its header. */
function keep(draft: RowDraft, target: Target, text: string | undefined): void {
  const name = draft.column(target)?.name;
  if (text && name) draft.custom[name] = text;
}

const SURNAME_PARTICLE = /^(von|vom|van|de|del|della|di|da|du|le|la|zu|zum|zur|ten|ter|al|el)$/i;

function splitName(draft: RowDraft, fullName: string): void {
  const commaParts = fullName.split(/ *, */);
  const words = fullName.split(/ +/);
  const particle = words.findIndex((word, at) => at > 0 && SURNAME_PARTICLE.test(word));
  const cut = particle > 0 ? particle : words.length - 1;
  const byComma = commaParts.length === 2;
  // A header such as "Name Vorname" says that the surname comes first.
  const isSurnameFirst = /^(nach)?namevorname$/.test(draft.column("fullName")?.style.header ?? "");
  const halves = byComma ? commaParts : [words.slice(0, cut).join(" "), words.slice(cut).join(" ")];
  const [firstName = "", lastName = ""] = byComma || isSurnameFirst ? halves.reverse() : halves;
  if (firstName) draft.values.firstName ??= firstName;
  if (lastName) draft.values.lastName = lastName;
  if (!byComma && words.length > 2 && particle !== 1)
    draft.report("WARNING", "fullName", "nameSplit", { firstName, lastName });
}

function combinePerson(draft: RowDraft): void {
  const { values, helpers } = draft;
  if (helpers.fullName && !values.lastName) splitName(draft, helpers.fullName);
  if (helpers.personType === "COMPANY" && values.lastName) {
    values.companyName ??= [values.lastName, values.firstName].filter(Boolean).join(" ");
  }
  const salutation = draft.column("salutation");
  if (helpers.salutation && salutation) {
    const gender = readGender(helpers.salutation, salutation.style).value;
    if (gender) values.gender ??= gender;
    else keep(draft, "salutation", helpers.salutation);
  }
  keep(draft, "title", helpers.title);
  if (helpers.diedOn) {
    if (!values.exitDate || values.exitDate > helpers.diedOn) values.exitDate = helpers.diedOn;
    values.status = "INACTIVE";
    keep(draft, "diedOn", helpers.diedOn);
  }
}

function combineContact(draft: RowDraft): void {
  const { values, helpers } = draft;
  for (const target of ["mobile", "workPhone"] as const) {
    if (values.phone) keep(draft, target, helpers[target]);
    else if (helpers[target]) values.phone = helpers[target];
  }
  const street = [[values.street, helpers.houseNumber].filter(Boolean).join(" "), helpers.addressExtra].filter(Boolean);
  if (street.length > 0) values.street = street.join(", ");
  if (helpers.postCodeAndCity) {
    const [, postCode, city] = /^(?:D-)?(\d{4,5}) +(.+)$/.exec(helpers.postCodeAndCity) ?? [];
    if (postCode && city) Object.assign(values, { postCode: values.postCode ?? postCode, city: values.city ?? city });
    else draft.report("ERROR", "postCodeAndCity", "postCodeAndCity");
  }
  if (values.postCode && (values.country ?? "DE") === "DE" && !/^(D-)?\d{5}$/.test(values.postCode)) {
    const target = draft.column("postCode") ? "postCode" : "postCodeAndCity";
    draft.report("WARNING", target, /^\d{4}$/.test(values.postCode) ? "postCodeZero" : "postCode");
  }
}

const MONTHS: Partial<Record<BillingCycle, number>> = { MONTHLY: 1, QUARTERLY: 3, SEMI_ANNUAL: 6, ANNUAL: 12 };

function combinePrice(draft: RowDraft, priceBasis: ReadOptions["priceBasis"], isJVerein: boolean): void {
  const { values, helpers } = draft;
  if (helpers.individualPrice) values.priceCents = helpers.individualPrice;
  else if (helpers.individualPrice === 0) draft.report("ONCE", "individualPrice", "individualZero");
  const feePeriod = draft.column("priceCents")?.feePeriod;
  if (feePeriod && values.priceCents !== undefined) values.billingCycle ??= feePeriod;
  if (!values.priceCents || priceBasis === "PERIOD") return;
  const pricedMonths = priceBasis ? { MONTH: 1, YEAR: 12 }[priceBasis] : feePeriod && MONTHS[feePeriod];
  const target = helpers.individualPrice ? "individualPrice" : "priceCents";
  const months = values.billingCycle && MONTHS[values.billingCycle];
  if (!pricedMonths) {
    // JVerein's amounts are per month or per payment, depending on a setting that its files do not show.
    if (isJVerein && months && months > 1) draft.report("ONCE", target, "priceBasis");
  } else if (months) values.priceCents = share(values.priceCents, months, pricedMonths);
  else draft.report("ERROR", target, "priceNeedsCycle");
}

const COMBINED_LIMITS = [
  ["firstName", "fullName", 100],
  ["lastName", "fullName", 100],
  ["companyName", "lastName", 140],
  ["street", "street", 140],
  ["city", "postCodeAndCity", 100],
  ["notes", "notes", 5000],
] as const;

export function combine(draft: RowDraft, priceBasis: ReadOptions["priceBasis"], isJVerein: boolean): void {
  const { values, helpers } = draft;
  combinePerson(draft);
  combineContact(draft);
  combinePrice(draft, priceBasis, isJVerein);
  const oldAccount = (["accountNumber", "bankCode"] as const).find((target) => /[1-9]/.test(helpers[target] ?? ""));
  if (oldAccount && !values.iban) draft.report("WARNING", oldAccount, "accountWithoutIban");
  for (const [field, target, limit] of COMBINED_LIMITS) {
    if ((values[field]?.length ?? 0) > limit) draft.report("ERROR", target, "tooLong", { limit });
  }
}

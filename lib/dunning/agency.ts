import type { z } from "zod";
import { refuseWhilePaused } from "@/lib/billing/restore-pause";
import { audit, facts, type AuditAction } from "@/lib/core/audit";
import { fromDbDate, toDbDate } from "@/lib/core/dates";
import { conflict, found } from "@/lib/core/errors";
import type { Member } from "@/lib/core/generated/client";
import { groupBy, unique } from "@/lib/core/lists";
import { lockClub } from "@/lib/core/locks";
import { toEuros } from "@/lib/core/money";
import { clubOperation, type CsvColumn } from "@/lib/core/operation";
import { pageOf, type Page } from "@/lib/core/paging";
import type { ClubContext } from "@/lib/core/tenancy";
import { hasFullAddress } from "@/lib/documents/letterhead";
import { loadMember } from "@/lib/members/load-member";
import { loadClaims, type Claim } from "./claims";
import { pageOfRows, searchClaims } from "./payer-lists";
import { readyForAgency, totalOf } from "./rules";
import { agencyCaseOut, agencyClaimOut, agencySearchInput, handoverOut, payerInput } from "./schemas";
import type { AgencyClaimDto } from "./schemas";
import { readRules } from "./settings";

async function agencyClaims(context: ClubContext, input: z.output<typeof agencySearchInput>): Promise<Claim[]> {
  const claims = await searchClaims(context, input.query);
  const { levels } = await readRules(context);
  return [
    ...(input.handedOver === true ? [] : readyForAgency(claims, levels, context.today)),
    ...(input.handedOver === false ? [] : claims.filter((claim) => claim.handedOverOn)),
  ];
}

async function withPayers<Row extends { payerId: number }, Result>(
  { db }: ClubContext,
  page: Page<Row>,
  combine: (row: Row, payer: Member) => Result,
): Promise<Page<Result>> {
  const payers = await db.member.findMany({ where: { id: { in: unique(page.content.map((row) => row.payerId)) } } });
  const byId = new Map(payers.map((payer) => [payer.id, payer]));
  return { ...page, content: page.content.map((row) => combine(row, found(byId.get(row.payerId)))) };
}

export const listAgencyCases = clubOperation({
  name: "dunning.listAgencyCases",
  summary: "List the payers who are past the last level or handed over to a collection agency",
  route: { method: "GET", path: "/api/dunning/agency/cases" },
  permission: "BILLING_READ",
  input: agencySearchInput,
  output: pageOf(agencyCaseOut),
  example: {},
  csv: [
    { header: "dunning.fields.payer", value: (row) => row.payerName },
    { header: "dunning.fields.invoices", value: (row) => row.invoiceNumbers.join(", ") },
    { header: "dunning.fields.amount", type: "money", value: (row) => row.amount },
    { header: "dunning.fields.handedOverOn", type: "date", value: (row) => row.handedOverOn },
  ],
  async run(input, context) {
    const cases = groupBy(await agencyClaims(context, input), (claim) => `${claim.payerId} ${claim.handedOverOn}`);
    const rows = [...cases.values()].map((claims) => ({
      ...claims[0],
      invoiceNumbers: claims.map(({ number }) => number),
      amount: toEuros(totalOf(claims)),
    }));
    return withPayers(context, pageOfRows(rows, input), (row, payer) => ({
      ...row,
      hasAddress: hasFullAddress(payer),
    }));
  },
});

type Column = CsvColumn<AgencyClaimDto>;
const PERSON = [
  "memberNumber",
  "lastName",
  "firstName",
  "street",
  "postCode",
  "city",
  "country",
  "email",
  "phone",
] as const;

const CLAIM_COLUMNS: Column[] = [
  ...PERSON.map((field): Column => ({ header: `members.fields.${field}`, value: (row) => row[field] })),
  { header: "members.fields.dateOfBirth", type: "date", value: (row) => row.dateOfBirth },
  { header: "dunning.fields.number", value: (row) => row.number },
  { header: "billing.fields.description", value: (row) => row.description },
  { header: "billing.fields.issueDate", type: "date", value: (row) => row.issuedOn },
  { header: "dunning.fields.dueDate", type: "date", value: (row) => row.dueDate },
  { header: "dunning.fields.invoiced", type: "money", value: (row) => row.invoiced },
  { header: "dunning.fields.principal", type: "money", value: (row) => (row.isFee ? 0 : row.amount) },
  { header: "dunning.fields.fees", type: "money", value: (row) => (row.isFee ? row.amount : 0) },
  { header: "dunning.fields.notYetDue", type: "money", value: (row) => row.notYetDue },
  ...(["1", "2", "3", "4", "5"] as const).map((level, index): Column => ({
    header: `dunning.agency.remindedOn.${level}`,
    type: "date",
    value: (row) => row.remindedOn[index] ?? null,
  })),
  { header: "dunning.fields.handedOverOn", type: "date", value: (row) => row.handedOverOn },
];

export const listAgencyClaims = clubOperation({
  name: "dunning.listAgencyClaims",
  summary: "List what a collection agency needs, one row for each invoice or fee",
  route: { method: "GET", path: "/api/dunning/agency/claims" },
  permission: "BILLING_READ",
  input: agencySearchInput,
  output: pageOf(agencyClaimOut),
  example: {},
  csv: CLAIM_COLUMNS,
  run: async (input, context) =>
    withPayers(context, pageOfRows(await agencyClaims(context, input), input), (claim, payer) => ({
      ...payer,
      ...claim,
      dateOfBirth: fromDbDate(payer.dateOfBirth),
      invoiced: toEuros(claim.invoiced),
      amount: toEuros(claim.amount),
      notYetDue: toEuros(claim.notYetDue),
    })),
});

async function lockedClaimsOn(context: ClubContext, payerId: number): Promise<Claim[]> {
  await lockClub(context, "books");
  await loadMember(context, payerId);
  return loadClaims(context, { payerIds: [payerId] });
}

async function record(
  context: ClubContext,
  action: AuditAction,
  memberId: number,
  claims: Claim[],
): Promise<z.output<typeof handoverOut>> {
  const amount = toEuros(totalOf(claims));
  const changes = facts({ invoices: claims.map(({ number }) => number).join(", "), amount });
  await audit(context, { action, subjectId: memberId, memberId, changes });
  return { transactions: claims.length, amount };
}

export const handOver = clubOperation({
  name: "dunning.handOver",
  summary: "Mark a payer's invoices that are past the last level, and open fees, as handed over to an agency",
  description: "They stay owed, and are neither dunned nor debited any more. Nothing is sent to the agency.",
  route: { method: "POST", path: "/api/dunning/payers/{memberId}/handover" },
  permission: "BILLING_RUN",
  input: payerInput,
  output: handoverOut,
  example: { memberId: 1 },
  async run({ memberId }, context) {
    const { db, today } = context;
    await refuseWhilePaused(context);
    const claims = readyForAgency(await lockedClaimsOn(context, memberId), (await readRules(context)).levels, today);
    if (claims.length === 0) throw conflict("dunning.errors.nothingToHandOver");
    await db.handover.createMany({
      data: claims.map(({ id }) => ({ transactionId: id, handedOverOn: toDbDate(today) })),
    });
    return record(context, "dunning.handedOver", memberId, claims);
  },
});

export const undoHandover = clubOperation({
  name: "dunning.undoHandover",
  summary: "Take all of a payer's open invoices back from the agency",
  route: { method: "DELETE", path: "/api/dunning/payers/{memberId}/handover" },
  permission: "BILLING_RUN",
  input: payerInput,
  output: handoverOut,
  example: { memberId: 1 },
  async run({ memberId }, context) {
    const claims = (await lockedClaimsOn(context, memberId)).filter((claim) => claim.handedOverOn);
    if (claims.length === 0) throw conflict("dunning.errors.notHandedOver");
    await context.db.handover.deleteMany({ where: { transactionId: { in: claims.map(({ id }) => id) } } });
    return record(context, "dunning.handoverUndone", memberId, claims);
  },
});

import { z } from "zod";
import type { Prisma } from "@/lib/core/database";
import { toDbDate } from "@/lib/core/dates";
import { found } from "@/lib/core/errors";
import { eurosOut, id } from "@/lib/core/fields";
import { toEuros, type Cents } from "@/lib/core/money";
import { clubOperation, type CsvColumn } from "@/lib/core/operation";
import { filtersOf, orderBy, pageOf, pageWindow, pageWith, toPage, type Page } from "@/lib/core/paging";
import { remembered } from "@/lib/core/remembered";
import type { ClubContext } from "@/lib/core/tenancy";
import { loadMember } from "@/lib/members/load-member";
import { numberOrMemberFilter } from "@/lib/members/member-filter";
import {
  balanceOut,
  transactionDetailOut,
  transactionOut,
  transactionSearchInput,
  type TransactionDto,
} from "./schemas";
import { loadTransactionDetail, toTransactionDto, WITH_NAMES } from "./transaction-dto";

const SORT_COLUMNS = { issueDate: "issuedOn", amount: "amountCents", amountDue: "amountDueCents", statusCd: "status" };

const CSV_COLUMNS: CsvColumn<TransactionDto>[] = [
  { header: "billing.fields.number", value: (row) => row.number },
  { header: "billing.fields.issueDate", type: "date", value: (row) => row.issueDate },
  { header: "billing.fields.type", value: (row, t) => t(`billing.types.${row.typeCd}`) },
  { header: "billing.fields.member", value: (row) => row.memberName },
  { header: "billing.fields.payer", value: (row) => row.payerName },
  { header: "billing.fields.description", value: (row) => row.description },
  { header: "billing.fields.dueDate", type: "date", value: (row) => row.dueDate },
  { header: "billing.fields.amountNet", type: "money", value: (row) => row.amountNet },
  { header: "billing.fields.vatAmount", type: "money", value: (row) => row.vatAmount },
  { header: "billing.fields.amount", type: "money", value: (row) => row.amount },
  { header: "billing.fields.amountDue", type: "money", value: (row) => row.amountDue },
  { header: "billing.fields.status", value: (row, t) => t(`billing.statuses.${row.statusCd}`) },
];

type Search = z.output<typeof transactionSearchInput>;

async function transactionsListed(context: ClubContext, input: Search): Promise<Prisma.TransactionWhereInput> {
  const { club } = context;
  const { memberId, open } = input;
  return {
    organizationId: club.id,
    status: input.statusCd,
    type: input.typeCd,
    contractId: input.contractId,
    amountDueCents: open === undefined ? undefined : open ? { not: 0 } : 0,
    dueDate: { gte: toDbDate(input.dueFrom), lte: toDbDate(input.dueTo) },
    AND: [
      memberId ? { OR: [{ memberId }, { payerId: memberId }] } : {},
      await numberOrMemberFilter(context, input.query),
    ],
  };
}

/** A figure over the whole club is kept until a transaction changes. Narrower ones are many, and quick. */
function summarize<Value>(
  context: ClubContext,
  name: string,
  input: Search,
  compute: () => Promise<Value>,
): Promise<Value> {
  const { statusCd, typeCd, open } = input;
  if (filtersOf(input).some((filter) => !["statusCd", "typeCd", "open"].includes(filter))) return compute();
  return remembered(context, { name: [name, statusCd, typeCd, open].join(), tables: ["transactions"] }, compute);
}

/** Those of them with something due or credited, and the sum of that. Reads only the index of open transactions. */
export function tallyDue(context: ClubContext, input: Search): Promise<{ count: number; cents: Cents }> {
  return summarize(context, "due", input, async () => {
    const { _count, _sum } = await context.db.transaction.aggregate({
      where: { AND: [await transactionsListed(context, input), { amountDueCents: { not: 0 } }] },
      _count: true,
      _sum: { amountDueCents: true },
    });
    return { count: _count, cents: _sum.amountDueCents ?? 0 };
  });
}

async function countListed(context: ClubContext, input: Search, where: Prisma.TransactionWhereInput): Promise<number> {
  const { transaction } = context.db;
  if (filtersOf(input).length > 0) return summarize(context, "transactions", input, () => transaction.count({ where }));
  // Numbers have no gaps but those that were recorded after a restore.
  const [{ count }] = await context.db.$queryRaw<[{ count: number }]>`
    SELECT (last - (SELECT coalesce(sum(last_number - first_number + 1), 0) FROM number_gaps WHERE last_number < last))::integer AS count
    FROM (SELECT coalesce(max(number), 0) AS last FROM transactions WHERE organization_id = ${context.club.id}) latest`;
  return count;
}

export async function findTransactions(context: ClubContext, input: Search): Promise<Page<TransactionDto>> {
  const { db } = context;
  const where = await transactionsListed(context, input);
  const rows = await db.transaction.findMany({
    where,
    include: WITH_NAMES,
    orderBy: orderBy(input.sort, SORT_COLUMNS),
    ...pageWindow(input),
  });
  return toPage(rows.map(toTransactionDto), await countListed(context, input, where), input);
}

export const searchTransactions = clubOperation({
  name: "transactions.search",
  summary: "Search invoices and credit notes",
  route: { method: "GET", path: "/api/transactions" },
  permission: "TRANSACTION_READ",
  input: transactionSearchInput,
  output: pageWith(transactionOut, {
    totalAmountDue: eurosOut.meta({ description: "Over all pages; credit is deducted." }),
  }),
  example: { statusCd: "PENDING" },
  csv: CSV_COLUMNS,
  async run(input, context) {
    const { cents } = await tallyDue(context, input);
    return { ...(await findTransactions(context, input)), totalAmountDue: toEuros(cents) };
  },
});

export const listMemberTransactions = clubOperation({
  name: "transactions.listOfMember",
  summary: "List the transactions for a member and those that they pay for others",
  route: { method: "GET", path: "/api/transactions/member/{memberId}" },
  permission: "TRANSACTION_READ",
  input: transactionSearchInput.extend({ memberId: id("members") }),
  output: pageOf(transactionOut),
  example: { memberId: 1 },
  csv: CSV_COLUMNS,
  async run(input, context) {
    await loadMember(context, input.memberId);
    return findTransactions(context, input);
  },
});

export const getTransaction = clubOperation({
  name: "transactions.get",
  summary: "Get a transaction with its lines, attempts and ledger entries",
  route: { method: "GET", path: "/api/transactions/{id}" },
  permission: "TRANSACTION_READ",
  input: z.object({ id: id("transactions") }),
  output: transactionDetailOut,
  example: { id: 1 },
  run: (input, context) => loadTransactionDetail(context, input.id),
});

type Balance = z.output<typeof balanceOut>;

/** One for each id, in their order. */
export async function balancesOf({ db }: ClubContext, memberIds: number[]): Promise<Balance[]> {
  const rows = await db.$queryRaw<{ id: number; own: bigint; count: number; others: bigint }[]>`
    SELECT m.id, sums.* FROM unnest(${memberIds}::integer[]) WITH ORDINALITY m(id, place) CROSS JOIN LATERAL (
      SELECT coalesce(sum(amount_due_cents) FILTER (WHERE payer_id = m.id), 0) AS own,
             count(*) FILTER (WHERE payer_id = m.id AND amount_due_cents > 0)::integer AS count,
             coalesce(sum(amount_due_cents) FILTER (WHERE payer_id <> m.id), 0) AS others
      FROM transactions WHERE member_id = m.id OR payer_id = m.id) sums
    ORDER BY m.place`;
  return rows.map(({ id, own, count, others }) => ({
    memberId: id,
    outstandingBalance: toEuros(own),
    openTransactionCount: count,
    owedByPayer: toEuros(others),
  }));
}

export async function balanceOf(context: ClubContext, memberId: number): Promise<Balance> {
  return found((await balancesOf(context, [memberId]))[0]);
}

export const getMemberBalance = clubOperation({
  name: "transactions.balanceOfMember",
  summary: "Get what a member owes",
  route: { method: "GET", path: "/api/transactions/member/{memberId}/balance" },
  permission: "TRANSACTION_READ",
  input: z.object({ memberId: id("members") }),
  output: balanceOut,
  example: { memberId: 1 },
  async run({ memberId }, context) {
    await loadMember(context, memberId);
    return balanceOf(context, memberId);
  },
});

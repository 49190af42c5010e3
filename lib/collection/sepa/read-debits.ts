import { Prisma } from "@/lib/core/database";
import { toEuros } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import { pageOf, pageWindow, toPage } from "@/lib/core/paging";
import { membersMatching } from "@/lib/members/search-members";
import { DEBITS_IN_FILES, IS_OUTDATED } from "./outcomes";
import { loadBatch, WITHOUT_EMAIL } from "./read-batches";
import { debitOut, debitSearchInput, fileStateOf, type DebitDto } from "./schemas";

const FILTERS = {
  OPEN: Prisma.sql`is_open(a.state)`,
  PAID: Prisma.sql`a.state = 'PAID'`,
  RETURNED: Prisma.sql`a.state = 'RETURNED'`,
  OUTDATED: IS_OUTDATED,
  WITHOUT_EMAIL,
};

export const searchDebits = clubOperation({
  name: "sepa.searchDebits",
  summary: "List the debits in a SEPA file",
  route: { method: "GET", path: "/api/billing/sepa-exports/{id}/debits" },
  permission: "BILLING_READ",
  input: debitSearchInput,
  output: pageOf(debitOut),
  example: { id: 1 },
  csv: [
    { header: "sepa.fields.payer", value: (row) => row.payerName },
    { header: "sepa.fields.invoice", value: (row) => row.transactionNumber },
    { header: "mandates.fields.mandateReference", value: (row) => row.mandateReference },
    { header: "sepa.fields.endToEndId", value: (row) => row.endToEndId },
    { header: "sepa.fields.collectionDate", type: "date", value: (row) => row.collectionDate },
    { header: "sepa.fields.amount", type: "money", value: (row) => row.amount },
    { header: "common.status", value: (row, t) => t(`sepa.state.${fileStateOf(row.state)}`) },
    // With these, the export is all that a pre-notification by letter needs.
    { header: "mandates.fields.creditorId", value: (row) => row.creditorId },
    { header: "members.fields.street", value: (row) => row.street },
    { header: "members.fields.postCode", value: (row) => row.postCode },
    { header: "members.fields.city", value: (row) => row.city },
    { header: "members.fields.country", value: (row) => row.country },
  ],
  async run({ id, query, only, ...paging }, context) {
    const { db } = context;
    await loadBatch(context, id);
    const payers =
      query && (await db.member.findMany({ where: await membersMatching(context, query), select: { id: true } }));
    const rows = Prisma.sql`
      ${DEBITS_IN_FILES} JOIN transactions t ON t.id = a.transaction_id JOIN members payer ON payer.id = t.payer_id
      JOIN mandates mandate ON mandate.id = a.mandate_id
      WHERE b.id = ${id} AND ${only ? FILTERS[only] : true}
        AND ${payers ? Prisma.sql`payer.id = ANY(${payers.map((payer) => payer.id)}::integer[])` : true}`;
    const { skip, take } = pageWindow(paging);
    const debits = await db.$queryRaw<DebitDto[]>`
      SELECT a.id, t.id AS "transactionId", t.number AS "transactionNumber", payer.id AS "payerId",
        payer.first_name || ' ' || payer.last_name AS "payerName", coalesce(a.former_iban, mandate.iban_masked) AS iban,
        payer.street, payer.post_code AS "postCode", payer.city, payer.country, b.creditor_id AS "creditorId",
        mandate.reference AS "mandateReference", a.provider_id AS "endToEndId", a.amount_cents AS amount,
        a.collection_date::text AS "collectionDate", a.state::text, ${IS_OUTDATED} AS outdated
      FROM ${rows} ORDER BY payer.last_name, payer.first_name, a.id OFFSET ${skip} LIMIT ${take}`;
    const [{ total }] = await db.$queryRaw<[{ total: number }]>`SELECT count(*)::integer AS total FROM ${rows}`;
    return toPage(
      debits.map((debit) => ({ ...debit, amount: toEuros(debit.amount) })),
      total,
      paging,
    );
  },
});

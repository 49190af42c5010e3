import { z } from "zod";
import { explainFailure } from "@/lib/core/call-failures";
import type { AttemptMethod } from "@/lib/core/generated/enums";
import { toEuros } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import { pageOf, pageWindow, toPage } from "@/lib/core/paging";
import { remembered } from "@/lib/core/remembered";
import type { ClubContext } from "@/lib/core/tenancy";
import { bankReturnCode, RETURN_REASONS } from "@/lib/mandates/return-reasons";
import { duplicatesOf } from "@/lib/members/merged";
import { entriesSql, sourcesOfEntries } from "./entries-sql";
import { attentionInput, attentionOut, attentionSummaryOut } from "./schemas";
import type { AttentionEntry, AttentionKind, Remedy } from "./schemas";

const REMEDIES_BY_KIND: Record<AttentionKind, Remedy[]> = {
  UNKNOWN_OUTCOME: ["CHECK_ATTEMPT", "CONFIRM_NOT_ARRIVED"],
  DEBIT_DECLINED: ["COLLECT_AGAIN", "ADD_MANDATE"],
  DEBIT_RETURNED: ["COLLECT_AGAIN", "OPEN_INVOICE"],
  CLAIM_CLOSED: ["OPEN_INVOICE"],
  MANDATE_NEEDED: ["ADD_MANDATE", "EDIT_MEMBER"],
  MERGED_DEBT: ["OPEN_INVOICE"],
  MERGED_CREDIT: ["OPEN_MEMBER"],
  FILE_WAITING: ["OPEN_FILE"],
  FILE_NOT_BOOKED: ["OPEN_BANK", "OPEN_FILE"],
  BANK_ENTRIES_OPEN: ["OPEN_BANK"],
  DISCARDED_FILE_COLLECTED: ["OPEN_FILE", "DISMISS"],
  APPLICATION_WAITING: ["OPEN_APPLICATIONS"],
  DECLARATION_UNMATCHED: ["OPEN_DECLARATIONS"],
  ERASURE_REQUESTED: ["OPEN_PRIVACY"],
  JOB_FAILED: ["RETRY_JOB", "DISMISS"],
  AUTOMATIC_RUN_FAILED: ["OPEN_BILLING", "DISMISS"],
  CONTRACT_NOT_BILLED: ["OPEN_BILLING", "DISMISS"],
  PAYER_REFUSED: ["EDIT_MEMBER", "UPDATE_PAYER", "DISMISS"],
  PROVIDER_UNAVAILABLE: ["CHECK_CONNECTION", "DISMISS"],
  CANCELLED_BY_PROVIDER: ["DISMISS"],
  UNKNOWN_STATUS: ["DISMISS"],
  DEBIT_NOT_STOPPED: ["DISMISS"],
  REDUCTION_UNCLEAR: ["DISMISS"],
  DEBIT_DIFFERS: ["DISMISS"],
  STATEMENT_DIFFERS: ["OPEN_BILLING", "DISMISS"],
  SECOND_DEBIT: ["DISMISS"],
  CARD_NEEDED: ["OPEN_MEMBER"],
  CARD_EXPIRING: ["OPEN_MEMBER", "DISMISS"],
  PROVIDER_PAYMENT_UNMATCHED: ["OPEN_PROVIDER", "DISMISS"],
  CHARGEBACK_UNMATCHED: ["OPEN_PROVIDER", "DISMISS"],
  REFUND_UNCLEAR: ["OPEN_INVOICE", "DISMISS"],
  PAID_TWICE: ["OPEN_INVOICE", "DISMISS"],
  HELD_AFTER_RESTORE: ["OPEN_INVOICE"],
};

type Row = Omit<AttentionEntry, "since" | "amount" | "remedies" | "returnCode"> & {
  since: Date;
  amount: bigint | null;
  method: AttemptMethod | null;
  /** The collector that is chosen now has refused to take the claim again. */
  isFinal: boolean | null;
};

function remediesFor(row: Row): Pick<AttentionEntry, "remedies" | "returnCode"> {
  const { kind, detail, obstacle, attemptId, method } = row;
  const returnCode = method && bankReturnCode({ method, reason: detail });
  if (kind === "MANDATE_NEEDED" && obstacle === "ADDRESS_NEEDED")
    return { remedies: ["EDIT_MEMBER"], returnCode: null };
  if (kind === "MERGED_DEBT" && attemptId) return { remedies: REMEDIES_BY_KIND[kind], returnCode };
  if (kind === "DEBIT_DECLINED" && row.isFinal) return { remedies: ["OPEN_INVOICE"], returnCode: null };
  if (kind === "DEBIT_DECLINED" && method === "CARD")
    return { remedies: ["COLLECT_AGAIN", "OPEN_MEMBER"], returnCode: null };
  if (kind !== "DEBIT_RETURNED") return { remedies: REMEDIES_BY_KIND[kind], returnCode: null };
  const isOver = row.isFinal || (returnCode && RETURN_REASONS[returnCode].retry === "NEVER");
  if (isOver || (obstacle && method !== "DIRECT_DEBIT")) return { remedies: ["OPEN_INVOICE"], returnCode };
  return { remedies: obstacle ? ["ADD_MANDATE", "OPEN_INVOICE"] : REMEDIES_BY_KIND[kind], returnCode };
}

export const listAttention = clubOperation({
  name: "attention.list",
  summary: "List all that needs a person, the most urgent first",
  route: { method: "GET", path: "/api/attention" },
  permission: "BILLING_READ",
  input: attentionInput,
  output: pageOf(attentionOut),
  example: {},
  csv: [
    { header: "attention.fields.kind", value: (row, t) => t(`attention.kinds.${row.kind}.title`) },
    { header: "attention.fields.member", value: (row) => row.memberName },
    { header: "attention.fields.transaction", value: (row) => row.transactionNumber },
    { header: "attention.fields.amount", type: "money", value: (row) => row.amount },
    {
      header: "attention.fields.detail",
      value: (row, t) =>
        row.returnCode
          ? t(`collection.returnCode.${row.returnCode}`)
          : row.obstacle
            ? t(`mandates.obstacles.${row.obstacle}`)
            : row.detail && explainFailure(row.detail, t),
    },
  ],
  async run(input, context) {
    const { kind = null, memberId = null } = input;
    const { skip, take } = pageWindow(input);
    const records = memberId === null ? [] : [memberId, ...(await duplicatesOf(context, memberId))];
    const entries = await entriesSql(context);
    const rows = await context.db.$queryRaw<Row[]>`
      SELECT e.key, e.kind, e.since, e.member_id AS "memberId", m.first_name || ' ' || m.last_name AS "memberName",
             e.transaction_id AS "transactionId", t.number AS "transactionNumber", e.attempt_id AS "attemptId",
             a.reference, e.notice_id AS "noticeId", e.amount, e.obstacle, e.job, e.detail, e.batch_id AS "sepaExportId",
             a.method::text, a.resubmit_refused AND a.collector = (SELECT collector FROM organization_settings) AS "isFinal",
             CASE WHEN e.kind = 'PROVIDER_UNAVAILABLE' THEN (SELECT split_part(subject, ':', 1) FROM notices WHERE id = e.notice_id)
                  WHEN e.kind IN ('PROVIDER_PAYMENT_UNMATCHED', 'CHARGEBACK_UNMATCHED') THEN 'FINION'
                  ELSE a.collector::text END AS collector
      FROM (${entries}) e
      LEFT JOIN members m ON m.id = e.member_id
      LEFT JOIN transactions t ON t.id = e.transaction_id
      LEFT JOIN collection_attempts a ON a.id = e.attempt_id
      WHERE e.kind = coalesce(${kind}, e.kind) AND (${memberId}::integer IS NULL OR e.member_id = ANY(${records}::integer[]))
      ORDER BY e.urgency, e.since, e.key OFFSET ${skip} LIMIT ${take}`;
    const [{ total }] = await context.db.$queryRaw<[{ total: number }]>`
      SELECT count(*)::integer AS total FROM (${entries}) e
      WHERE e.kind = coalesce(${kind}, e.kind) AND (${memberId}::integer IS NULL OR e.member_id = ANY(${records}::integer[]))`;
    const content = rows.map((row) => ({
      ...row,
      since: row.since.toISOString(),
      amount: row.amount === null ? null : toEuros(row.amount),
      ...remediesFor(row),
    }));
    return toPage(content, total, input);
  },
});

/** The most urgent kind comes first. */
export async function attentionByKind(context: ClubContext): Promise<z.output<typeof attentionSummaryOut>> {
  const figure = { name: "attention", ...(await sourcesOfEntries(context)) };
  const kinds = await remembered(
    context,
    figure,
    async () => context.db.$queryRaw<{ kind: AttentionKind; count: number }[]>`
      SELECT kind, count(*)::integer AS count FROM (${await entriesSql(context)}) e GROUP BY kind ORDER BY min(urgency), kind`,
  );
  return { total: kinds.reduce((total, { count }) => total + count, 0), kinds };
}

export const countAttention = clubOperation({
  name: "attention.count",
  summary: "Count the attention list's entries by kind",
  route: { method: "GET", path: "/api/attention/summary" },
  permission: "BILLING_READ",
  input: z.object({}),
  output: attentionSummaryOut,
  example: {},
  run: (_input, context) => attentionByKind(context),
});

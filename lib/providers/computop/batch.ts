// Batch files are lines of comma-separated values without any quoting.
import type { IsoDate } from "@/lib/core/dates";
import { sum, type Cents } from "@/lib/core/money";
import type { Account } from "../collector";
import { cleanText, explain, resultOf, type Result } from "./codes";
import { accountFields, mandateFields, statementLines } from "./direct-debit";
import { checked, compactDate, dottedDate, freeText, type Fields } from "./formats";
import { DEBIT_ABILITIES, type ComputopOptions } from "./options";
import { worded, type Speaking } from "./reasons";
import type { MandateUse, SequenceType } from "./types";

export type BatchRecord = { amount: Cents; transId: string; invoiceNumber: number | null } & (
  | { type: "EDD"; action: "Sale" | "Authorize"; account: Account; sequence: SequenceType; description: string }
  | {
      type: "EDD";
      action: "CreditEx";
      account: Pick<Account, "holder" | "iban" | "bic" | "bankName">;
      description: string;
    }
  | { type: "EDD"; action: "Capture"; payId: string; mandate: MandateUse }
  | { type: "EDD"; action: "Credit" | "Reverse"; payId: string }
  | { type: "AFTERPAY"; action: "Capture" | "Credit" | "Reverse"; payId: string; paymentAmount: Cents }
);

export interface BatchResult {
  type: BatchRecord["type"];
  action: BatchRecord["action"];
  amount: Cents;
  transId: string;
  /** Null for a new payment, whose PayID only an inquiry gives. */
  payId: string | null;
  result: Result;
  code: string | null;
  reason: string | null;
}

function detailsOf(record: BatchRecord): Fields {
  if ("payId" in record) return { PayID: record.payId, ...("mandate" in record && mandateFields(record.mandate)) };
  const [OrderDesc1, OrderDesc2] = statementLines(withoutCommas(freeText(record.description, 384))).map(withoutFormula);
  const AccBankName = withoutFormula(withoutCommas(freeText(record.account.bankName, 20)));
  const fields = { ...accountFields(record.account), AccBankName, OrderDesc1, OrderDesc2 };
  if (record.action === "CreditEx") return fields;
  const { mandateReference: reference, signedOn } = record.account;
  return { ...fields, ...mandateFields({ reference, signedOn, sequence: record.sequence }) };
}

function withoutCommas(text: string): string {
  return text.replace(/ *,[ ,]*/g, " ").trim();
}

/** The file may be opened in a spreadsheet on its way. A lone "-" stands for an empty line and stays. */
function withoutFormula(text: string): string {
  return text.replace(/^[ +\-@]+(?=.)/, "");
}

function fieldsOf(record: BatchRecord): Fields {
  const { type, action, amount, transId, invoiceNumber } = record;
  return {
    type,
    action,
    Amount: amount,
    Currency: "EUR",
    TransID: transId,
    RefNr: invoiceNumber,
    ...detailsOf(record),
  };
}

function problemOf(options: ComputopOptions & Speaking, record: BatchRecord): string | null {
  const { debitConnection } = options;
  const { type, action } = record;
  if (type === "AFTERPAY" && record.amount !== record.paymentAmount) return worded(options, "noParts");
  const needsDirect = action === "Reverse" || action === "CreditEx";
  const needsCapture = action === "Authorize" || action === "Capture";
  const isLacking = needsDirect
    ? debitConnection !== "DIRECT"
    : needsCapture && !DEBIT_ABILITIES[debitConnection].capture;
  if (type === "EDD" && isLacking) return worded(options, "noAction", { action });
  const request = checked(options, fieldsOf(record));
  if (request.kind === "refused") return request.reason;
  const [withComma] = request.pairs.find(([, value]) => value.includes(",")) ?? [];
  return withComma ? worded(options, "comma", { name: withComma }) : null;
}

/** `counter` starts at 1 each day. A file has no dates of collection: Paygate carries it out when it arrives. */
export function writeBatch(
  options: ComputopOptions & Speaking,
  {
    date,
    counter,
    channel,
    records,
  }: { date: IsoDate; counter: number; channel: "SFTP" | "UPLOAD"; records: BatchRecord[] },
): { kind: "file"; name: string; content: Buffer } | { kind: "refused"; reason: string; index: number | null } {
  if (records.length === 0) return { kind: "refused", reason: worded(options, "nothingToWrite"), index: null };
  if (counter < 1 || counter > 999) return { kind: "refused", reason: worded(options, "tooManyFiles"), index: null };
  for (const [index, record] of records.entries()) {
    const reason = problemOf(options, record);
    if (reason) return { kind: "refused", reason, index };
  }
  const { merchantId, batchVersion, batchDateFormat } = options;
  const hasPayments = records.some(({ action }) => action === "Sale" || action === "Authorize");
  const version = hasPayments ? `${batchVersion}.1` : batchVersion;
  const lines = [
    ["HEAD", merchantId, batchDateFormat === "YYYYMMDD" ? compactDate(date) : dottedDate(date), version],
    ...records.map((record) => Object.values(fieldsOf(record))),
    ["FOOT", records.length, sum(records.map(({ amount }) => amount))],
  ];
  const number = String(counter).padStart(3, "0");
  return {
    kind: "file",
    name: `T${compactDate(date)}${channel === "SFTP" ? number + merchantId : merchantId + number}.dat`,
    content: Buffer.from(lines.map((cells) => `${cells.join(",")}\r\n`).join(""), "latin1"),
  };
}

const ACTIONS = ["Sale", "Authorize", "CreditEx", "Capture", "Credit", "Reverse"] as const;

// RefNr and the mandate are optional, and some versions leave out the Code, so the verdict is read from the end.
function readRecord(options: Speaking, cells: string[]): BatchResult | null {
  const [type, name, amount = "", currency, transId, ...rest] = cells;
  const action = ACTIONS.find((each) => each === name);
  const code = /^\d[0-9A-Z]{7}$/.test(rest.at(-1) ?? "") ? (rest.pop() ?? null) : null;
  const status = rest.pop() ?? "";
  if (!/^(OK|FAILED|AUTHORIZED|PENDING|[A-Z]+_REQUEST)$/.test(status) || !/^\d{1,10}$/.test(amount)) return null;
  const byStatus = status === "FAILED" ? "failure" : /^(OK|AUTHORIZED)$/.test(status) ? "success" : "pending";
  const result = code ? resultOf(code) : byStatus;
  if ((type !== "EDD" && type !== "AFTERPAY") || !action || currency !== "EUR" || !transId || !result) return null;
  const hasPayId = action === "Capture" || action === "Credit" || action === "Reverse";
  const payId = (hasPayId && rest.slice(0, 2).find((cell) => /^[0-9a-z]{32}$/i.test(cell))) || null;
  const reason = result !== "failure" ? null : code ? explain(options, code).reason : worded(options, "recordRefused");
  return { type, action, amount: Number(amount), transId, payId, result, code, reason };
}

// A spreadsheet that has opened the file may have left its own separators, quotes and empty cells.
function rowsOf(content: Uint8Array): string[][] {
  const text = Buffer.from(content)
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "");
  const separator = /HEAD"?([,;\t])/.exec(text)?.[1] ?? ",";
  return text
    .split(/[\r\n]+/)
    .map((line) => line.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")))
    .map((cells) => cells.slice(0, cells.findLastIndex(Boolean) + 1))
    .filter((cells) => cells.length > 0);
}

export function readBatchResponse(
  options: ComputopOptions & Speaking,
  content: Uint8Array,
): { kind: "results"; results: BatchResult[] } | { kind: "refused"; reason: string } {
  const refused = (reason: string): { kind: "refused"; reason: string } => ({ kind: "refused", reason });
  const [head = [], ...lines] = rowsOf(content);
  const foot = lines.pop() ?? [];
  if (head[0] !== "HEAD" || foot[0] !== "FOOT") return refused(worded(options, "noBatch"));
  if (head[1] !== options.merchantId)
    return refused(worded(options, "otherMerchant", { merchantId: cleanText(head[1] ?? "") }));
  const records = lines.map((cells) => readRecord(options, cells));
  if (records.includes(null))
    return refused(worded(options, "unreadableRecord", { position: records.indexOf(null) + 1 }));
  const results = records.filter((record) => record !== null);
  const addsUp = Number(foot[1]) === results.length && Number(foot[2]) === sum(results.map(({ amount }) => amount));
  return addsUp ? { kind: "results", results } : refused(worded(options, "wrongFoot"));
}

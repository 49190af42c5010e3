// A stand-in for the club's bank: it writes camt statements.
import type { ReceivedBlock, ReceivedDebit } from "./debit-file";

export interface Payment extends Partial<ReceivedDebit> {
  /** Euros; negative when money leaves the account. */
  amount: number;
  returned?: { reason: string; original?: number; fee?: number };
}

export interface Posting extends Payment {
  date: string;
  bankReference?: string;
  blockId?: string;
  isCollection?: boolean;
  isPending?: boolean;
  isReversal?: boolean;
  valueDate?: string;
  currency?: string;
  /** The payments of a collective booking. */
  items?: Payment[];
}

export interface Layout {
  iban: string;
  kind?: "052" | "053" | "054";
  version?: "02" | "04" | "08";
}

export function creditFor({ id, date, sum }: ReceivedBlock): Posting {
  return { date, amount: sum, blockId: id, isCollection: true };
}

export function returnOf(debit: ReceivedDebit, date: string, reason: string, fee = 0): Posting {
  return { ...debit, date, amount: -(debit.amount + fee), returned: { reason, original: debit.amount, fee } };
}

const FRAMES = {
  "052": ["BkToCstmrAcctRpt", "Rpt"],
  "053": ["BkToCstmrStmt", "Stmt"],
  "054": ["BkToCstmrDbtCdtNtfctn", "Ntfctn"],
};

/** Nothing without content. `A/B` nests. */
function tag(path: string, ...content: (string | false | undefined)[]): string {
  const inner = content.filter(Boolean).join("");
  return inner && path.split("/").reduceRight((xml, name) => `<${name}>${xml}</${name}>`, inner);
}

function escaped(text: string | undefined): string | undefined {
  return text?.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function amountOf(euros: number | undefined, currency = "EUR"): string {
  return euros === undefined ? "" : `<Amt Ccy="${currency}">${Math.abs(euros).toFixed(2)}</Amt>`;
}

function markOf(euros: number): string {
  return tag("CdtDbtInd", euros < 0 ? "DBIT" : "CRDT");
}

function detailsOf(payment: Payment, version: string, currency?: string): string {
  const { amount, returned } = payment;
  const party = amount > 0 || returned ? "Dbtr" : "Cdtr";
  const isOld = version === "02";
  return tag(
    "TxDtls",
    tag("Refs", tag("EndToEndId", payment.endToEndId ?? "NOTPROVIDED"), tag("MndtId", payment.mandateId)),
    !isOld && amountOf(amount, currency) + markOf(amount),
    tag("AmtDtls", tag("InstdAmt", amountOf(returned?.original)), isOld && tag("TxAmt", amountOf(amount, currency))),
    tag(isOld ? "Chrgs" : "Chrgs/Rcrd", amountOf(returned?.fee || undefined)),
    tag(
      "RltdPties",
      tag(version === "08" ? `${party}/Pty/Nm` : `${party}/Nm`, escaped(payment.name)),
      tag(`${party}Acct/Id/IBAN`, payment.iban),
    ),
    tag("RmtInf/Ustrd", escaped(payment.text)),
    tag("RtrInf/Rsn/Cd", returned?.reason),
  );
}

function entryOf(posting: Posting, version: string): string {
  const { amount, currency, isCollection, returned } = posting;
  const payments =
    posting.items ?? (isCollection || !(posting.name ?? posting.mandateId ?? posting.endToEndId) ? [] : [posting]);
  const code = isCollection ? "NCOL+192" : returned ? "NDDT+109" : amount > 0 ? "NTRF+166" : "NTRF+116";
  return tag(
    "Ntry",
    amountOf(amount, currency) + markOf(amount),
    posting.isReversal && tag("RvslInd", "true"),
    tag(version === "08" ? "Sts/Cd" : "Sts", posting.isPending ? "PDNG" : "BOOK"),
    tag("BookgDt/Dt", posting.date),
    tag("ValDt/Dt", posting.valueDate),
    tag("AcctSvcrRef", posting.bankReference),
    tag("BkTxCd/Prtry", tag("Cd", code), tag("Issr", "DK")),
    tag(
      "NtryDtls",
      tag("Btch/PmtInfId", posting.blockId),
      ...payments.map((each) => detailsOf(each, version, currency)),
    ),
    payments.length === 0 && tag("AddtlNtryInf", escaped(posting.text) ?? "SAMMELBUCHUNG"),
  );
}

export function writeCamt({ iban, kind = "053", version = "08" }: Layout, postings: Posting[]): string {
  const day = postings.at(-1)?.date ?? "2000-01-01";
  const created = tag("CreDtTm", `${day}T22:00:00Z`);
  const balance = (type: string, euros: number): string =>
    tag("Bal", tag("Tp/CdOrPrtry/Cd", type), amountOf(euros), markOf(euros), tag("Dt/Dt", day));
  const moved = postings.reduce((total, { amount, isPending }) => total + (isPending ? 0 : amount), 0);
  const [root = "", report = ""] = FRAMES[kind];
  const body = tag(
    report,
    tag("Id", day) + created + tag("Acct/Id/IBAN", iban),
    kind !== "054" && balance("OPBD", 5000) + balance("CLBD", 5000 + moved),
    ...postings.map((posting) => `\n${entryOf(posting, version)}`),
  );
  const namespace = `urn:iso:std:iso:20022:tech:xsd:camt.${kind}.001.${version}`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<Document xmlns="${namespace}">${tag(root, tag("GrpHdr", tag("MsgId", day), created), body)}</Document>\n`;
}

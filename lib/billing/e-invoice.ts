import { z } from "zod";
import { conflict } from "@/lib/core/errors";
import { id } from "@/lib/core/fields";
import { downloadOut, type Download } from "@/lib/core/files";
import { sum, type Cents } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import type { ClubContext } from "@/lib/core/tenancy";
import { hasFullAddress } from "@/lib/documents/letterhead";
import { crossIndustryInvoice, vatIdOf } from "./cross-industry-invoice";
import { loadInvoiceFacts, type InvoiceFacts } from "./invoice-facts";
import { paymentTermsOf } from "./invoice-payment";

const XML = "application/xml";

function requireClubData({ sender, lines, exemption }: InvoiceFacts): void {
  const missing = {
    address: !hasFullAddress(sender),
    taxId: !sender.taxNumber && !vatIdOf(sender),
    exemption: !exemption && lines.some((line) => line.vatRate === 0),
  };
  if (!Object.values(missing).includes(true)) return;
  const flags = Object.entries(missing).map(([name, isMissing]) => [name, String(isMissing)] as const);
  throw conflict("documents.errors.clubDataMissing", Object.fromEntries(flags));
}

/** Money only. A credit note reaches the buyer's books as a document of its own, and would count twice. */
async function paidOn({ db }: ClubContext, { row }: InvoiceFacts): Promise<Cents> {
  const entries = await db.ledgerEntry.findMany({
    where: { transactionId: row.id, reason: { in: ["PAYMENT", "COLLECTION", "RETURN"] } },
  });
  const on = (side: "debit" | "credit"): Cents =>
    sum(entries.filter((entry) => entry[side] === "RECEIVABLES").map((entry) => entry.amountCents));
  return Math.max(0, Math.min(row.amountCents, on("credit") - on("debit")));
}

async function eInvoiceFile(context: ClubContext, transactionId: number): Promise<Download & { body: Buffer }> {
  const invoice = await loadInvoiceFacts(context, transactionId);
  if ((invoice.corrected ?? invoice.row).type === "OPENING_BALANCE") throw conflict("billing.errors.noInvoice");
  requireClubData(invoice);
  const xml = crossIndustryInvoice(invoice, await paymentTermsOf(context, invoice), await paidOn(context, invoice));
  return { fileName: `${invoice.title}.xml`, contentType: XML, body: Buffer.from(xml) };
}

export const downloadEInvoice = clubOperation({
  name: "documents.eInvoice",
  summary: "Download an invoice or credit note as an EN 16931 e-invoice (CII)",
  description: "Answers 409 and names what is missing if the club has no address, tax number or reason for 0 % VAT.",
  route: { method: "GET", path: "/api/documents/e-invoice/{transactionId}", download: XML },
  permission: "TRANSACTION_READ",
  input: z.object({ transactionId: id("transactions") }),
  output: downloadOut,
  example: { transactionId: 1 },
  run: ({ transactionId }, context) => eInvoiceFile(context, transactionId),
});

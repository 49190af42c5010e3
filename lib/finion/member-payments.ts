import { z } from "zod";
import { openInvoicesOf, spread, type Part } from "@/lib/banking/match-transfers";
import { balanceOf } from "@/lib/billing/read-transactions";
import { audit, facts } from "@/lib/core/audit";
import type { Prisma } from "@/lib/core/database";
import { fromDbDate } from "@/lib/core/dates";
import { conflict, found, invalidField } from "@/lib/core/errors";
import { fullName } from "@/lib/core/format";
import type { FinionMemberPayment } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { sum, toEuros, type Cents } from "@/lib/core/money";
import { clubOperation, clubProcess } from "@/lib/core/operation";
import { pageOf, pageWindow, toPage } from "@/lib/core/paging";
import { rehearseIf } from "@/lib/core/rehearsal";
import { transact, type ClubContext } from "@/lib/core/tenancy";
import { maskIban } from "@/lib/mandates/bank-account";
import { loadMember } from "@/lib/members/load-member";
import { readMemberPayment } from "@/lib/providers/finion/account";
import { answered, connectFinion } from "./connection";
import { invoiceLinks, invoicesMatching } from "./invoice-links";
import { bookingOut, bookMemberPaymentInput, listInput, memberPaymentIdInput, memberPaymentOut } from "./schemas";
import { closePayment } from "./take-in-payment";

async function loadPayment({ db }: ClubContext, id: number): Promise<FinionMemberPayment> {
  return found(await db.finionMemberPayment.findUnique({ where: { id } }));
}

async function lockUnbooked(context: ClubContext, id: number): Promise<FinionMemberPayment> {
  await lockClub(context, "books");
  const payment = await loadPayment(context, id);
  if (payment.status === "BOOKED") throw conflict("finion.errors.alreadyBooked");
  return payment;
}

/** A debit under way cannot be stopped at Finion, so its invoice is left to it. What is over becomes credit. */
async function partsFor(context: ClubContext, payerId: number, amount: Cents): Promise<Part[]> {
  const open = await openInvoicesOf(context, [payerId], context.today);
  const parts = spread(
    amount,
    open.filter(({ status }) => status !== "SUBMITTED"),
  );
  const surplus = amount - sum(parts.map((part) => part.amount));
  if (surplus === 0) return parts;
  const last = parts.pop();
  if (last) return [...parts, { ...last, amount: last.amount + surplus }];
  const invoice = await context.db.transaction.findFirst({
    where: { payerId, amountCents: { gt: 0 } },
    orderBy: [{ amountDueCents: "asc" }, { id: "desc" }],
  });
  if (!invoice) throw invalidField("memberId", "finion.errors.noInvoice");
  return [{ transactionId: invoice.id, amount }];
}

async function describeBooking(
  context: ClubContext,
  payerId: number,
  parts: Part[],
): Promise<z.output<typeof bookingOut>> {
  const invoices = await context.db.transaction.findMany({
    where: { id: { in: parts.map(({ transactionId }) => transactionId) } },
  });
  return {
    parts: parts.map(({ transactionId, amount }) => {
      const { id, number, description } = found(invoices.find((invoice) => invoice.id === transactionId));
      return { id, number, description, amount: toEuros(amount) };
    }),
    payerName: fullName(await loadMember(context, payerId)),
    payerBalance: (await balanceOf(context, payerId)).outstandingBalance,
  };
}

async function paymentsMatching(context: ClubContext, query: string): Promise<Prisma.FinionMemberPaymentWhereInput> {
  const { db } = context;
  const booked = await db.finionMemberPayment.findMany({
    select: { transactionId: true },
    distinct: ["transactionId"],
  });
  const invoices = await db.transaction.findMany({
    where: {
      id: { in: booked.flatMap(({ transactionId }) => transactionId ?? []) },
      ...(await invoicesMatching(context, query)),
    },
    select: { id: true },
  });
  return { OR: [{ reference: query }, { transactionId: { in: invoices.map(({ id }) => id) } }] };
}

export const listMemberPayments = clubOperation({
  name: "finion.listMemberPayments",
  summary: "List the transfers that members have made to Finion Capital, open ones first",
  route: { method: "GET", path: "/api/finion/member-payments" },
  permission: "BILLING_READ",
  input: listInput,
  output: pageOf(memberPaymentOut),
  example: {},
  csv: [
    { header: "finion.date", type: "date", value: (row) => row.bookedOn },
    { header: "finion.payer", value: (row) => row.invoice?.payerName ?? null },
    { header: "finion.invoiceNumber", value: (row) => row.invoice?.number ?? null },
    { header: "finion.fields.amount", type: "money", value: (row) => row.amount },
    { header: "common.status", value: (row, t) => t(`finion.payments.status.${row.status}`) },
    { header: "finion.reference", value: (row) => row.reference },
  ],
  async run(input, context) {
    const where = input.query ? await paymentsMatching(context, input.query) : {};
    const rows = await context.db.finionMemberPayment.findMany({
      where,
      orderBy: [{ status: "asc" }, { id: "desc" }],
      ...pageWindow(input),
    });
    const invoices = await invoiceLinks(
      context,
      rows.flatMap(({ transactionId }) => transactionId ?? []),
    );
    const content = rows.map((row) => ({
      ...row,
      bookedOn: fromDbDate(row.bookedOn),
      amount: toEuros(row.amountCents),
      invoice: invoices.get(row.transactionId ?? 0) ?? null,
    }));
    return toPage(content, await context.db.finionMemberPayment.count({ where }), input);
  },
});

export const getMemberPaymentSender = clubProcess({
  name: "finion.getMemberPaymentSender",
  summary: "Ask Finion Capital who made a transfer, and with what text",
  route: { method: "GET", path: "/api/finion/member-payments/{id}/sender" },
  permission: "BILLING_READ",
  input: memberPaymentIdInput,
  output: z.object({
    name: z.string().nullable(),
    iban: z.string().nullable().meta({ description: "Masked." }),
    text: z.string().nullable(),
  }),
  example: { id: 1 },
  async run({ id }, scope) {
    const { reference } = await transact(scope, (context) => loadPayment(context, id));
    const { issuerName, issuerIban, remittanceInfo } = answered(
      await readMemberPayment(await connectFinion(scope), reference),
    );
    return { name: issuerName, iban: issuerIban ? maskIban(issuerIban) : null, text: remittanceInfo };
  },
});

export const bookMemberPayment = clubOperation({
  name: "finion.bookMemberPayment",
  summary: "Book a transfer to Finion Capital for a member",
  description: "It pays their payer's oldest invoices that are not being debited. What is over becomes credit.",
  route: { method: "POST", path: "/api/finion/member-payments/{id}/book" },
  permission: "BILLING_RUN",
  input: bookMemberPaymentInput,
  output: bookingOut,
  example: { id: 1, memberId: 1 },
  run: ({ id, memberId, dryRun }, context) =>
    rehearseIf(dryRun, context, async () => {
      const member = await loadMember(context, memberId);
      const payerId = member.payerId ?? member.id;
      const payment = await lockUnbooked(context, id);
      if (payment.amountCents <= 0) throw conflict("finion.errors.notIncoming");
      const parts = await partsFor(context, payerId, payment.amountCents);
      await closePayment(context, payment, parts);
      return describeBooking(context, payerId, parts);
    }),
});

export const ignoreMemberPayment = clubOperation({
  name: "finion.ignoreMemberPayment",
  summary: "Set aside a transfer to Finion Capital that pays nothing here",
  description: "It can still be booked later.",
  route: { method: "POST", path: "/api/finion/member-payments/{id}/ignore" },
  permission: "BILLING_RUN",
  input: memberPaymentIdInput,
  output: z.void(),
  example: { id: 1 },
  async run({ id }, context) {
    const payment = await lockUnbooked(context, id);
    await closePayment(context, payment, []);
    const changes = facts({ amount: toEuros(payment.amountCents) });
    await audit(context, { action: "finion.paymentIgnored", subjectId: id, changes });
  },
});

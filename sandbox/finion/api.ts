import { randomUUID } from "node:crypto";
import { ok, type Call, type Reply } from "../shared/exchange";
import { createRouter } from "../shared/router";
import { fieldRefusal, parseOrRefuse, Refusal } from "../shared/refusal";
import type { Account } from "./account";
import { receive } from "./life-cycle";
import { chargebackQuery, paymentIntent, portalMailRequest } from "./schemas";
import type { FinionSandboxOptions } from "./types";
import { amountOf, chargebackSummary, chargebackView, contractView, memberPaymentView, paymentView } from "./views";
import type { Names } from "./names";

const MAX_DEBTORS = 100_000;
const ERROR_CODES: Record<number, string> = {
  400: "VALIDATION_ERROR",
  401: "UNAUTHORIZED",
  403: "FORBIDDEN",
  404: "NOT_FOUND",
};

interface Request extends Pick<FinionSandboxOptions, "maxDebtors" | "maxPageSize"> {
  account: Account;
  call: Call;
  /** The path's parameter. */
  reference: string;
  amounts: NonNullable<FinionSandboxOptions["amounts"]>;
}

function errorReply(error: unknown): Reply {
  const { status, problems } = error instanceof Refusal ? error : new Refusal(500, String(error));
  const code = ERROR_CODES[status] ?? "INTERNAL_ERROR";
  const errors = problems.map(({ field, message }) => ({
    code,
    message: field ? `${field}: ${message}` : message,
    payload: { field },
  }));
  return { status, body: { errors, requestId: randomUUID() } };
}

function submit({ account, call, maxDebtors = MAX_DEBTORS }: Request): Reply {
  const intent = parseOrRefuse(paymentIntent, call.body);
  const { accountNumber, product, endDate } = account.terms;
  if (intent.debtors.length > maxDebtors) throw fieldRefusal(400, "debtors", `must have at most ${maxDebtors} items`);
  if (intent.accountNumber !== accountNumber) throw fieldRefusal(403, "accountNumber", "is not this key's account");
  if (intent.product !== product) throw fieldRefusal(403, "product", "is not part of the contract");
  if (endDate && endDate < account.today()) throw new Refusal(403, "The contract has ended");
  receive(account, intent);
  return ok({ paymentReference: intent.paymentReference, status: "PENDING" });
}

function execution({ account, reference }: Request): Reply {
  const { paymentReference, status, executionStatus, collectionDate } = account.payment(reference);
  if (status !== "ACCEPTED") throw new Refusal(404, `Payment ${reference} has not been accepted`);
  return ok({ paymentReference, status: executionStatus, collectionDate });
}

function listChargebacks({ account, call, amounts, maxPageSize = Infinity }: Request): Reply {
  const { cursor, size, createdAfter, createdBefore } = parseOrRefuse(chargebackQuery, Object.fromEntries(call.query));
  const matching = account.data.chargebacks
    .filter(({ createdAt }) => createdAt > (createdAfter ?? "") && (!createdBefore || createdAt < createdBefore))
    .sort((a, b) => a.createdAt.localeCompare(b.createdAt))
    .reverse();
  const cursors = matching.map(({ reference }) => Buffer.from(reference).toString("base64"));
  const start = cursor === undefined ? 0 : cursors.indexOf(cursor);
  if (start < 0) throw fieldRefusal(400, "cursor", "is not from this list");
  const end = start + Math.min(size, maxPageSize);
  const data = matching.slice(start, end).map((chargeback) => chargebackSummary(chargeback, amounts));
  // The document spells `Size` with a capital.
  return ok({ data, pagination: { nextCursor: cursors[end], Size: data.length } });
}

function withReference<Item extends { reference: string }>(items: Item[], reference: string): Item {
  const item = items.find((each) => each.reference === reference);
  if (!item) throw new Refusal(404, `Nothing has the reference ${reference}`);
  return item;
}

function requireDunning(account: Account, debtorReference: string): void {
  if (account.terms.product !== "MEMBERCASH") throw new Refusal(403, "Only MemberCash includes dunning");
  account.requireDebtor(debtorReference);
}

function debtorStatus({ account, reference, amounts }: Request): Reply {
  requireDunning(account, reference);
  const openAmount = amountOf(account.data.openCents[reference] ?? 0, amounts);
  return ok({ openAmount, uniqueDebtorReference: reference });
}

function sendPortalMail({ account, call }: Request): Reply {
  const { uniqueDebtorReference } = parseOrRefuse(portalMailRequest, call.body);
  requireDunning(account, uniqueDebtorReference);
  account.data.portalMails.push(uniqueDebtorReference);
  // The document shows no reply but the error.
  return { status: 204, body: undefined };
}

/** The returned function never throws: faults call it from timers. */
export function createApi(
  accounts: Map<string, Account>,
  names: Names,
  { amounts = "document", maxDebtors, maxPageSize }: FinionSandboxOptions,
  onChange: () => void,
): (call: Call) => Reply {
  const route = createRouter<(request: Request) => Reply>({
    [`POST ${names.submit}`]: submit,
    [`GET ${names.chargebacks}`]: listChargebacks,
    [`GET ${names.chargeback}`]: ({ account, reference }) =>
      ok(chargebackView(withReference(account.data.chargebacks, reference), amounts)),
    [`GET ${names.memberPayment}`]: ({ account, reference }) =>
      ok(memberPaymentView(withReference(account.data.memberPayments, reference), amounts)),
    [`GET ${names.execution}`]: execution,
    [`GET ${names.payment}`]: ({ account, reference }) => ok(paymentView(account.payment(reference), amounts)),
    [`GET ${names.debtorStatus}`]: debtorStatus,
    [`POST ${names.portalMail}`]: sendPortalMail,
    [`GET ${names.contract}`]: ({ account }) => ok(contractView(account)),
  });

  return (call) => {
    try {
      const apiKey = call.headers[names.keyHeader.toLowerCase()];
      const account = typeof apiKey === "string" ? accounts.get(apiKey) : undefined;
      if (!account) throw new Refusal(401, `The ${names.keyHeader} header is missing or wrong`);
      const { handler, params } = route(call.method, call.path);
      if (call.method !== "GET") onChange();
      return handler({ account, call, reference: params.text("reference"), amounts, maxDebtors, maxPageSize });
    } catch (error) {
      return errorReply(error);
    }
  };
}

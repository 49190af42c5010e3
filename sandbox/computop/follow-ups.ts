import { checkAfterPayFollowUp, issueInvoice } from "./afterpay";
import { badParameter, SUCCESS } from "./codes";
import { checkMandate } from "./debits";
import { capture, credit, reverse } from "./ledger";
import type { Merchant } from "./merchant";
import { PAYMENT_FORMATS, type Params } from "./params";
import type { Fields, SandboxPayment } from "./types";

const ACTIONS = { capture, credit, reverse };

export function followUp(action: keyof typeof ACTIONS, merchant: Merchant, params: Params): Fields {
  params.check({ ...PAYMENT_FORMATS, OrderDesc: "O ans..768" });
  const payment = merchant.referredTo(params);
  if (payment.method === "afterpay") checkAfterPayFollowUp(action, payment, params);
  if (payment.method === "debit") checkMandate(merchant, params);
  // "Compulsory in the case of SEPA".
  if (action === "capture" && payment.sent.mandateid) params.require("MandateID");
  ACTIONS[action](merchant, payment, Number(params.get("Amount")));
  const isInvoiced = payment.method === "afterpay" && action === "capture" && payment.lastCode === SUCCESS;
  return { ...merchant.resultOf(payment), ...(isInvoiced && { InvoiceNumber: issueInvoice(payment, params) }) };
}

export function creditByServer(merchant: Merchant, params: Params): Fields {
  if (merchant.connection === "evo" && params.has("RefNr") && merchant.referredTo(params).method === "debit") {
    throw badParameter("RefNr", "invalid", "not with EVO Payments");
  }
  return followUp("credit", merchant, params);
}

export function inquire(merchant: Merchant, params: Params): Fields {
  return report(merchant, merchant.referredTo(params));
}

export function inquireByTransId(merchant: Merchant, params: Params): Fields {
  params.check({ TransID: "M ans..64" });
  const payment = merchant.data.payments.findLast(({ transId }) => transId === params.get("TransID"));
  if (!payment) throw badParameter("TransID", "unknown");
  return report(merchant, payment);
}

/** Status and Code are those of the inquiry, also for a payment that failed. */
function report(merchant: Merchant, payment: SandboxPayment): Fields {
  return {
    ...merchant.resultOf(payment, "success"),
    Status: "OK",
    Code: SUCCESS,
    AmountAuth: String(payment.authorized),
    AmountCap: String(payment.captured),
    AmountCred: String(payment.credited),
    Currency: payment.currency,
    LastStatus: payment.lastStatus,
  };
}

import type { IsoDate } from "@/lib/core/dates";
import type { AttemptMethod } from "@/lib/core/generated/enums";
import type { Cents } from "@/lib/core/money";
import { translator } from "@/lib/core/translate";
import type { Messages } from "@/messages";
import type { Debit } from "../collector";
import { worded, type Speaking } from "./reasons";

export type Cause = "declined" | "invalid" | "expired" | "duplicate" | "setup" | "notOffered" | "unavailable";

export interface Refused {
  kind: "refused";
  reason: string;
  cause: Cause;
  /** Null if the request never left. */
  code: string | null;
}

export type Failure = Refused | { kind: "notSent"; reason: string } | { kind: "unknown"; reason: string };

/** `isPending`: Paygate has taken the request, and its result comes later. */
export type Outcome<Extra = object> = ({ kind: "done"; payId: string; isPending: boolean } & Extra) | Failure;

export function refuse(cause: Cause, reason: string): Refused {
  return { kind: "refused", reason, cause, code: null };
}

export interface PaymentKey {
  method: AttemptMethod;
  payId: string;
  transId: string;
}

export type Customer = Debit["payer"];

export interface Purchase {
  transId: string;
  amount: Cents;
  invoiceNumber: number | null;
  description: string;
  payer: Customer;
}

export type SequenceType = "OOFF" | "FRST" | "RCUR" | "FNAL";

export interface MandateUse {
  reference: string;
  signedOn: IsoDate;
  sequence: SequenceType;
}

export type PayerField = keyof Messages["computop"]["payerFields"];

export function refuseIncomplete(club: Speaking, missing: readonly PayerField[]): Refused {
  const fields = missing.map((field) => translator(club.locale)(`computop.payerFields.${field}`)).join(", ");
  return refuse("invalid", worded(club, "incomplete", { fields }));
}

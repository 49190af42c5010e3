// What the product asks of a way to collect money. An adapter turns these calls into a provider's wire format and its
// replies into these outcomes. It writes no rows, and it reports failure as an outcome instead of throwing.
import type { IsoDate } from "@/lib/core/dates";
import type {
  AttemptMethod,
  AttemptPause,
  AttemptState,
  BillingCycle,
  Gender,
  PaymentMeans,
  TransactionType,
} from "@/lib/core/generated/enums";
import type { BasisPoints, Cents } from "@/lib/core/money";
import type { Locale } from "@/lib/core/phrases";

export interface Person {
  firstName: string;
  lastName: string;
  email: string | null;
  phone: string | null;
  gender: Gender | null;
  dateOfBirth: IsoDate | null;
  street: string | null;
  postCode: string | null;
  city: string | null;
  country: string;
  locale: Locale;
  /** Whether the provider duns this person; null follows the club's setting. */
  dunning: boolean | null;
  /** The main contract that this person pays for. */
  contract: {
    number: string;
    signedOn: IsoDate;
    startDate: IsoDate;
    endDate: IsoDate | null;
    cancelledOn: IsoDate | null;
  } | null;
}

export interface Account {
  mandateReference: string;
  signedOn: IsoDate;
  holder: string;
  iban: string;
  bic: string | null;
  bankName: string | null;
}

export interface Payer {
  id: number;
  /** Null until the provider is known to have this payer. */
  providerId: string | null;
  person: Person;
  personChanged: boolean;
  /** Null leaves it as the provider has it, whose operator may have set it. */
  blacklisted: boolean | null;
  /** The one account that may be debited. */
  account: Account | null;
  /** Mandates that must not be used again. */
  revokedReferences: string[];
  accountsChanged: boolean;
}

/** Nothing was refused; the provider gave no usable answer. */
export interface Unanswered {
  kind: "unanswered";
  reason: string;
}

export type PayerOutcome =
  { kind: "saved"; providerId: string; emailSaved: boolean } | { kind: "refused"; reason: string } | Unanswered;

/** Enough to find a debit at the provider and to be sure that it is ours. */
export interface DebitKey {
  reference: number;
  providerId: string | null;
  payerId: number;
  providerPayerId: string;
  amount: Cents;
  method: AttemptMethod;
  /** Shared by the debits that were saved together for one collection date, and by no other debit anywhere. */
  batchReference: string | null;
  collectionDate: IsoDate;
}

export interface OrderLine {
  description: string;
  gross: Cents;
  rate: BasisPoints;
  vat: Cents;
}

/** What a collector has given us in place of a card. */
export interface StoredCard {
  token: string;
  schemeReference: string | null;
  brand: string;
  holder: string | null;
  expiresOn: IsoDate;
}

export interface Debit extends DebitKey {
  batchReference: string;
  payer: Omit<Person, "dunning" | "contract"> & { memberNumber: string };
  /** Set for a direct debit. `isFirst` says that the mandate has never been presented. */
  account: (Account & { isFirst: boolean }) | null;
  /** Set for a card. */
  card: StoredCard | null;
  invoice: {
    number: number;
    type: TransactionType;
    dueDate: IsoDate;
    period: { start: IsoDate; end: IsoDate } | null;
    /** Null for a charge that does not recur. */
    cycle: BillingCycle | null;
    /** Whether it is for goods and not for a service. */
    isForGoods: boolean;
  };
  vat: { rate: BasisPoints; amount: Cents }[];
  description: string;
  /** Nothing more is expected from this payer. */
  isLast: boolean;
}

export interface Pause {
  by: AttemptPause;
  from: IsoDate | null;
  until: IsoDate | null;
}

/** What a provider says about a debit, in our terms. */
export interface News {
  providerId: string | null;
  providerStatus: string;
  /** Null for a status that we do not know. */
  state: Exclude<AttemptState, "SENDING" | "UNKNOWN" | "NOT_SENT"> | null;
  amountDue: Cents | null;
  reason: string | null;
  /** Left out when the message does not say. */
  pause?: Pause | null;
  /** Set when the provider names the day on which it draws or drew the debit. */
  collectionDate?: IsoDate;
  /** Set when the provider says of a failure whether the claim may be sent again. */
  canResubmit?: boolean;
}

export type DebitOutcome =
  | { kind: "accepted"; news: News }
  | { kind: "declined"; reason: string }
  /** Certainly not with the provider. */
  | { kind: "notSent"; reason: string }
  | { kind: "unknown"; reason: string };

/** The provider has a record under our reference, with another amount or payer. */
export interface Different {
  kind: "different";
  amount: Cents | null;
  isSamePayer: boolean;
  /** It is void, or shares nothing with ours but the number: it will not take our money. */
  isHarmless: boolean;
}

/** `absent` is the provider's positive statement that it has no such debit, never a failed look-up. */
export type Inquiry = { kind: "found"; news: News } | { kind: "absent" } | Different | Unanswered;

export type Request = { kind: "done" } | { kind: "refused"; reason: string } | Unanswered;

export interface WebhookNews {
  providerId: string;
  /** Null when the message only says that something has changed. */
  news: News | null;
}

/** What a provider holds about a person. */
export interface PayerRecord {
  providerId: string;
  foundBy: ("ID" | "EXTERNAL_ID" | "EMAIL")[];
  name: string;
  email: string | null;
  address: string | null;
  dunning: boolean | null;
  blacklisted: boolean;
  accounts: {
    iban: string | null;
    holder: string | null;
    mandateReference: string;
    primary: boolean;
    archived: boolean;
  }[];
  /** Whether a debit would be drawn on the payer's account. */
  hasAccount: boolean;
}

export type Anonymization =
  /** `accountsKept` counts those whose IBAN or holder the provider would not give up. */
  { kind: "done"; accountsKept: number } | { kind: "absent" } | { kind: "refused"; reason: string } | Unanswered;

export interface Statement {
  payoutDate: IsoDate | null;
  payout: Cents;
  fees: Cents;
  returned: Cents;
  inDunning: Cents;
  pending: Cents;
}

export interface CollectorAdapter {
  /** One outcome per debit, in order. NOT safe to repeat. No call is started after the deadline. */
  submit(debits: readonly Debit[], deadline: Date): Promise<DebitOutcome[]>;
  inquire(debit: DebitKey): Promise<Inquiry>;
  /** For a provider that answers per batch: one result per debit, in order. */
  inquireAll?(debits: readonly DebitKey[]): Promise<Inquiry[]>;
  /** Safe to repeat. A provider that cannot take a debit back refuses. `rest`: what a part's release has left. */
  stop(providerId: string, debit: DebitKey, rest?: OrderLine[]): Promise<Request>;
  /** Takes an amount off a debit, as paid by other means or (null) as credited. NOT safe to repeat. */
  reduce(providerId: string, amount: Cents, means: PaymentMeans | null): Promise<Request>;
  /** Changes nothing at the provider. */
  checkConnection(): Promise<{ kind: "ok" } | Unanswered>;
}

/** A provider that keeps a record of each payer and an account of the club. The others get all with each debit. */
export interface AccountKeepingAdapter extends CollectorAdapter {
  /** One outcome per payer, in order. Safe to repeat. */
  savePayers(payers: readonly Payer[]): Promise<PayerOutcome[]>;
  /** Our reference for one of the provider's ids, or null if it has none. */
  referenceOf(providerId: string): Promise<{ kind: "answered"; reference: number | null } | Unanswered>;
  /** Safe to repeat. Only a look-up shows whether it took effect. */
  setPaused(providerId: string, paused: boolean): Promise<Request>;
  resendWebhooks(providerIds: readonly string[]): Promise<Request>;
  lookUpPayer(payer: Payer): Promise<{ kind: "answered"; records: PayerRecord[] } | Unanswered>;
  /** Overwrites the payer's personal data and closes their accounts. Safe to repeat. */
  anonymize(payer: Payer): Promise<Anonymization>;
  latestStatement(): Promise<{ kind: "answered"; statement: Statement | null } | Unanswered>;
  readWebhook(body: string): WebhookNews | null;
}

import { config } from "@/lib/core/config";
import { conflict } from "@/lib/core/errors";
import type { AttemptMethod, Collector } from "@/lib/core/generated/enums";
import type { Locale } from "@/lib/core/phrases";
import { transact, type ClubScope } from "@/lib/core/tenancy";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { cash360Adapter } from "@/lib/providers/cash360/adapter";
import { cash360Options } from "@/lib/providers/cash360/options";
import type { AccountKeepingAdapter, CollectorAdapter } from "@/lib/providers/collector";
import { computopAdapter, computopLeadDays } from "@/lib/providers/computop/adapter";
import { computopOptions, type ComputopConnection } from "@/lib/providers/computop/options";
import { finionAdapter } from "@/lib/providers/finion/adapter";
import { finionOptions, type FinionConnection } from "@/lib/providers/finion/options";
import { decrypted, loadConnection, type StoredConnection } from "./connection-store";

const COMPUTOP_REQUESTS_PER_SECOND = 20;

export interface Connection {
  collector: Collector;
  adapter: CollectorAdapter;
  requestsPerSecond: number;
  /** How many days before its collection date the provider takes a debit. Left out: any number. */
  leadDays?: (method: AttemptMethod) => number;
}

export interface AccountConnection extends Connection {
  adapter: AccountKeepingAdapter;
  /** Settings that the provider keeps per payer, so that changing one counts as a change of every payer. */
  payerSettings: unknown;
}

export function keepsAccounts(connection: Connection): connection is AccountConnection {
  return "payerSettings" in connection;
}

export function finionConnectionOf({ baseUrl, apiKey, options }: StoredConnection): FinionConnection {
  return { ...finionOptions.parse(options), baseUrl, apiKey };
}

export function computopConnectionOf(stored: StoredConnection, locale: Locale): ComputopConnection {
  return {
    ...computopOptions.parse(stored.options),
    locale,
    baseUrl: stored.baseUrl,
    encryptionKey: stored.apiKey,
    macKey: stored.webhookSecret ?? "",
    webhookUrl: `${config().APP_URL}/api/webhooks/computop/${stored.webhookToken}`,
  };
}

function toCash360({ collector, baseUrl, apiKey, webhookToken, ...stored }: StoredConnection): AccountConnection {
  const options = cash360Options.parse(stored.options);
  const webhookUrl = `${config().APP_URL}/api/webhooks/cash360/transaction?token=${webhookToken}`;
  const adapter = cash360Adapter({ ...options, baseUrl, apiKey, webhookUrl });
  return { collector, adapter, requestsPerSecond: options.requestsPerSecond, payerSettings: options.providerDunning };
}

function toConnection(stored: StoredConnection, locale: Locale): Connection {
  const { collector } = stored;
  if (collector === "CASH360") return toCash360(stored);
  if (collector === "FINION") {
    const finion = finionConnectionOf(stored);
    return { collector, adapter: finionAdapter(finion), requestsPerSecond: finion.requestsPerSecond };
  }
  const computop = computopConnectionOf(stored, locale);
  return {
    collector,
    requestsPerSecond: COMPUTOP_REQUESTS_PER_SECOND,
    adapter: computopAdapter(computop),
    leadDays: (method) => computopLeadDays(computop, method),
  };
}

export async function connectTo(scope: ClubScope, collector: Collector): Promise<Connection> {
  if (!COLLECTOR_CAPABILITIES[collector].isRemote) throw conflict("sepa.errors.noProvider");
  return toConnection(await loadConnection(scope, collector), scope.club.locale);
}

export async function connectToCash360(scope: ClubScope): Promise<AccountConnection> {
  return toCash360(await loadConnection(scope, "CASH360"));
}

export async function connectionsOf(scope: ClubScope): Promise<Connection[]> {
  const rows = await transact(scope, ({ db }) => db.providerConnection.findMany({ orderBy: { collector: "asc" } }));
  return rows.map((row) => toConnection(decrypted(row), scope.club.locale));
}

export async function accountConnectionsOf(scope: ClubScope): Promise<AccountConnection[]> {
  return (await connectionsOf(scope)).filter(keepsAccounts);
}

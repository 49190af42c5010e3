import { chunks } from "@/lib/core/lists";
import { raiseNotice, resolveNotices } from "@/lib/core/notices";
import { fingerprint } from "@/lib/core/secrets";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import type { PayerOutcome } from "@/lib/providers/collector";
import type { AccountConnection } from "./connections";
import { preparePayers, type PreparedPayer } from "./prepare-payers";

async function recordFlagsSent({ db }: ClubContext, saved: PreparedPayer[]): Promise<void> {
  const memberIds = saved.map(({ id }) => id);
  await db.payerFlag.updateMany({
    where: { memberId: { in: memberIds }, erasureStartedAt: { not: null } },
    data: { erasureStartedAt: null, anonymizedAt: null },
  });
  // Only the value that was sent: staff may have changed it again during the call.
  const sent = saved.flatMap(({ id, blacklisted }) => (blacklisted === null ? [] : [{ memberId: id, blacklisted }]));
  if (sent.length > 0) await db.payerFlag.updateMany({ where: { OR: sent }, data: { blacklistUnsent: false } });
}

async function recordOutcomes(
  context: ClubContext,
  { collector }: AccountConnection,
  results: [PreparedPayer, PayerOutcome | undefined][],
): Promise<void> {
  const links = results.flatMap(([{ id, person, personFingerprint, mandatesFingerprint }, outcome]) => {
    if (outcome?.kind !== "saved") return [];
    const emailHash = outcome.emailSaved && person.email ? fingerprint(person.email) : null;
    return [
      { collector, memberId: id, providerId: outcome.providerId, emailHash, personFingerprint, mandatesFingerprint },
    ];
  });
  const savedIds = links.map((link) => link.memberId);
  const { providerPayer } = context.db;
  await providerPayer.deleteMany({ where: { collector, memberId: { in: savedIds } } });
  await providerPayer.createMany({ data: links });
  await recordFlagsSent(
    context,
    results.flatMap(([payer, outcome]) => (outcome?.kind === "saved" ? [payer] : [])),
  );
  await resolveNotices(context, "PAYER_REFUSED", savedIds);
  for (const [{ id }, outcome] of results) {
    if (outcome?.kind !== "refused") continue;
    await raiseNotice(context, { kind: "PAYER_REFUSED", subject: id, memberId: id, detail: outcome.reason });
  }
}

/** A payer whose data at the provider is known to be current, and the mandate that it will debit. */
export interface ReadyPayer {
  payerId: number;
  providerPayerId: string;
  mandateId: number | null;
}

export interface SyncedPayers {
  ready: ReadyPayer[];
  unanswered: string | null;
}

/** Brings up to one batch of payers up to date at the provider. The caller holds the provider lock. */
export async function syncPayers(
  scope: ClubScope,
  connection: AccountConnection,
  ids: readonly number[],
): Promise<SyncedPayers> {
  const { payers, stale } = await transact(scope, async (context) => {
    const all = (await preparePayers(context, connection, ids)).filter((payer) => !payer.isErased);
    const changed = all.filter((payer) => payer.personChanged || payer.accountsChanged);
    // An interrupted exchange may leave anything there. Without this, changing back would look like no change.
    for (const [flag, column] of [
      ["personChanged", "personFingerprint"],
      ["accountsChanged", "mandatesFingerprint"],
    ] as const) {
      const memberIds = changed.filter((payer) => payer.providerId && payer[flag]).map((payer) => payer.id);
      if (memberIds.length === 0) continue;
      await context.db.providerPayer.updateMany({
        where: { collector: connection.collector, memberId: { in: memberIds } },
        data: { [column]: "" },
      });
    }
    return { payers: all, stale: changed };
  });
  const outcomes = stale.length > 0 ? await connection.adapter.savePayers(stale) : [];
  const results = new Map(stale.map((payer, index) => [payer, outcomes[index]]));
  if (stale.length > 0) await transact(scope, (context) => recordOutcomes(context, connection, [...results]));

  const ready = payers.flatMap((payer) => {
    const outcome = results.get(payer);
    const providerPayerId = results.has(payer) ? outcome?.kind === "saved" && outcome.providerId : payer.providerId;
    return providerPayerId ? [{ payerId: payer.id, providerPayerId, mandateId: payer.mandateId }] : [];
  });
  return { ready, unanswered: outcomes.find((outcome) => outcome.kind === "unanswered")?.reason ?? null };
}

export type SyncBatch = (payerIds: readonly number[]) => Promise<SyncedPayers>;

/**
 * Syncs the payers of one batch of invoices after another; `all` has them in that order. Where payers have several
 * invoices a batch holds few of them, so those who follow are sent early, which keeps each call full.
 */
export function syncInTurn(scope: ClubScope, connection: AccountConnection, all: readonly number[]): SyncBatch {
  const groups = chunks(all, COLLECTOR_CAPABILITIES[connection.collector].batchSize);
  const seen = new Set<number>();
  return async (payerIds) => {
    const group = payerIds.every((id) => seen.has(id)) ? undefined : groups.shift();
    if (group) {
      for (const id of group) seen.add(id);
      const synced = await syncPayers(scope, connection, group);
      if (synced.unanswered || payerIds.every((id) => group.includes(id))) return synced;
    }
    // Someone sent early may have changed since. If not, this makes no call.
    return syncPayers(scope, connection, payerIds);
  };
}

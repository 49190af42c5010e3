import { setTimeout as sleep } from "node:timers/promises";
import { runBilling } from "@/lib/billing/run-billing";
import { findConnection, loadConnection } from "@/lib/collection/connection-store";
import { now } from "@/lib/core/clock";
import { addDays, dateIn, later, type IsoDate } from "@/lib/core/dates";
import { fullName } from "@/lib/core/format";
import { chunks } from "@/lib/core/lists";
import { oneAtATime } from "@/lib/core/locks";
import { toEuros } from "@/lib/core/money";
import { clubProcess } from "@/lib/core/operation";
import { encrypt } from "@/lib/core/secrets";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { readConsumer } from "@/lib/providers/cash360/consumers";
import { listDebitsDueFrom, type ListedDebit } from "@/lib/providers/cash360/list-debits";
import { cash360Options, type Cash360Connection } from "@/lib/providers/cash360/options";
import type { Unanswered } from "@/lib/providers/collector";
import { adoptDebits, type LostDebit } from "./adopt-debits";
import { catchUpHorizon, lastComparison, requirePause } from "./checklist";
import { compareInput, comparison, type Comparison, type UnmatchedDebit } from "./schemas";

const DEBITS_PER_CHUNK = 200;

type Payer = LostDebit["payer"];

async function unknownAmong({ db }: ClubContext, debits: ListedDebit[]): Promise<ListedDebit[]> {
  const known = await db.$queryRaw<{ providerId: string | null; reference: string }[]>`
    SELECT provider_id AS "providerId", reference::text FROM collection_attempts WHERE collector = 'CASH360'`;
  const ids = new Set(known.map(({ providerId }) => providerId ?? ""));
  // An attempt without an id finds its debit by its reference, at the next poll.
  const references = new Set(known.flatMap(({ providerId, reference }) => (providerId ? [] : [reference])));
  return debits
    .filter(
      ({ news, externalId }) => !(news.providerId && ids.has(news.providerId)) && !references.has(externalId ?? ""),
    )
    .sort((a, b) => (a.dueDate ?? "").localeCompare(b.dueDate ?? "") || Number(a.externalId) - Number(b.externalId));
}

/** A member who was lost and entered again has a new id, and is known by a name that only they bear. */
async function findEnteredAgain({ db, club }: ClubContext, name: string): Promise<number | null> {
  const [first, second] = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM members
    WHERE organization_id = ${club.id} AND created_at >= (SELECT restored_at FROM restore_pauses)
      AND lower(first_name || ' ' || last_name) = lower(${name}::text COLLATE "de-x-icu") LIMIT 2`;
  return first && !second ? first.id : null;
}

/** A consumer that was created after the backup bears our member's id. Other software's may too, so names must agree. */
async function findPayer(scope: ClubScope, cash360: Cash360Connection, id: string | null): Promise<Payer | Unanswered> {
  if (!id || !/^\d+$/.test(id)) return { memberId: null, name: null };
  const link = await transact(scope, ({ db }) =>
    db.providerPayer.findFirst({ where: { collector: "CASH360", providerId: id }, include: { member: true } }),
  );
  if (link) return { memberId: link.memberId, name: fullName(link.member) };

  await sleep(1000 / cash360.requestsPerSecond);
  const lookup = await readConsumer(cash360, id);
  if (lookup.kind !== "found") return lookup.kind === "absent" ? { memberId: null, name: null } : lookup;
  const { externalId, name } = lookup.consumer;
  const memberId = /^\d{1,9}$/.test(externalId ?? "") ? Number(externalId) : 0;
  const member = await transact(scope, ({ db }) => db.member.findUnique({ where: { id: memberId } }));
  if (member && fullName(member).toLowerCase() === name.toLowerCase()) return { memberId: member.id, name };
  return { memberId: await transact(scope, (context) => findEnteredAgain(context, name)), name };
}

function toUnmatched({ news, payer, amount, dueDate }: LostDebit): UnmatchedDebit {
  const isVoid = news.state === "CANCELLED" || news.state === "DECLINED";
  return { ...payer, providerId: news.providerId, amount: amount === null ? null : toEuros(amount), dueDate, isVoid };
}

async function adoptFromCash360(scope: ClubScope, since: Date): Promise<Omit<Comparison, "comparedAt">> {
  const result = { adopted: 0, unmatched: [] as UnmatchedDebit[], problem: null };
  if (!(await transact(scope, (context) => findConnection(context, "CASH360")))) return result;
  const { baseUrl, apiKey, options } = await loadConnection(scope, "CASH360");
  const cash360 = { ...cash360Options.parse(options), baseUrl, apiKey, webhookUrl: "" };
  // No debit is due before the day on which it is handed in.
  const listed = await listDebitsDueFrom(cash360, addDays(dateIn(scope.club.timezone, since), -1));
  if (listed.kind === "unanswered") return { ...result, problem: listed.reason };

  const payers = new Map<string | null, Payer>();
  const unknown = await transact(scope, (context) => unknownAmong(context, listed.debits));
  for (const chunk of chunks(unknown, DEBITS_PER_CHUNK)) {
    const lost: LostDebit[] = [];
    for (const debit of chunk) {
      const payer = payers.get(debit.consumerId) ?? (await findPayer(scope, cash360, debit.consumerId));
      if ("kind" in payer) return { ...result, problem: payer.reason };
      payers.set(debit.consumerId, payer);
      lost.push({ ...debit, payer });
    }
    const left = await transact(scope, (context) => adoptDebits(context, lost));
    result.adopted += lost.length - left.length;
    result.unmatched.push(...left.map(toUnmatched));
  }
  return result;
}

/** Bills first: an invoice that was lost must exist again before its debit can be put on it, or it can be held. */
export async function compareWithProviders(scope: ClubScope, through?: IsoDate | null): Promise<Comparison> {
  const horizon = await transact(scope, catchUpHorizon);
  await runBilling(scope.caller, { entityId: scope.club.id, through: later(horizon, through ?? horizon) });
  return oneAtATime(scope, "provider", async () => {
    const pause = await transact(scope, requirePause);
    const found = await adoptFromCash360(scope, pause.backupTakenAt);
    const adopted = found.adopted + (lastComparison(pause)?.adopted ?? 0);
    const result = { ...found, adopted, comparedAt: now().toISOString() };
    const data = { comparisonEncrypted: encrypt(JSON.stringify(result)) };
    await transact(scope, ({ db }) => db.restorePause.updateMany({ data }));
    return result;
  });
}

export const compareAfterRestore = clubProcess({
  name: "restoring.compare",
  summary: "After a restore, bill what is due and put the debits that Cash360 already has on their invoices",
  description: "Collects nothing and changes nothing at a provider. Safe to repeat.",
  route: { method: "POST", path: "/api/restore/compare" },
  permission: "BILLING_RUN",
  input: compareInput,
  output: comparison,
  example: {},
  run: ({ through }, scope) => compareWithProviders(scope, through),
});

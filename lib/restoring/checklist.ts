import { z } from "zod";
import { billingHorizon } from "@/lib/billing/run-billing";
import { findCollectable, type Collectable } from "@/lib/collection/open-attempts";
import { routesOf } from "@/lib/collection/submit";
import { fromDbDate, later, type IsoDate } from "@/lib/core/dates";
import { conflict } from "@/lib/core/errors";
import type { RestorePause } from "@/lib/core/generated/client";
import { sum, toEuros } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import { decrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { readSettings } from "@/lib/organizations/settings";
import { checklistOut, comparison, pauseOut, type Checklist, type Comparison } from "./schemas";

export async function requirePause({ db }: ClubContext): Promise<RestorePause> {
  const pause = await db.restorePause.findFirst();
  if (!pause) throw conflict("restoring.errors.notPaused");
  return pause;
}

export function lastComparison({ comparisonEncrypted }: RestorePause): Comparison | null {
  return comparisonEncrypted ? comparison.parse(JSON.parse(decrypt(comparisonEncrypted))) : null;
}

export async function nextInvoiceNumber({ db }: ClubContext): Promise<number> {
  return ((await db.counter.findFirst({ where: { name: "transaction" } }))?.value ?? 0) + 1;
}

/** The catch-up reaches as far as any billing run since the restore, so that repeating it leaves nobody behind. */
export async function catchUpHorizon(context: ClubContext): Promise<IsoDate> {
  const { restoredAt } = await requirePause(context);
  const { _max } = await context.db.run.aggregate({
    where: { startedAt: { gte: restoredAt } },
    _max: { through: true },
  });
  const usual = await billingHorizon(context);
  return later(usual, fromDbDate(_max.through) ?? usual);
}

export function totalOf(invoices: Collectable[]): Checklist["collectable"] {
  return { count: invoices.length, amount: toEuros(sum(invoices.map(({ amount }) => amount))) };
}

async function describePause(context: ClubContext, pause: RestorePause): Promise<Checklist> {
  const { db } = context;
  const settings = await readSettings(context);
  const connections = await db.providerConnection.findMany({ select: { collector: true } });
  let collectable: Collectable[] = [];
  for (const { method } of routesOf(settings)) collectable = collectable.concat(await findCollectable(context, method));
  return {
    backupTakenAt: pause.backupTakenAt.toISOString(),
    restoredAt: pause.restoredAt.toISOString(),
    lastInvoiceNumber: pause.lastInvoiceNumber,
    nextInvoiceNumber: await nextInvoiceNumber(context),
    billsThrough: await catchUpHorizon(context),
    providers: checklistOut.shape.providers.element.options.filter((provider) =>
      connections.some(({ collector }) => collector === provider),
    ),
    usesSepaFiles: settings.collector === "SEPA_FILE",
    waitingSepaFiles: await db.sepaBatch.count({ where: { status: "CREATED" } }),
    waitingComputopFiles: await db.computopBatch.count({ where: { status: "CREATED" } }),
    collectable: totalOf(collectable),
    comparison: lastComparison(pause),
  };
}

const shared = { permission: "BILLING_RUN", input: z.object({}), example: {} } as const;

export const getRestorePause = clubOperation({
  ...shared,
  name: "restoring.getPause",
  summary: "Read whether collection and dunning are paused after a restore",
  route: { method: "GET", path: "/api/restore" },
  output: pauseOut,
  async run(_input, { db }) {
    const pause = await db.restorePause.findFirst({ select: { backupTakenAt: true } });
    return { paused: pause !== null, backupTakenAt: pause?.backupTakenAt.toISOString() ?? null };
  },
});

export const getRestoreChecklist = clubOperation({
  ...shared,
  name: "restoring.getChecklist",
  summary: "Read what must be checked after a restore",
  route: { method: "GET", path: "/api/restore/checklist" },
  output: z.object({ checklist: checklistOut.nullable().meta({ description: "Null when nothing is paused." }) }),
  async run(_input, context) {
    const pause = await context.db.restorePause.findFirst();
    return { checklist: pause && (await describePause(context, pause)) };
  },
});

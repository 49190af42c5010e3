import { requestStops } from "@/lib/billing/settle";
import { audit, facts } from "@/lib/core/audit";
import { Prisma } from "@/lib/core/database";
import { fromDbDate } from "@/lib/core/dates";
import { conflict, found } from "@/lib/core/errors";
import type { Transaction } from "@/lib/core/generated/client";
import { lockClub } from "@/lib/core/locks";
import { resolveNotices } from "@/lib/core/notices";
import { clubOperation, clubProcess } from "@/lib/core/operation";
import { transact, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { isInDoubt, OPEN_STATES } from "./attempt-rules";
import { connectToCash360 } from "./connections";
import { WITH_INVOICE, type Attempt } from "./decide";
import { examine } from "./examine";
import { reviseHeld } from "./held-attempts";
import { providerError } from "./provider-error";
import { invoiceCollectionOut, invoiceIdInput, type InvoiceCollection } from "./provider-schemas";
import { recordFindings } from "./record-findings";
import { IN_FILE } from "./sepa/save-debits";

interface Standing {
  invoice: Transaction;
  paysByDebit: boolean;
  isHeld: boolean;
  attempt: Attempt | null;
}

async function loadStanding({ db }: ClubContext, id: number): Promise<Standing> {
  const { collectionHolds, attempts, payer, ...invoice } = found(
    await db.transaction.findUnique({
      where: { id },
      include: {
        payer: true,
        collectionHolds: true,
        attempts: { where: { state: { in: OPEN_STATES } }, include: WITH_INVOICE },
      },
    }),
    "billing.errors.notFound",
  );
  const paysByDebit = payer.paymentMethod === "DIRECT_DEBIT" || payer.paymentMethod === "CREDIT_CARD";
  return { invoice, paysByDebit, isHeld: collectionHolds.length > 0, attempt: attempts[0] ?? null };
}

type PauseObstacle = "nothingDue" | "inDoubt" | "tooLate" | "inFile" | "notOffered";

function obstacleToPause({ invoice, attempt }: Standing): PauseObstacle | null {
  if (invoice.amountDueCents <= 0) return "nothingDue";
  if (!attempt || attempt.sendOn) return null;
  if (attempt.providerStatus === IN_FILE) return "inFile";
  if (attempt.collector !== "CASH360" && attempt.collector !== "SEPA_FILE") return "notOffered";
  if (isInDoubt(attempt.state) || attempt.differs) return "inDoubt";
  return attempt.providerStatus === "EXPORTED" || attempt.state === "DEBT_COLLECTION" ? "tooLate" : null;
}

function toDto(standing: Standing): InvoiceCollection {
  const { invoice, isHeld, attempt } = standing;
  // Once the provider has the debit, its word counts.
  const paused = attempt ? attempt.pause === "BY_CLUB" : isHeld && invoice.amountDueCents > 0;
  return {
    paysByDebit: standing.paysByDebit,
    tooLateToStop: attempt?.stopRefused ?? false,
    paused,
    canPause: !paused && obstacleToPause(standing) === null,
    canResume: paused,
    openAttemptId: attempt?.providerId && attempt.collector === "CASH360" ? attempt.id : null,
    providerPause: attempt?.pause
      ? { by: attempt.pause, from: fromDbDate(attempt.pauseFrom), until: fromDbDate(attempt.pauseUntil) }
      : null,
    differs: attempt?.differs ?? false,
  };
}

/** The hold also covers an invoice whose paused debit is stopped later, which would otherwise be submitted anew. */
async function setHold(context: ClubContext, { id, number, memberId }: Transaction, paused: boolean): Promise<void> {
  const { collectionHold } = context.db;
  const { count } = await (paused
    ? collectionHold.createMany({ data: { transactionId: id }, skipDuplicates: true })
    : collectionHold.deleteMany({ where: { transactionId: id } }));
  if (!paused) await resolveNotices(context, "HELD_AFTER_RESTORE", [id]);
  const action = paused ? "collection.paused" : "collection.resumed";
  if (count > 0) await audit(context, { action, subjectId: id, memberId, changes: facts({ number }) });
}

/** Reads before it writes, so that only our own record is changed, and afterwards, since a reply proves nothing. */
async function tellProvider(scope: ClubScope, attempt: Attempt, paused: boolean): Promise<void> {
  const connection = await connectToCash360(scope);
  async function read(): Promise<{ providerId: string | null; isAsWanted: boolean; isExported: boolean }> {
    const current = await transact(scope, ({ db }) =>
      db.collectionAttempt.findUniqueOrThrow({ where: { id: attempt.id }, include: WITH_INVOICE }),
    );
    const reading = await examine(scope, connection, current);
    const { result } = reading;
    if (result.kind === "unanswered") throw providerError(result);
    const overtaken = await transact(scope, (context) => recordFindings(context, [reading]));
    if (overtaken.length > 0) return read();
    if (result.kind !== "found") throw conflict("collection.errors.pause.inDoubt");
    const { providerId, pause, providerStatus } = result.news;
    return { providerId, isAsWanted: (pause?.by === "BY_CLUB") === paused, isExported: providerStatus === "EXPORTED" };
  }

  const before = await read();
  if (paused && before.isExported) throw conflict("collection.errors.pause.tooLate");
  if (before.isAsWanted) return;
  const providerId = before.providerId ?? attempt.providerId;
  if (!providerId) throw conflict("collection.errors.pause.inDoubt");
  const answer = await connection.adapter.setPaused(providerId, paused);
  const after = await read();
  if (paused && after.isExported) throw conflict("collection.errors.pause.tooLate");
  if (after.isAsWanted) return;
  throw answer.kind === "done" ? conflict("collection.errors.pause.noEffect") : providerError(answer);
}

async function setPaused(scope: ClubScope, id: number, paused: boolean): Promise<InvoiceCollection> {
  const { invoice, attempt } = await transact(scope, async (context) => {
    await lockClub(context, "books");
    const standing = await loadStanding(context, id);
    const obstacle = paused && obstacleToPause(standing);
    if (obstacle) throw conflict(`collection.errors.pause.${obstacle}`);
    if (standing.attempt?.collector === "CASH360") return standing;
    await setHold(context, standing.invoice, paused);
    if (paused && standing.attempt?.sendOn) {
      await requestStops(context, Prisma.sql`a.id = ${standing.attempt.id}`);
      await reviseHeld(context);
    }
    return { ...standing, attempt: null };
  });
  if (attempt) await tellProvider(scope, attempt, paused);
  return transact(scope, async (context) => {
    if (attempt) await setHold(context, invoice, paused);
    return toDto(await loadStanding(context, id));
  });
}

const shared = { input: invoiceIdInput, output: invoiceCollectionOut, example: { id: 1 } };

export const getInvoiceCollection = clubOperation({
  ...shared,
  name: "collection.getInvoice",
  summary: "Read whether an invoice's collection is paused",
  route: { method: "GET", path: "/api/transactions/{id}/collection" },
  permission: "TRANSACTION_READ",
  run: async ({ id }, context) => toDto(await loadStanding(context, id)),
});

export const pauseCollection = clubProcess({
  ...shared,
  name: "collection.pause",
  summary: "Pause the collection of an invoice",
  description: "Keeps it out of submissions, and rests a debit or claim that Cash360 has. Safe to repeat.",
  route: { method: "POST", path: "/api/transactions/{id}/collection/pause" },
  permission: "BILLING_RUN",
  run: ({ id }, scope) => setPaused(scope, id, true),
});

export const resumeCollection = clubProcess({
  ...shared,
  name: "collection.resume",
  summary: "Resume the collection of an invoice",
  description: "A debit whose day has passed is drawn as soon as the provider can. Safe to repeat.",
  route: { method: "POST", path: "/api/transactions/{id}/collection/resume" },
  permission: "BILLING_RUN",
  run: ({ id }, scope) => setPaused(scope, id, false),
});

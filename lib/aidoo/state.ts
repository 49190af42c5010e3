import { readerLocale } from "@/lib/core/caller";
import { Prisma } from "@/lib/core/database";
import { fromDbDate } from "@/lib/core/dates";
import { conflict } from "@/lib/core/errors";
import type { AidooConnection } from "@/lib/core/generated/client";
import type { Phrase } from "@/lib/core/phrases";
import { decrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { say } from "@/lib/core/translate";
import { phraseOut, UNTIL_FURTHER_NOTICE } from "@/lib/imports/schemas";
import { DEFAULT_PATHS, type AidooAccess } from "@/lib/providers/aidoo/options";
import { AIDOO_SOURCE, storedPull, type MoveDto, type Pull } from "./schemas";

/** Until the transaction ends, nobody else changes the move. Take it before the club's other locks. */
export async function lockConnection({ db }: ClubContext): Promise<AidooConnection> {
  await db.$executeRaw`SELECT FROM aidoo_connections FOR UPDATE`;
  const connection = await db.aidooConnection.findFirst();
  if (!connection?.apiKeyEncrypted) throw conflict("aidoo.errors.notConnected");
  return connection;
}

export async function lockIdleConnection(context: ClubContext): Promise<AidooConnection> {
  const connection = await lockConnection(context);
  if (connection.work) throw conflict("aidoo.errors.busy");
  return connection;
}

export function changeConnection(
  { db, club }: ClubContext,
  data: Prisma.AidooConnectionUpdateInput,
): Promise<AidooConnection> {
  return db.aidooConnection.update({ where: { organizationId: club.id }, data });
}

export async function finishWork(context: ClubContext, pull: Pull<Phrase>): Promise<void> {
  await changeConnection(context, { work: null, lastPull: JSON.parse(JSON.stringify(pull)) as Prisma.InputJsonValue });
}

export function accessOf({ apiKeyEncrypted, baseUrl, contractTypesPath, observersPath }: AidooConnection): AidooAccess {
  if (!apiKeyEncrypted) throw conflict("aidoo.errors.notConnected");
  return { baseUrl, apiKey: decrypt(apiKeyEncrypted), contractTypesPath, observersPath };
}

export function hasSwitched({ stage }: AidooConnection): boolean {
  return stage === "SWITCHING" || stage === "SWITCHED";
}

export async function hasImported({ db }: ClubContext): Promise<boolean> {
  return (await db.importJob.count({ where: { source: AIDOO_SOURCE, status: "COMPLETED" } })) > 0;
}

/** For a query over `contracts c`. */
const IS_HELD = Prisma.sql`EXISTS (
  SELECT FROM contract_items item
  WHERE item.organization_id = c.organization_id AND item.contract_id = c.id AND item.kind = 'MEMBERSHIP_FEE'
    AND item.starts_on > ${UNTIL_FURTHER_NOTICE}::date)`;

async function countHeldContracts({ db, today }: ClubContext): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::integer FROM import_contract_keys k JOIN contracts c ON c.id = k.contract_id
    WHERE k.source = ${AIDOO_SOURCE} AND (c.end_date IS NULL OR c.end_date >= ${today}::date) AND ${IS_HELD}`;
  return row?.count ?? 0;
}

export async function describeMove(context: ClubContext): Promise<MoveDto> {
  const { db } = context;
  const row = await db.aidooConnection.findFirst();
  const locale = readerLocale(context);
  const pull = row?.lastPull ? storedPull.parse(row.lastPull) : null;
  return {
    connected: Boolean(row?.apiKeyEncrypted),
    baseUrl: row?.baseUrl ?? null,
    contractTypesPath: (row ?? DEFAULT_PATHS).contractTypesPath,
    observersPath: (row ?? DEFAULT_PATHS).observersPath,
    gym: row && row.gymId !== null ? { id: row.gymId, name: row.gymName ?? "" } : null,
    stage: row?.stage ?? "PREPARING",
    work: row?.work ?? null,
    failure: row?.failure ? say(phraseOut.parse(row.failure), locale) : null,
    delay: row?.delay ? say(phraseOut.parse(row.delay), locale) : null,
    lastPull: pull && {
      ...pull,
      contractTypes: pull.contractTypes.map((type) => ({
        ...type,
        notes: type.notes.map((note) => say(note, locale)),
      })),
    },
    importJob: await db.importJob.findFirst({
      where: { source: AIDOO_SOURCE },
      orderBy: { id: "desc" },
      select: { id: true, status: true },
    }),
    imported: await hasImported(context),
    heldContracts: await countHeldContracts(context),
    observersAtAidoo: Boolean(row?.observerName),
    lastHeardAt: row?.lastHeardAt?.toISOString() ?? null,
    waitingChanges: await db.aidooHint.count(),
    problems: await db.aidooProblem.count(),
    billFrom: fromDbDate(row?.switchOverOn ?? null),
    runningPeriods: row?.runningPeriods ?? null,
  };
}

import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import { readerLocale } from "@/lib/core/caller";
import { conflict, found } from "@/lib/core/errors";
import { id } from "@/lib/core/fields";
import { clubOperation } from "@/lib/core/operation";
import { pageOf, pageWindow, paging, toPage } from "@/lib/core/paging";
import { decrypt, encrypt } from "@/lib/core/secrets";
import type { ClubContext } from "@/lib/core/tenancy";
import { say } from "@/lib/core/translate";
import type { ImportProblem } from "@/lib/imports/record";
import { phraseOut } from "@/lib/imports/schemas";
import { AIDOO_SOURCE, moveOut, problemOut } from "./schemas";
import { describeMove, lockIdleConnection } from "./state";
import { queueHints } from "./work";

export async function replaceProblems(
  { db }: ClubContext,
  aidooIds: readonly number[],
  problems: readonly ImportProblem[],
): Promise<void> {
  // A member with two contracts has two records, which may meet the same problem.
  const distinct = new Map(problems.map((problem) => [JSON.stringify([problem.row, problem.message]), problem]));
  await db.aidooProblem.deleteMany({ where: { aidooId: { in: [...aidooIds] } } });
  await db.aidooProblem.createMany({
    data: [...distinct.values()].map(({ row, severity, message }) => ({
      aidooId: row ?? 0,
      isError: severity === "ERROR",
      messageEncrypted: encrypt(JSON.stringify(message)),
    })),
  });
}

export const listAidooProblems = clubOperation({
  name: "aidoo.problems",
  summary: "List what could not be taken over from Aidoo since the import",
  description: "An entry goes when its member is next read without it.",
  route: { method: "GET", path: "/api/aidoo/problems" },
  permission: "IMPORT_RUN",
  input: z.object(paging),
  output: pageOf(problemOut),
  example: {},
  async run(input, context) {
    const { db } = context;
    const orderBy = [{ isError: "desc" }, { aidooId: "asc" }, { id: "asc" }] as const;
    const rows = await db.aidooProblem.findMany({ orderBy: [...orderBy], ...pageWindow(input) });
    const members = await db.$queryRaw<{ key: string; id: number; name: string }[]>`
      SELECT k.key, m.id, m.first_name || ' ' || m.last_name AS name
      FROM import_member_keys k JOIN members m ON m.id = k.member_id
      WHERE k.source = ${AIDOO_SOURCE} AND NOT k.is_number AND k.key = ANY(${rows.map((row) => `${row.aidooId}`)}::text[])`;
    const content = rows.map((row) => {
      const member = members.find(({ key }) => key === String(row.aidooId));
      return {
        id: row.id,
        severity: row.isError ? ("ERROR" as const) : ("WARNING" as const),
        aidooNumber: String(row.aidooId),
        memberId: member?.id ?? null,
        memberName: member?.name ?? null,
        message: say(phraseOut.parse(JSON.parse(decrypt(row.messageEncrypted))), readerLocale(context)),
        createdAt: row.createdAt.toISOString(),
      };
    });
    return toPage(content, await db.aidooProblem.count(), input);
  },
});

export const dismissAidooProblem = clubOperation({
  name: "aidoo.dismissProblem",
  summary: "Mark a problem as dealt with",
  route: { method: "DELETE", path: "/api/aidoo/problems/{id}", status: 204 },
  permission: "IMPORT_RUN",
  input: z.object({ id: id("aidoo_problems") }),
  output: z.void(),
  example: { id: 1 },
  async run(input, context) {
    const { aidooId } = found(await context.db.aidooProblem.findUnique({ where: { id: input.id } }));
    await context.db.aidooProblem.deleteMany({ where: { id: input.id } });
    const changes = facts({ aidooNumber: String(aidooId) });
    await audit(context, { action: "aidoo.problemDismissed", subjectId: context.club.id, changes });
  },
});

export const retryAidooProblems = clubOperation({
  name: "aidoo.retryProblems",
  summary: "Read the members who have problems from Aidoo again",
  description: "Also after the switch-over; their contracts are then billed from its date.",
  route: { method: "POST", path: "/api/aidoo/problems/retry" },
  permission: "IMPORT_RUN",
  input: z.object({}),
  output: moveOut,
  example: {},
  async run(_input, context) {
    const { stage } = await lockIdleConnection(context);
    if (stage === "PREPARING") throw conflict("aidoo.errors.notInStep");
    await context.db.$executeRaw`
      INSERT INTO aidoo_hints (entity, aidoo_id) SELECT DISTINCT 'member', aidoo_id FROM aidoo_problems`;
    await queueHints(context);
    await audit(context, { action: "aidoo.problemsRetried", subjectId: context.club.id });
    return describeMove(context);
  },
});

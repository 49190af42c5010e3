import { randomUUID } from "node:crypto";
import { z } from "zod";
import { loadPlan } from "@/lib/catalog/read-plans";
import { planId } from "@/lib/catalog/schemas";
import { audit, facts } from "@/lib/core/audit";
import { conflict, found, invalidField } from "@/lib/core/errors";
import { unique } from "@/lib/core/lists";
import { clubProcess, requirePermission } from "@/lib/core/operation";
import { acrossTenants, enterClub, transact, type ClubContext } from "@/lib/core/tenancy";
import { lockTree } from "@/lib/organizations/tree";
import { branchesOf, findBranches, readInside } from "./branches";
import { compareCopy, receiveCopy, type Original } from "./plan-copies";
import { clubCopyDto, handDownDto, handDownInput, type Branch, type ClubCopy } from "./schemas";

async function loadOriginal(context: ClubContext, id: number): Promise<Original> {
  const plan = await loadPlan(context, id);
  const lineage = await context.db.planLineage.findUnique({ where: { planId: id } });
  return { plan, key: lineage?.key ?? null, clubName: context.club.name };
}

export const listPlanCopies = clubProcess({
  name: "groups.planCopies",
  summary: "Show what handing a membership template down would do in each club below",
  route: { method: "GET", path: "/api/group/plans/{id}/copies" },
  permission: "ENTITY_CREATE",
  input: planId,
  output: z.array(clubCopyDto),
  example: { id: 1 },
  async run({ id }, scope) {
    const original = await transact(scope, (context) => loadOriginal(context, id));
    const rows: ClubCopy[] = [];
    for (const branch of (await branchesOf(scope)).slice(1)) {
      rows.push({ ...branch, copy: await readInside(scope, branch, (context) => compareCopy(context, original)) });
    }
    return rows;
  },
});

function checkReceivers(branches: Branch[], clubIds: number[]): void {
  const byId = new Map(branches.map((branch) => [branch.id, branch]));
  for (const { depth, closed, name } of clubIds.map((id) => found(byId.get(id), "groups.errors.notBelow"))) {
    if (depth === 0) throw invalidField("clubIds", "groups.errors.itself");
    if (closed) throw invalidField("clubIds", `groups.errors.${closed}`, { name });
  }
}

export const handDownPlan = clubProcess({
  name: "groups.handDownPlan",
  summary: "Hand a membership template down to clubs below",
  description:
    "Each club gets a copy, or has its copy updated: all of them or none. Running contracts keep their price and terms.",
  route: { method: "POST", path: "/api/group/plans/{id}/copies" },
  permission: "ENTITY_CREATE",
  input: handDownInput,
  output: handDownDto,
  example: { id: 1, clubIds: [2] },
  run: (input, scope) =>
    acrossTenants("groups", async (db) => {
      // No club leaves the group meanwhile, and a second handing down finds the copies of the first.
      await lockTree(db);
      const branches = await findBranches(db, scope);
      const head = await enterClub(db, scope.caller, scope.club.id);
      requirePermission(head, "ENTITY_CREATE");
      const original = await loadOriginal(head, input.id);
      const { id, name, status } = original.plan;
      const clubIds = unique(input.clubIds);
      checkReceivers(branches, clubIds);
      if (status === "ARCHIVED") throw conflict("groups.errors.archived");

      const key = original.key ?? (await db.planLineage.create({ data: { planId: id, key: randomUUID() } })).key;
      const changes = facts({ name, clubCount: clubIds.length });
      await audit(head, { action: "plans.handedDown", subjectId: id, changes });
      const counts = { created: 0, updated: 0, unchanged: 0 };
      for (const clubId of clubIds) {
        counts[await receiveCopy(await enterClub(db, scope.caller, clubId), { ...original, key })]++;
      }
      return counts;
    }),
});

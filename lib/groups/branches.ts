import { owesSecondFactor } from "@/lib/core/caller";
import type { Db } from "@/lib/core/database";
import type { Organization } from "@/lib/core/generated/client";
import { groupBy } from "@/lib/core/lists";
import { requirePermission } from "@/lib/core/operation";
import { acrossTenants, inClub, type ClubContext, type ClubScope } from "@/lib/core/tenancy";
import { managesPlatform } from "@/lib/organizations/tree";
import type { Branch } from "./schemas";

/** The scope's club and all below it, each followed by its children by name. `db` comes from `acrossTenants`. */
export async function findBranches(db: Db, { caller, club }: ClubScope): Promise<Branch[]> {
  const rows = await db.organization.findMany({
    where: { OR: [{ id: club.id }, { ancestorIds: { has: club.id } }] },
    orderBy: { id: "asc" },
  });
  const byName = new Intl.Collator(club.locale, { numeric: true });
  rows.sort((a, b) => byName.compare(a.name, b.name));
  const children = groupBy(rows, (row) => row.parentId);

  function whyClosed({ id, status }: Organization): Branch["closed"] {
    if (status === "SUSPENDED" && !managesPlatform(caller)) return "SUSPENDED";
    return owesSecondFactor(caller, id) ? "SECOND_FACTOR_DUE" : null;
  }
  function descend(row: Organization, parent: Organization | null, depth: number): Branch[] {
    const { id, name, type, city } = row;
    const place = { parentId: parent?.id ?? null, parentName: parent?.name ?? null, depth };
    const below = (children.get(id) ?? []).flatMap((child) => descend(child, row, depth + 1));
    return [{ id, name, type, city, ...place, closed: whyClosed(row) }, ...below];
  }
  return rows.filter(({ id }) => id === club.id).flatMap((head) => descend(head, null, 0));
}

export function branchesOf(scope: ClubScope): Promise<Branch[]> {
  return acrossTenants("groups", (db) => findBranches(db, scope));
}

/** Reads inside one club, with the caller's own rights there. A closed club gives null. */
export async function readInside<Result>(
  { caller }: ClubScope,
  branch: Branch,
  read: (context: ClubContext) => Promise<Result>,
): Promise<Result | null> {
  if (branch.closed) return null;
  return inClub(caller, branch.id, (context) => {
    // The club may have left the group since the tree was read.
    requirePermission(context, "ENTITY_CREATE");
    return read(context);
  });
}

import { z } from "zod";
import type { ClubFigures } from "@/lib/core/generated/client";
import { toEuros } from "@/lib/core/money";
import { clubProcess, type CsvColumn } from "@/lib/core/operation";
import { pageOf, pageWindow, paging, toPage } from "@/lib/core/paging";
import { acrossTenants, type ClubScope } from "@/lib/core/tenancy";
import { addUp, returnRate, type KeyFigures } from "@/lib/dashboard/key-figures";
import { findBranches } from "./branches";
import { groupClubDto, groupOverviewDto, type GroupClub, type GroupFigures } from "./schemas";

function toDto(figures: KeyFigures): GroupFigures {
  return {
    ...figures,
    recurringRevenue: toEuros(figures.recurringCents),
    openAmount: toEuros(figures.openCents),
    returnRate: returnRate(figures),
  };
}

function toFigures(stored: ClubFigures): KeyFigures {
  return { ...stored, recurringCents: Number(stored.recurringCents), openCents: Number(stored.openCents) };
}

function readGroup(scope: ClubScope): Promise<z.output<typeof groupOverviewDto>> {
  return acrossTenants("groups", async (db) => {
    const branches = await findBranches(db, scope);
    const stored = await db.clubFigures.findMany({
      where: { organizationId: { in: branches.filter(({ closed }) => !closed).map(({ id }) => id) } },
      orderBy: { countedAt: "asc" },
    });
    const byClub = new Map(stored.map((row) => [row.organizationId, row]));
    const clubs = branches.map((branch) => {
      const row = byClub.get(branch.id);
      return {
        ...branch,
        figures: row ? toDto(toFigures(row)) : null,
        countedAt: row?.countedAt.toISOString() ?? null,
      };
    });
    return { total: toDto(addUp(stored.map(toFigures))), countedAt: stored[0]?.countedAt.toISOString() ?? null, clubs };
  });
}

export const getGroupOverview = clubProcess({
  name: "groups.overview",
  summary: "Get the tree below an organization, with each club's figures and their total",
  description: "A club's figures are its dashboard's as last counted, and do not include the clubs below it.",
  route: { method: "GET", path: "/api/group/overview" },
  permission: "ENTITY_CREATE",
  input: z.object({}),
  output: groupOverviewDto,
  example: {},
  run: (_input, scope) => readGroup(scope),
});

function column(figure: keyof GroupFigures, type?: "money"): CsvColumn<GroupClub> {
  return { header: `groups.figures.${figure}`, type, value: (row) => row.figures?.[figure] ?? null };
}

export const listGroupClubs = clubProcess({
  name: "groups.clubs",
  summary: "List an organization and those below it with their figures, in the order of the tree",
  route: { method: "GET", path: "/api/group/clubs" },
  permission: "ENTITY_CREATE",
  input: z.object(paging),
  output: pageOf(groupClubDto),
  example: {},
  csv: [
    { header: "organizations.fields.name", value: (row) => row.name },
    { header: "organizations.fields.parentId", value: (row) => row.parentName },
    { header: "organizations.fields.city", value: (row) => row.city },
    ...(["activeMembers", "joins", "leavers", "runningContracts", "endingContracts"] as const).map((n) => column(n)),
    column("recurringRevenue", "money"),
    column("openAmount", "money"),
    ...(["debits", "returnedDebits", "returnRate", "visitsToday"] as const).map((n) => column(n)),
    { header: "groups.note", value: (row, t) => row.closed && t(`groups.closed.${row.closed}`) },
  ],
  async run(input, scope) {
    const { clubs } = await readGroup(scope);
    const { skip, take } = pageWindow(input);
    return toPage(clubs.slice(skip, skip + take), clubs.length, input);
  },
});

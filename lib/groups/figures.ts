import { z } from "zod";
import { chunks } from "@/lib/core/lists";
import { toEuros } from "@/lib/core/money";
import { clubProcess, type CsvColumn } from "@/lib/core/operation";
import { pageOf, pageWindow, paging, toPage } from "@/lib/core/paging";
import type { ClubScope } from "@/lib/core/tenancy";
import { addUp, keyFigures, returnRate, type KeyFigures } from "@/lib/dashboard/key-figures";
import { branchesOf, readInside } from "./branches";
import { groupClubDto, groupOverviewDto, type Branch, type GroupClub, type GroupFigures } from "./schemas";

/** Each takes a connection, and the pool is shared with everyone else. */
const CLUBS_AT_A_TIME = 3;

function toDto(figures: KeyFigures): GroupFigures {
  return {
    ...figures,
    recurringRevenue: toEuros(figures.recurringCents),
    openAmount: toEuros(figures.openCents),
    returnRate: returnRate(figures),
  };
}

async function measure(scope: ClubScope, branches: Branch[]): Promise<z.output<typeof groupOverviewDto>> {
  const measured: { branch: Branch; figures: KeyFigures | null }[] = [];
  for (const some of chunks(branches, CLUBS_AT_A_TIME)) {
    const reads = some.map(async (branch) => ({ branch, figures: await readInside(scope, branch, keyFigures) }));
    measured.push(...(await Promise.all(reads)));
  }
  return {
    total: toDto(addUp(measured.flatMap(({ figures }) => figures ?? []))),
    clubs: measured.map(({ branch, figures }) => ({ ...branch, figures: figures && toDto(figures) })),
  };
}

export const getGroupOverview = clubProcess({
  name: "groups.overview",
  summary: "Get the tree below an organization, with each club's figures and their total",
  description: "A club's figures are its dashboard's and do not include the clubs below it.",
  route: { method: "GET", path: "/api/group/overview" },
  permission: "ENTITY_CREATE",
  input: z.object({}),
  output: groupOverviewDto,
  example: {},
  run: async (_input, scope) => measure(scope, await branchesOf(scope)),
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
    const branches = await branchesOf(scope);
    const { skip, take } = pageWindow(input);
    const { clubs } = await measure(scope, branches.slice(skip, skip + take));
    return toPage(clubs, branches.length, input);
  },
});

import pg from "pg";
import { beforeAll, expect, test, vi } from "vitest";
import { createPlan } from "@/lib/catalog/write-plans";
import { systemCaller } from "@/lib/core/caller";
import { database } from "@/lib/core/database";
import { inClub } from "@/lib/core/tenancy";
import { keyFigures } from "@/lib/dashboard/key-figures";
import { createClub, createLogin } from "@/test/support/people";
import { branchesOf, readInside } from "./branches";
import { readInClubs } from "./shared-trips";

const NAMES = ["Eins", "O'Neil \\' $1 $& ; --", "Drei", "Fremd"];
const ids: number[] = [];

beforeAll(async () => {
  for (const name of NAMES) {
    const club = await createClub({ parentId: name === "Fremd" ? undefined : ids[0] });
    await createPlan(club.admin, { name, price: 10, billingCycle: "MONTHLY" });
    ids.push(club.id);
  }
});

test("each club sees its own rows only, even without a condition, and no binding is left behind", async () => {
  const seen = await readInClubs(systemCaller(), ids.slice(0, 3), async ({ db, club }) => {
    // Out of step with the others.
    if (club.id === ids[1]) await db.member.count();
    return [await db.plan.findMany({ select: { name: true } }), await db.$queryRaw`SELECT name FROM plans`];
  });
  expect(seen).toEqual(NAMES.slice(0, 3).map((name) => [[{ name }], [{ name }]]));
  expect(await database().plan.count()).toBe(0);
});

test("text stays text", async () => {
  const where = { name: NAMES[1], status: "ACTIVE" } as const;
  expect(await readInClubs(systemCaller(), ids, ({ db }) => db.plan.count({ where }))).toEqual([0, 1, 0, 0]);
});

test("nothing can be written, and the failure is that call's alone", async () => {
  const writing = readInClubs(systemCaller(), ids, ({ db }) => db.plan.deleteMany());
  const reading = readInClubs(systemCaller(), ids, ({ db }) => db.plan.count());
  await expect(writing).rejects.toThrow("read-only");
  expect(await reading).toEqual([1, 1, 1, 1]);
});

test("three clubs' figures take the round trips of one", async () => {
  const query = vi.spyOn(pg.Client.prototype, "query");
  await readInClubs(systemCaller(), ids.slice(0, 1), keyFigures);
  const forOne = query.mock.calls.length;
  await readInClubs(systemCaller(), ids.slice(1), keyFigures);
  const forThree = query.mock.calls.length - forOne;
  query.mockRestore();
  expect(forOne).toBeGreaterThan(0);
  expect(forThree).toBe(forOne);
});

test("a club outside the group is not read, even if the tree still names it", async () => {
  const scope = await inClub(await createLogin(ids[0], "GROUP_ADMIN"), ids[0], async (context) => context);
  const branches = await branchesOf(scope);
  expect(branches.map(({ id }) => id).sort()).toEqual(ids.slice(0, 3).sort());
  const read = vi.fn(async ({ club }) => club.id);
  await expect(readInside(scope, [{ ...branches[1], id: ids[3] }], read)).rejects.toMatchObject({ code: "FORBIDDEN" });
  expect(read).not.toHaveBeenCalled();
});

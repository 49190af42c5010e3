import { afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { allOperations } from "@/lib/api/all-operations";
import { searchTransactions } from "@/lib/billing/read-transactions";
import { runBilling } from "@/lib/billing/run-billing";
import { getPlan, listPlans } from "@/lib/catalog/read-plans";
import { archivePlan, createPlan, updatePlan } from "@/lib/catalog/write-plans";
import { findCollectable, openAttempts } from "@/lib/collection/open-attempts";
import { systemCaller } from "@/lib/core/caller";
import { inClub } from "@/lib/core/tenancy";
import { runDueJobs } from "@/lib/core/worker";
import { enrolMember } from "@/lib/enrolment/enrol-member";
import { updateOrganization } from "@/lib/organizations/write-organizations";
import { goTo, newIban } from "@/test/support/billing-club";
import { queryAsSuperuser } from "@/test/support/database";
import { checksumsOf } from "@/test/support/furnished-club";
import { callOperation } from "@/test/support/operation-requests";
import { createClub, createLogin } from "@/test/support/people";
import { expectRefused, serveApi } from "@/test/support/served-api";
import { groupJobs, queueCounts } from "./count-figures";
import { getGroupOverview } from "./figures";

const TODAY = "2027-03-10";
const send = serveApi();
const MONTHLY = { name: "Basis", price: 30, billingCycle: "MONTHLY" } as const;

async function createGroup() {
  const head = await createClub({ name: "Zentrale" });
  const region = await createClub({ name: "Nord", parentId: head.id });
  const harbour = await createClub({ name: "Hafen", parentId: region.id });
  const south = await createClub({ name: "=Süd", parentId: head.id });
  const stranger = await createClub({ name: "Fremd" });
  const [boss, regional] = [await createLogin(head.id, "GROUP_ADMIN"), await createLogin(region.id, "GROUP_ADMIN")];
  return { head, region, harbour, south, stranger, boss, regional };
}

let g: Awaited<ReturnType<typeof createGroup>>;
type Club = typeof g.head;

const enrol = ({ admin }: Club, templateId: number) =>
  enrolMember(admin, {
    member: { firstName: "Alex", lastName: newIban() },
    contract: { templateId, signed: true },
    bankAccount: { accountHolder: "Alex Beispiel", iban: newIban() },
  });
const setStatus = ({ id }: Club, status: "ACTIVE" | "SUSPENDED") => updateOrganization(systemCaller(id), { status });
const handDown = (id: number, clubs: Club[], as = g.boss) =>
  send(as, `POST /api/group/plans/${id}/copies`, { clubIds: clubs.map((club) => club.id) });
const copiesIn = async ({ admin }: Club, query: string) => (await listPlans(admin, { query })).content;
const preview = async (id: number, club: Club) =>
  (await send(g.boss, `GET /api/group/plans/${id}/copies`)).body.find((row) => row.id === club.id).copy;

/** Members at one price, each with a debit; the first `returned` of them came back. */
async function populate(club: Club, members: number, price: number, returned: number) {
  const plan = await createPlan(club.admin, { ...MONTHLY, name: "Haus", price });
  const payers = [];
  for (let count = 0; count < members; count++) {
    const { member, bankAccount } = await enrol(club, plan.id);
    payers.push({ payerId: member.id, providerPayerId: String(member.id), mandateId: bankAccount!.id });
  }
  await runBilling(club.admin, {});
  await inClub(club.admin, club.id, async (context) => {
    const invoiceIds = (await findCollectable(context, "DIRECT_DEBIT")).map(({ id }) => id);
    await openAttempts(context, { collector: "CASH360" }, { method: "DIRECT_DEBIT", invoiceIds, payers });
  });
  await queryAsSuperuser({
    text: `UPDATE collection_attempts SET collection_date = '2027-03-01', state = (CASE WHEN id IN
             (SELECT id FROM collection_attempts WHERE organization_id = $1 ORDER BY id LIMIT $2)
             THEN 'RETURNED' ELSE 'PAID' END)::attempt_state WHERE organization_id = $1`,
    values: [club.id, returned],
  });
}

beforeEach(() => goTo(TODAY));
beforeAll(async () => {
  goTo(TODAY);
  g = await createGroup();
  await populate(g.harbour, 3, 19.9, 0);
  await populate(g.south, 1, 40.1, 1);
  await populate(g.stranger, 1, 99, 1);
});

describe("figures", () => {
  afterEach(() => setStatus(g.south, "ACTIVE"));

  test("are missing until the worker has counted them, which it does only in groups", async () => {
    const before = await getGroupOverview(g.boss, {});
    expect([before.countedAt, ...before.clubs.map(({ figures }) => figures)]).toEqual([null, null, null, null, null]);
    await queueCounts();
    await runDueJobs(groupJobs);
    expect((await getGroupOverview(g.boss, {})).countedAt).toMatch(TODAY);
    const counted = await queryAsSuperuser({ text: "SELECT organization_id AS id FROM club_figures ORDER BY 1" });
    expect(counted.map(({ id }) => id)).toEqual([g.head.id, g.region.id, g.harbour.id, g.south.id]);
  });

  test("are each club's own, in the order of the tree, and the total's rate is recomputed", async () => {
    const { total, clubs } = (await send(g.boss, "GET /api/group/overview")).body;
    expect(
      clubs.map(({ name, depth, figures: f }) => [name, depth, f.activeMembers, f.recurringRevenue, f.returnRate]),
    ).toEqual([
      ["Zentrale", 0, 0, 0, null],
      ["=Süd", 1, 1, 40.1, 100],
      ["Nord", 1, 0, 0, null],
      ["Hafen", 2, 3, 59.7, 0],
    ]);
    // One of four debits. The mean of the clubs' rates would be 50.
    expect(total).toMatchObject({ activeMembers: 4, joins: 4, recurringRevenue: 99.8, debits: 4, returnRate: 25 });
  });

  test("are paged and exported", async () => {
    const page = (await send(g.boss, "GET /api/group/clubs?size=3&page=1")).body;
    expect(page).toMatchObject({ totalElements: 4, content: [{ name: "Hafen" }] });
    const csv = (await send(g.boss, "GET /api/group/clubs?format=csv", undefined, { "accept-language": "de" })).body;
    expect(csv.trim().split("\n")).toHaveLength(5);
    expect(csv).toContain("'=Süd");
    expect(csv).toMatch(/Hafen;Nord;;3;3;0;3;0;59,70;/);
  });

  test("are counted anew on request, and a region reads and counts only its own", async () => {
    await queryAsSuperuser({ text: "UPDATE club_figures SET active_members = 50" });
    expect((await send(g.regional, "POST /api/group/count", {})).body).toEqual({ clubs: 2 });
    expect((await getGroupOverview(g.regional, {})).total.activeMembers).toBe(3);
    expect((await getGroupOverview(g.boss, {})).total.activeMembers).toBe(103);
    await send(g.boss, "POST /api/group/count", {});
    expect((await getGroupOverview(g.boss, {})).total.activeMembers).toBe(4);
  });

  test("leave out a club that the caller cannot enter, and say why", async () => {
    await setStatus(g.south, "SUSPENDED");
    const { total, clubs } = await getGroupOverview({ ...g.boss, secondFactorDueIn: [g.harbour.id] }, {});
    expect(clubs.filter(({ figures }) => !figures).map(({ closed }) => closed)).toEqual([
      "SUSPENDED",
      "SECOND_FACTOR_DUE",
    ]);
    expect(total.activeMembers).toBe(0);
  });
});

describe("handing a plan down", () => {
  test("copies every term to the chosen clubs only, and says where it came from", async () => {
    const plan = await createPlan(g.boss, {
      ...MONTHLY,
      ...{ name: "Voll", joiningFee: 10, vatRate: 7, minimumTermMonths: 12, department: "Turnen", features: ["Sauna"] },
      sisterClubs: true,
      agePrices: [{ fromAge: 18, price: 35 }],
      flatFees: [{ name: "Service", price: 20, billingCycle: "ANNUAL" }],
    });
    expect(await preview(plan.id, g.harbour)).toMatchObject({ state: "MISSING", nameTaken: false });
    expect((await handDown(plan.id, [g.harbour, g.harbour])).body).toEqual({ created: 1, updated: 0, unchanged: 0 });
    const origin = { sisterClubs: true, handedDownBy: "Zentrale", handedDownOn: TODAY };
    expect(await copiesIn(g.harbour, "Voll")).toEqual([
      { ...plan, ...origin, id: expect.any(Number), entityId: g.harbour.id },
    ]);
    expect(await copiesIn(g.south, "Voll")).toEqual([]);
    expect(await getPlan(g.boss, { id: plan.id })).toEqual(plan);
    expect(await preview(plan.id, g.harbour)).toMatchObject({ state: "SAME", differences: [] });
  });

  test("again updates the copy as previewed, and leaves contracts and the club's own choices alone", async () => {
    const { id } = await createPlan(g.boss, { ...MONTHLY, name: "Wandel", department: "Fitness" });
    await handDown(id, [g.region]);
    const [copy] = await copiesIn(g.region, "Wandel");
    const { contract } = await enrol(g.region, copy.id);
    const readContract = async () => (await send(g.region.admin, `GET /api/contracts/${contract!.id}`)).body;
    const before = await readContract();

    await updatePlan(g.boss, { id, name: "Wandel 2", price: 45, minimumTermMonths: 6, department: "Anders" });
    expect(await preview(id, g.region)).toMatchObject({ state: "DIFFERENT", editedByClub: false, price: 30 });
    await updatePlan(g.region.admin, { id: copy.id, joiningFee: 5, visible: false });
    await archivePlan(g.region.admin, { id: copy.id });
    expect(await preview(id, g.region)).toMatchObject({
      differences: ["name", "price", "joiningFee", "minimumTermMonths"],
      ...{ editedByClub: true, archived: true, runningContracts: 1 },
    });

    expect((await handDown(id, [g.region])).body).toEqual({ created: 0, updated: 1, unchanged: 0 });
    expect(await copiesIn(g.region, "Wandel")).toMatchObject([
      { id: copy.id, price: 45, joiningFee: 0, visible: false, status: "ARCHIVED", department: "Fitness" },
    ]);
    expect(await readContract()).toEqual(before);
    await runBilling(g.region.admin, {});
    expect((await searchTransactions(g.region.admin, {})).content).toMatchObject([{ amount: 30 }]);
  });

  test("twice at once, or also by way of a region, makes one copy", async () => {
    const { id } = await createPlan(g.boss, { ...MONTHLY, name: "Einmal" });
    const replies = await Promise.all([handDown(id, [g.region, g.harbour]), handDown(id, [g.harbour, g.region])]);
    expect(replies.map(({ body }) => body.created).sort()).toEqual([0, 2]);
    const [regional] = await copiesIn(g.region, "Einmal");
    await updatePlan(g.regional, { id: regional.id, price: 33 });
    expect((await handDown(regional.id, [g.harbour], g.regional)).body.updated).toBe(1);
    expect(await copiesIn(g.harbour, "Einmal")).toMatchObject([{ price: 33, handedDownBy: "Nord" }]);
  });

  test("never takes over a club's own plan of the same name", async () => {
    const { id } = await createPlan(g.boss, { ...MONTHLY, name: "Haus" });
    expect(await preview(id, g.south)).toMatchObject({ state: "MISSING", nameTaken: true });
    await handDown(id, [g.south]);
    expect((await copiesIn(g.south, "Haus")).map(({ price }) => price)).toEqual([40.1, 30]);
  });

  test("is refused as a whole for one wrong club, and for an archived plan", async () => {
    const { id } = await createPlan(g.boss, { ...MONTHLY, name: "Nie" });
    expect((await handDown(id, [g.harbour, g.stranger])).status).toBe(404);
    expectRefused(await handDown(id, [g.harbour, g.head]), "clubIds");
    expectRefused(await handDown(id, []), "clubIds");
    await setStatus(g.south, "SUSPENDED");
    expectRefused(await handDown(id, [g.harbour, g.south]), "clubIds");
    await setStatus(g.south, "ACTIVE");
    await archivePlan(g.boss, { id });
    expect((await handDown(id, [g.harbour])).status).toBe(409);
    expect(await copiesIn(g.harbour, "Nie")).toEqual([]);
  });
});

describe("nothing of a sibling or parent shows", () => {
  const routes = allOperations.filter(({ spec }) => /^\/api\/(group|entity)\b/.test(spec.route.path));
  const api = { call: (method, path, { as, body, headers }) => send(as, `${method} ${path}`, body, headers) };
  // URLs lead to a name that never resolves, in case a call should get through.
  const exampleOf = ({ spec }) => ({
    ...JSON.parse(JSON.stringify(spec.example).replace(/"https?:\/\/[^"]*"/g, '"https://nowhere.invalid"')),
    file: spec.example.file,
  });

  test.each(["club admin", "group admin"])("to a region's %s, on any route of groups and entities", async (role) => {
    const login = role === "club admin" ? g.region.admin : g.regional;
    const { id } = await createPlan(g.region.admin, { ...MONTHLY, name: "Eigen" });
    const sums = async () => [await checksumsOf(g.head.id), await checksumsOf(g.south.id)];
    const before = await sums();
    expect(routes.length).toBeGreaterThan(10);
    for (const operation of routes) {
      const { method, path } = operation.spec.route;
      const call = (entityId: number) =>
        callOperation(api as never, operation, { ...exampleOf(operation), id, entityId }, login);
      for (const other of operation.scope === "club" ? [g.head, g.south] : []) {
        expect([403, 404], `${method} ${path}`).toContain((await call(other.id)).status);
      }
      if (method !== "GET" || operation.spec.name === "organizations.search") continue;
      expect(JSON.stringify((await call(g.region.id)).body), path).not.toMatch(/Zentrale|Süd/);
    }
    const found = (await send(login, "GET /api/entity/search")).body.content;
    expect(found.map(({ name, parentName }) => [name, parentName])).toEqual(
      role === "club admin"
        ? [["Nord", null]]
        : [
            ["Hafen", "Nord"],
            ["Nord", null],
          ],
    );
    for (const other of [g.head, g.south]) {
      expect((await handDown(id, [other], login)).status).toBe(role === "club admin" ? 403 : 404);
    }
    expect(await sums()).toEqual(before);
  });

  test("and the head's club admin has no view of the group", async () => {
    expect((await send(g.head.admin, "GET /api/group/overview")).status).toBe(403);
  });
});

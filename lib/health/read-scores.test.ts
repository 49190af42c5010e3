import { afterAll, beforeAll, expect, test } from "vitest";
import { systemCaller } from "@/lib/core/caller";
import { addDays } from "@/lib/core/dates";
import { runDueJobs } from "@/lib/core/worker";
import { createMember } from "@/lib/members/create-member";
import { createOrganization, updateOrganization } from "@/lib/organizations/write-organizations";
import { startApi, type TestApi } from "@/test/support/api";
import { goTo } from "@/test/support/billing-club";
import { queryAsSuperuser } from "@/test/support/database";
import { createClub, createLogin } from "@/test/support/people";
import { giveFeedback } from "./feedback";
import { getHealthHistory, getHealthScore, listAtRisk } from "./read-scores";
import { DEFAULT_WEIGHTS } from "./score";
import { healthJobs, queueSnapshots } from "./snapshots";

let api: TestApi;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

async function night() {
  await queueSnapshots();
  await runDueJobs(healthJobs);
}

test("an organization without any activity has no score and is not at risk", async () => {
  goTo("2027-03-03");
  const { id } = await createOrganization(systemCaller(), { name: "Verband" });
  const as = await createLogin(null, "SYSTEM_ADMIN");
  expect((await api.call("GET", `/api/health-score/${id}`, { as })).body).toEqual({
    ...{ entityId: id, organizationName: "Verband", calculatedAt: "2027-03-03T10:00:00.000Z", week: "2027-03-01" },
    ...{ overallScore: null, trend: null, loginFrequencyScore: null, featureAdoptionScore: null },
    ...{ memberActivityScore: null, paymentHealthScore: null, supportSentimentScore: null },
  });
  expect((await api.call("GET", "/api/health-score/at-risk", { as })).body).toEqual([]);
});

test("a franchise head is not at risk for rare sign-ins until it has members of its own", async () => {
  goTo("2027-01-04");
  const { id, admin } = await createClub();
  await updateOrganization(systemCaller(), { entityId: id, type: "FRANCHISE" });
  goTo("2027-03-03");
  expect(await getHealthScore(admin, {})).toMatchObject({ loginFrequencyScore: null, overallScore: null });
  expect(await listAtRisk(admin, {})).toEqual([]);
  await createMember(admin, { firstName: "Erika", lastName: "Beispiel" });
  expect(await getHealthScore(admin, {})).toMatchObject({ loginFrequencyScore: 0 });
});

test("the history has twelve weeks, each with its trend", async () => {
  goTo("2027-03-07");
  const { admin } = await createClub();
  const after = async (weeks: number) => {
    for (let week = 0; week < weeks; week++) {
      goTo(addDays("2027-03-07", 7 * week));
      await getHealthScore(admin, {});
    }
    return getHealthHistory(admin, {});
  };
  const history = await after(13);
  // One sign-in, against 3, 5 and 7 days wanted, until it is four weeks old.
  expect(history.slice(0, 5).map(({ week, overallScore, trend }) => [week, overallScore, trend])).toEqual([
    ["2027-03-08", 33, "DOWN"],
    ["2027-03-15", 20, "DOWN"],
    ["2027-03-22", 14, "DOWN"],
    ["2027-03-29", 0, "DOWN"],
    ["2027-04-05", 0, "STABLE"],
  ]);
  expect(history).toHaveLength(12);
  await giveFeedback(admin, { rating: 5 });
  expect(await getHealthScore(admin, {})).toMatchObject({ overallScore: 33, trend: "UP" });
});

test("the job keeps one snapshot a week, and one club's failure stops no other", async () => {
  goTo("2027-08-02");
  const [broken, sound] = [await createClub(), await createClub()];
  await queryAsSuperuser({
    text: `ALTER TABLE health_snapshots ADD CONSTRAINT spoiled CHECK (organization_id <> ${broken.id})`,
  });
  await night();
  goTo("2027-08-08");
  await night();
  await queryAsSuperuser({ text: "ALTER TABLE health_snapshots DROP CONSTRAINT spoiled" });
  expect(await getHealthHistory(broken.admin, {})).toEqual([]);
  expect(await getHealthHistory(sound.admin, {})).toMatchObject([
    { week: "2027-08-02", overallScore: 50, trend: null },
  ]);
});

test("the at-risk list keeps to the caller's reach and follows the weights", async () => {
  goTo("2027-09-06");
  const group = await createClub();
  const [north, south] = [await createClub({ parentId: group.id }), await createClub({ parentId: group.id })];
  const stranger = await createClub();
  const [head, operator] = [await createLogin(group.id, "GROUP_ADMIN"), await createLogin(null, "SYSTEM_ADMIN")];
  const weigh = (weights: object) => api.call("PUT", "/api/health-score/config", { as: operator, body: { weights } });
  const atRisk = async (who: typeof head) => (await listAtRisk(who, {})).map((s) => [s.entityId, s.overallScore]);
  await giveFeedback(north.admin, { rating: 2 });
  await giveFeedback(south.admin, { rating: 1 });
  await giveFeedback(stranger.admin, { rating: 1 });
  await night();
  // Sign-ins of 100 weigh 20 and sentiment 10: south has 67, north 75.
  expect(await atRisk(head)).toEqual([[south.id, 67]]);
  expect(await atRisk(south.admin)).toEqual([[south.id, 67]]);
  expect(await atRisk(north.admin)).toEqual([]);
  expect(await atRisk(operator)).toContainEqual([stranger.id, 67]);
  expect((await api.call("GET", `/api/health-score/${south.id}`, { as: north.admin })).status).toBe(404);

  const refused = await weigh({ ...DEFAULT_WEIGHTS, loginFrequency: 10 });
  expect([refused.status, Object.keys(refused.body.details)]).toEqual([400, ["weights.supportSentiment"]]);
  const weights = { ...DEFAULT_WEIGHTS, loginFrequency: 15, supportSentiment: 15 };
  await weigh(weights);
  expect((await api.call("GET", "/api/health-score/config", { as: north.admin })).body).toMatchObject({ weights });
  expect(await atRisk(head)).toEqual([
    [south.id, 50],
    [north.id, 63],
  ]);

  await updateOrganization(operator, { entityId: south.id, status: "SUSPENDED" });
  expect(await atRisk(head)).toEqual([[north.id, 63]]);
  await weigh(DEFAULT_WEIGHTS);
});

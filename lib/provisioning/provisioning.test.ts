import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { searchTransactions } from "@/lib/billing/read-transactions";
import { runBilling } from "@/lib/billing/run-billing";
import { verifyBooks } from "@/lib/billing/verify";
import { listPlans } from "@/lib/catalog/read-plans";
import { createZone } from "@/lib/checkin/zones";
import { anonymousCaller, systemCaller } from "@/lib/core/caller";
import { database } from "@/lib/core/database";
import { IndustryTemplate } from "@/lib/core/generated/enums";
import { acrossTenants, inClub } from "@/lib/core/tenancy";
import { runDueJobs } from "@/lib/core/worker";
import { enrolMember } from "@/lib/enrolment/enrol-member";
import { updateHero } from "@/lib/homepage/edit-draft";
import { getHomepage } from "@/lib/homepage/publishing";
import { acceptInvitation } from "@/lib/identity/accept-invitation";
import { prepareFirstAdmin } from "@/lib/identity/first-admin";
import { listInvitations, resendInvitation } from "@/lib/identity/invitations";
import { login } from "@/lib/identity/sessions";
import { getOrganization } from "@/lib/organizations/read-organizations";
import { startApi, type TestApi } from "@/test/support/api";
import { goTo } from "@/test/support/billing-club";
import { queryAsSuperuser } from "@/test/support/database";
import { lastTokenFor, mailsTo } from "@/test/support/mail";
import { createClub, createLogin, type Login } from "@/test/support/people";
import { completeSetup } from "./first-run";
import { getProvisioning, listUnfinishedProvisionings, retryProvisioning, startProvisioning } from "./provision";
import { advance, provisioningJobs, resumeProvisionings, runProvisioning } from "./run";
import { STEPS } from "./schemas";

type Order = Partial<Parameters<typeof startProvisioning>[1]>;

const PATH = "/api/onboarding/provision";
const nobody = anonymousCaller();
const password = "green tram window";
const sql = (text: string, ...values: unknown[]) => queryAsSuperuser({ text, values });

let api: TestApi;
let operator: Login;
let first: number;
let clean: Record<string, unknown>;

const start = (order: Order = {}, caller = operator) =>
  startProvisioning(caller, {
    organizationName: "TC Grün-Weiß",
    adminEmail: "vorstand@example.org",
    industryTemplate: "TENNIS_CLUB",
    ...order,
  });
const read = (jobId: number) => getProvisioning(operator, { jobId });
const countClubs = () => acrossTenants("platform", (db) => db.organization.count());

async function finish(jobId: number) {
  await runProvisioning(jobId);
  const job = await read(jobId);
  expect(job).toMatchObject({ status: "COMPLETED", completedSteps: 7, currentStep: null, errorMessage: null });
  return job.entityId!;
}
const provision = async (order: Order = {}, caller = operator) => finish((await start(order, caller)).id);

/** Every row of a club, without the columns that differ from run to run. */
async function rowsOf(clubId: number) {
  const tables = await sql(
    "SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'organization_id'",
  );
  const rows = await sql(
    tables
      .map(
        ({ table_name: table }) =>
          `SELECT '${table}' AS name, to_jsonb(t) AS row FROM ${table} t WHERE organization_id = $1`,
      )
      .join(" UNION ALL "),
    clubId,
  );
  const byTable: Record<string, string[]> = {};
  for (const { name, row } of rows) {
    const lasting = Object.entries(row).filter(
      ([column]) => !/(^|_)(ids?|at|hash|encrypted|key|version)$/.test(column),
    );
    (byTable[name] ??= []).push(JSON.stringify(lasting));
    byTable[name].sort();
  }
  return byTable;
}

/** Fails a step as it commits, when all of its work has been done. Returns the remedy. */
async function breakStep(completedSteps: number) {
  await sql(`
    CREATE OR REPLACE FUNCTION break_step() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'disk full'; END $$;
    CREATE CONSTRAINT TRIGGER broken AFTER UPDATE ON provisioning_jobs INITIALLY DEFERRED FOR EACH ROW
      WHEN (OLD.completed_steps = ${completedSteps} AND NEW.completed_steps > ${completedSteps}) EXECUTE FUNCTION break_step()`);
  const mend = async () => void (await sql("DROP TRIGGER IF EXISTS broken ON provisioning_jobs"));
  onTestFinished(mend);
  return mend;
}

beforeAll(async () => {
  api = await startApi();
  const token = new URL((await prepareFirstAdmin()).setupUrl!).searchParams.get("token")!;
  const erika = { firstName: "Erika", lastName: "Beispiel", email: "erika@example.org", password };
  first = (await completeSetup(nobody, { token, ...erika, clubName: "Dojo Nord", industryTemplate: "MARTIAL_ARTS" }))
    .entityId;
  operator = await createLogin(null, "SYSTEM_ADMIN");
  clean = await rowsOf(await provision());
});
afterAll(() => api.close());

test("first-run set-up has taken all seven steps when it answers, and invites nobody", async () => {
  const rows = await rowsOf(first);
  expect([rows.plans?.length, rows.homepages?.length, rows.role_assignments?.length, rows.invitations]).toEqual([
    3,
    1,
    1,
    undefined,
  ]);
});

test("the documented request makes a club whose admin gets in by invitation", async () => {
  const adminEmail = "admin@fitclub.example.org";
  const choices = { tier: "STARTER", scenario: "FOUNDER", industryTemplate: "FITNESS_STUDIO" };
  const body = {
    organizationName: "FitClub Munich",
    adminEmail,
    adminName: "Max Mustermann",
    ...choices,
    locale: "de",
    currency: "EUR",
    timezone: "Europe/Berlin",
  };
  const started = await api.call("POST", PATH, { as: operator, body });
  expect(started).toMatchObject({
    status: 201,
    body: { status: "IN_PROGRESS", currentStep: "CREATE_ORGANIZATION", totalSteps: 7, completedSteps: 0 },
  });
  expect((await api.call("POST", PATH, { as: operator, body })).status).toBe(409);
  await runDueJobs(provisioningJobs);
  const { body: job } = await api.call("GET", `${PATH}/${started.body.id}`, { as: operator });
  expect(job).toMatchObject({ status: "COMPLETED", completedSteps: 7, ...choices });
  expect((await mailsTo(adminEmail)).at(-1)?.text).toContain("Guten Tag Max Mustermann,");
  const [invitation] = await listInvitations(systemCaller(job.entityId), {});
  expect(invitation).toMatchObject({ name: "Max Mustermann" });
  const firstToken = await lastTokenFor(adminEmail);
  await resendInvitation(systemCaller(job.entityId), { id: invitation!.id });
  expect(await lastTokenFor(adminEmail)).not.toBe(firstToken);
  expect((await mailsTo(adminEmail)).at(-1)?.text).toContain("Guten Tag Max Mustermann,");

  await acceptInvitation(nobody, {
    token: await lastTokenFor(adminEmail),
    password,
    firstName: "Max",
    lastName: "Mustermann",
  });
  expect((await login(nobody, { email: adminEmail, password })).user).toMatchObject({
    entityId: job.entityId,
    roles: ["CLUB_ADMIN"],
  });
  expect(await getOrganization(operator, { entityId: job.entityId })).toMatchObject({ type: "STUDIO", parentId: null });
});

test("another currency is refused, with the reason", async () => {
  const body = { organizationName: "TV Bern", adminEmail: "bern@example.org", currency: "CHF" };
  const reply = await api.call("POST", PATH, { as: operator, body });
  expect(reply.status).toBe(400);
  expect(reply.body.details).toEqual({ currency: expect.stringContaining("EUR") });
});

test.each(STEPS.map((step, index) => [step, index] as const))(
  "a failure at %s ends like a clean run",
  async (step, index) => {
    const clubs = await countClubs();
    const mend = await breakStep(index);
    const { id } = await start();
    await runProvisioning(id);
    expect(await listUnfinishedProvisionings(operator, {})).toMatchObject([
      {
        id,
        status: "FAILED",
        currentStep: step,
        completedSteps: index,
        errorMessage: expect.stringContaining("disk full"),
      },
    ]);
    await mend();
    await Promise.all([retryProvisioning(operator, { jobId: id }), retryProvisioning(operator, { jobId: id })]);
    await runDueJobs(provisioningJobs);
    expect(await rowsOf((await read(id)).entityId!)).toEqual(clean);
    expect(await countClubs()).toBe(clubs + 1);
  },
);

test("a job that its worker left halfway is finished once, by however many sweeps", async () => {
  const { id } = await start();
  for (let step = 0; step < 3; step++) await advance(id);
  await Promise.all([1, 2, 3].map(() => resumeProvisionings.run(null, null)));
  expect(await rowsOf((await read(id)).entityId!)).toEqual(clean);
});

test("a retry keeps what the club has made in the meantime", async () => {
  const { id } = await start();
  await advance(id);
  const club = systemCaller((await read(id)).entityId);
  await createZone(club, { name: "Anlage", capacity: 80 });
  await updateHero(club, { tagline: "Seit 1921" });
  expect((await rowsOf(await finish(id))).access_zones).toEqual([expect.stringContaining('["capacity",80]')]);
  expect(await getHomepage(club, {})).toMatchObject({ draft: { tagline: "Seit 1921" } });
});

test("a known address keeps its account, and gets the role only by accepting", async () => {
  const { admin } = await createClub();
  const account = () => database().user.findUniqueOrThrow({ where: { id: admin.userId } });
  const before = await account();
  const entityId = await provision({
    adminEmail: admin.email.toUpperCase(),
    adminName: "Other Name",
    industryTemplate: null,
  });
  expect(Object.keys(await rowsOf(entityId)).sort()).toEqual([
    "audit_entries",
    "invitations",
    "mails",
    "organization_settings",
    "provisioning_jobs",
  ]);
  await acceptInvitation(nobody, { token: await lastTokenFor(admin.email), password: admin.password });
  expect((await rowsOf(entityId)).role_assignments).toHaveLength(1);
  expect(await account()).toEqual(before);
});

test("a group admin provisions below their own group, and sees no other job", async () => {
  const [group, other] = [await createClub(), await createClub()];
  const head = await createLogin(group.id, "GROUP_ADMIN");
  await expect(start({ parentId: other.id }, head)).rejects.toThrow("NOT_FOUND");
  await expect(start({}, { ...head, organizationId: null })).rejects.toThrow("FORBIDDEN");
  await expect(start({}, group.admin)).rejects.toThrow("FORBIDDEN");

  const own = await start({ adminEmail: head.email, industryTemplate: null }, head);
  const foreign = [
    await start({ industryTemplate: null }),
    await start({ parentId: other.id, industryTemplate: null }),
  ];
  expect(await listUnfinishedProvisionings(head, {})).toMatchObject([{ id: own.id }]);
  for (const { id: jobId } of foreign) {
    await expect(getProvisioning(head, { jobId })).rejects.toThrow("NOT_FOUND");
    await expect(retryProvisioning(head, { jobId })).rejects.toThrow("NOT_FOUND");
    await finish(jobId);
  }
  const entityId = await finish(own.id);
  expect(await getOrganization(head, { entityId })).toMatchObject({ parentId: group.id });
  expect([(await rowsOf(entityId)).role_assignments?.length, await mailsTo(head.email)]).toEqual([1, []]);
});

test("a club that moves gets hidden plans without a joining fee, in its language", async () => {
  const entityId = await provision({ industryTemplate: "FITNESS_STUDIO", scenario: "MIGRATION", locale: "en" });
  const hidden = { visible: false, joiningFee: 0 };
  expect((await listPlans(operator, { entityId })).content).toMatchObject(
    ["Flex", "Fitness 12", "Reduced"].map((name) => ({ name, ...hidden })),
  );
  expect((await rowsOf(entityId)).mail_templates!.join()).toContain("New membership software");
});

test("the list of templates speaks both languages", async () => {
  const list = async (locale: string) =>
    (await api.call("GET", `/api/onboarding/wizard/templates?locale=${locale}`, { as: operator })).body;
  const [de, en] = [await list("de"), await list("en")];
  expect(de.map(({ id }) => id)).toEqual(Object.values(IndustryTemplate));
  expect(de[1]).toMatchObject({ name: "Sportverein", zones: ["Sporthalle"] });
  expect(en[1].plans[0]).toEqual({ name: "Adults", price: 45, billingCycle: "QUARTERLY" });
});

// The first period and the joining fee of each plan, in the plans' order.
test.each([
  ["FITNESS_STUDIO", "de", [78.9, 68.9, 58.9]],
  ["SPORTS_CLUB", "en", [60, 37, 43, 48]],
  ["YOGA_DANCE", "de", [55, 95, 79, 39]],
  ["MARTIAL_ARTS", "en", [118, 104, 81]],
  ["TENNIS_CLUB", "en", [260, 90, 140, 50]],
] as const)("every plan of %s can be billed", async (industryTemplate, locale, amounts) => {
  goTo("2027-01-01");
  const clubId = await provision({ industryTemplate, locale });
  const club = systemCaller(clubId);
  const parent = await enrolMember(club, {
    member: { firstName: "Kim", lastName: "Beispiel", dateOfBirth: "1985-03-01" },
  });
  const memberIds = [];
  for (const { id: templateId, name, ageMax } of (await listPlans(club, {})).content) {
    const age = ageMax ? { dateOfBirth: "2018-06-01", guardianId: parent.member.id } : { dateOfBirth: "1990-05-15" };
    const { member } = await enrolMember(club, {
      member: { firstName: "Alex", lastName: name, ...age },
      contract: { templateId, signed: true },
    });
    memberIds.push(member.id);
  }
  await runBilling(club, {});
  const invoices = (await searchTransactions(club, {})).content;
  const billed = memberIds.map(
    (id) =>
      invoices.reduce((cents, each) => cents + (each.memberId === id ? Math.round(each.amount * 100) : 0), 0) / 100,
  );
  expect(billed).toEqual(amounts);
  expect(await inClub(club, clubId, verifyBooks)).toEqual([]);
  expect(await inClub(club, clubId, ({ db }) => db.homepage.findMany())).toMatchObject([{ published: null }]);
});

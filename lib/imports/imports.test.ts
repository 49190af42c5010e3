import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { lockPeriod } from "@/lib/accounting/lock";
import { getAccountingSummary } from "@/lib/accounting/summary";
import { stornoTransaction } from "@/lib/billing/storno";
import { cancelContract } from "@/lib/contracts/cancel";
import { changePlan } from "@/lib/contracts/change-plan";
import { freezeContract } from "@/lib/contracts/freezes";
import { withoutTransaction } from "@/lib/core/tenancy";
import { createMember } from "@/lib/members/create-member";
import { updateMember } from "@/lib/members/update-member";
import { startApi, type TestApi } from "@/test/support/api";
import { goTo, newIban, wait } from "@/test/support/billing-club";
import { queryAsSuperuser } from "@/test/support/database";
import { checksumsOf } from "@/test/support/furnished-club";
import { sepaClub } from "@/test/support/sepa-club";
import { runDueJobs } from "@/lib/core/worker";
import { releaseImportBalances } from "./balances";
import { stageJob, writeNextBatch } from "./execute-job";
import { exportMembers } from "./export";
import { loadJob } from "./job-store";
import { importJobs, sweepImports, workOnImport } from "./jobs";
import { downloadImportErrors, getImportStatus, previewImport } from "./read-jobs";
import { applyRecords, createImportJob } from "./records";
import { UNTIL_FURTHER_NOTICE } from "./schemas";
import { executeImport, validateImport } from "./start-jobs";
import { saveImportTemplate } from "./templates";
import { checkImportUndo, undoImport } from "./undo";
import { discardImport, updateImport, uploadImport } from "./write-jobs";

let api: TestApi;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

const HEADERS = {
  no: "Member number",
  first: "First name",
  last: "Last name",
  born: "Date of birth",
  email: "E-mail",
  city: "City",
  status: "Status",
  payer: "Payer",
  guardian: "Guardian",
  method: "Payment method",
  plan: "Plan",
  price: "Price",
  cycle: "Billing cycle",
  start: "Contract start",
  end: "Contract end",
  billed: "Billed until",
  iban: "IBAN",
  ref: "Mandate reference",
  signed: "Mandate date",
  used: "Mandate last used",
  balance: "Opening balance",
  card: "Card number",
  tags: "Tags",
};
type Row = Partial<Record<keyof typeof HEADERS, string>>;

function csv(rows: Row[]) {
  const used = (Object.keys(HEADERS) as (keyof Row)[]).filter((key) => rows.some((row) => key in row));
  const lines = [used.map((key) => HEADERS[key]), ...rows.map((row) => used.map((key) => row[key] ?? ""))];
  return new File([lines.map((cells) => cells.join(";")).join("\n")], "members.csv");
}

const FITNESS = { plan: "Fitness", price: "49,90", cycle: "monthly", start: "2020-03-01", billed: "2027-01-31" };
const account = (ref: string) => ({ iban: newIban(), ref, signed: "2015-04-01", used: "2027-01-02" });
const ANNA = { no: "7", first: "Anna", last: "Adler", born: "1980-01-05", ...FITNESS, ...account("OLD-7") };
const BEN = {
  no: "8",
  first: "Ben",
  last: "Adler",
  born: "2015-06-01",
  ...FITNESS,
  price: "20,00",
  payer: "7",
  guardian: "7",
};

async function importingClub(today = "2027-01-20") {
  const club = await sepaClub(today);
  const { admin } = club;
  type Options = Omit<Parameters<typeof uploadImport>[1], "file">;
  const upload = async (rows: Row[] | File, options: Options = {}) =>
    (await uploadImport(admin, { file: rows instanceof File ? rows : csv(rows), ...options })).id;
  const sql = (query: string) => club.inside(({ db }) => db.$queryRawUnsafe<Record<string, unknown>[]>(query));
  return {
    ...club,
    uploadList: upload,
    sql,
    idOf: async (no: string) => Number((await sql(`SELECT id FROM members WHERE member_number = '${no}'`))[0].id),
    async run(rows: Row[] | File, options: Options = {}) {
      const jobId = await upload(rows, options);
      await executeImport(admin, { jobId });
      await runDueJobs(importJobs);
      return previewImport(admin, { jobId, size: 100 });
    },
    charged: async () => (await club.transactions()).map((each) => [each.amount, each.periodStart, each.periodEnd]),
    async data() {
      const sums = Object.entries(await checksumsOf(club.id));
      const isOwn =
        /^(import_(jobs|batches|problems)|stored_files|file_parts|audit_entries|counters|homepage_versions|change_stamps)$/;
      return Object.fromEntries(sums.filter(([table]) => !isOwn.test(table)));
    },
  };
}

test("a club with running contracts is charged the next period only, on its old mandates", async () => {
  const club = await importingClub("2027-02-01");
  const { admin } = club;
  await club.plan({ joiningFee: 30, flatFees: [{ name: "Service", price: 24, billingCycle: "ANNUAL" }] });
  const rows = [
    BEN,
    ANNA,
    { no: "9", first: "Cem", last: "Berg", ...FITNESS, start: "2024-05-15", ...account("OLD-9") },
    {
      no: "10",
      first: "Dora",
      last: "Cord",
      ...FITNESS,
      plan: "Year",
      price: "120",
      cycle: "annual",
      billed: "2027-12-31",
      ...account("OLD-10"),
    },
    { no: "11", first: "Eva", last: "Dahl", ...FITNESS, end: "2027-01-31", ...account("OLD-11") },
    { no: "12", first: "Finn", last: "Eck", ...FITNESS, ...account("OLD-12"), signed: "2023-01-10", used: "" },
  ];
  const body = new FormData();
  body.set("file", csv(rows));
  const call = async (method: string, path: string, sent?: FormData) =>
    (await api.call(method, `/api/imports/${path}`, { as: admin, body: sent })).body;
  const { id } = await call("POST", "upload", body);
  const before = await club.data();
  const { summary, problems } = await call("POST", `${id}/validate`);
  expect(await club.data()).toEqual(before);
  expect(summary).toMatchObject({
    validRows: 6,
    errorRows: 0,
    lapsedMandates: 1,
    nextBilling: { count: 4, amount: 142.34 },
  });
  expect(summary.plans).toMatchObject([{ action: "EXISTING" }, { name: "Year", action: "CREATE", price: 120 }]);
  expect(problems.content.map(({ row }: { row: number }) => row)).toEqual([4, 5, 7]);
  const problemIn = async (language: string) =>
    (await api.call("GET", `/api/imports/${id}/preview`, { as: admin, headers: { "accept-language": language } })).body
      .problems.content[0].message;
  expect(await problemIn("de-DE,en;q=0.5")).toMatch(/\b(der|die|das|wird)\b/i);
  expect(await problemIn("en-GB")).toMatch(/\b(the|is)\b/i);
  expect(await problemIn("*")).toBe(problems.content[0].message);

  await call("POST", `${id}/execute`);
  await runDueJobs(importJobs);
  expect(await call("GET", `${id}/status`)).toMatchObject({
    status: "COMPLETED",
    processedRows: 6,
    summary: { members: { created: 6 } },
  });
  const files = await club.makeFiles();
  expect((await club.charged()).sort()).toEqual([
    [20, "2027-02-01", "2027-02-28"],
    [22.54, "2027-02-01", "2027-02-14"],
    [49.9, "2027-02-01", "2027-02-28"],
    [49.9, "2027-02-01", "2027-02-28"],
  ]);
  const xml = files.map((file) => file.xml).join();
  const tagged = (tag: string) => [...xml.matchAll(new RegExp(`<${tag}>(.*?)<`, "g"))].map(([, value]) => value).sort();
  expect(tagged("MndtId")).toEqual(["OLD-7", "OLD-7", "OLD-9"]);
  expect([...new Set([...tagged("SeqTp"), ...tagged("DtOfSgntr")])]).toEqual(["RCUR", "2015-04-01"]);
  expect(await club.sql("SELECT visible FROM plans WHERE name = 'Year'")).toEqual([{ visible: false }]);
});

test("no later change charges or credits the days that were billed elsewhere", async () => {
  const club = await importingClub();
  const { admin } = club;
  await club.run([ANNA, BEN, { ...ANNA, no: "9", first: "Cleo", ...account("OLD-9") }]);
  const [first, second, third] = (await club.sql("SELECT id FROM contracts ORDER BY id")).map(({ id }) => Number(id));
  await changePlan(admin, {
    id: first,
    templateId: (await club.plan({ name: "Plus", price: 60 })).id,
    effectiveOn: "2026-12-01",
  });
  await cancelContract(admin, { id: second, kind: "EXTRAORDINARY", endDate: "2027-01-10", reason: "Moved" });
  await freezeContract(admin, { id: third, startDate: "2027-01-01", endDate: "2027-02-28", monthlyFee: 5 });
  await club.bill("2027-02-01");
  expect(await club.charged()).toEqual([
    [60, "2027-02-01", "2027-02-28"],
    [5, "2027-02-01", "2027-02-28"],
  ]);
  expect(await club.sql("SELECT id FROM mails WHERE member_id IS NOT NULL")).toEqual([]);
});

test("without a billed-until date nothing is imported until someone says from when to bill", async () => {
  const club = await importingClub();
  const { id: jobId, ...job } = await club.run([{ ...ANNA, billed: "" }]);
  expect(job).toMatchObject({ status: "FAILED", canChange: true, summary: { rowsNeedingBillFrom: 1 } });
  await expect(executeImport(club.admin, { jobId })).rejects.toThrow(/billFromNeeded/);
  await executeImport(club.admin, { jobId, billFrom: "01.03.2027" });
  await runDueJobs(importJobs);
  await club.bill("2027-03-01");
  expect(await club.charged()).toEqual([[49.9, "2027-03-01", "2027-03-31"]]);
});

test("a bad row is left out and named with its column, and the others are imported", async () => {
  const club = await importingClub();
  const cases: [Row, string?][] = [
    [{ method: "cash" }],
    [{ method: "direct debit" }, "IBAN"],
    [{ payer: "2" }, "Payer"],
    [{ payer: "nobody" }, "Payer"],
    [{ guardian: "6" }, "Guardian"],
    [{ guardian: "5" }, "Guardian"],
    [{ plan: "=1+1", billed: "2027-01-31" }, "Plan"],
    [{ ...FITNESS, end: "2019-01-01" }, "Contract end"],
    [{ ...FITNESS, billed: "2072-01-31" }, "Billed until"],
    [{ ...account("SAME"), card: "AB:CD" }],
    [account("same"), "Mandate reference"],
    [{ card: "abcd" }, "Card number"],
    [{ ...account("SOON"), signed: "2027-06-01", used: "" }, "Mandate date"],
    [{ last: "" }, "Last name"],
    [{ born: "31.02.1990" }, "Date of birth"],
    [{ payer: "15" }, "Payer"],
    [{ payer: "1" }],
    [{ payer: "17" }, "Payer"],
  ];
  const job = await club.run(
    cases.map(([row], index) => ({ no: `${index + 1}`, first: "Kim", last: `Lang ${index}`, ...row })),
  );
  const errors = job.problems.content.filter(({ severity }) => severity === "ERROR");
  expect(errors.map(({ row, column }) => [row, column])).toEqual(
    cases.flatMap(([, column], index) => (column ? [[index + 2, column]] : [])),
  );
  expect(job).toMatchObject({ status: "COMPLETED", summary: { members: { created: 3 }, errorRows: 15 } });
  const report = await text(
    (await downloadImportErrors(club.admin, { jobId: job.id })).body as AsyncIterable<Uint8Array>,
  );
  expect(report).toMatch(/^8[;,]Plan[;,]'=1\+1[;,]/m);
});

test("importing again updates, and billed-until moves only forward and only until we bill", async () => {
  const club = await importingClub();
  const anna = { ...ANNA, balance: "30,00", card: "04A1B2", tags: "Board" };
  await club.run([anna, BEN]);
  const before = await club.data();
  const unchanged = { created: 0, updated: 0 };
  const same = { members: unchanged, contracts: unchanged, mandates: unchanged, errors: 0 };
  expect((await club.run([anna, BEN])).summary).toMatchObject({ ...same, warnings: 0 });
  const stale = await club.run([{ ...anna, billed: "2026-11-30", balance: "1299" }]);
  expect(stale.summary).toMatchObject({ ...same, warnings: 2 });
  expect(stale.problems.content).toContainEqual(expect.objectContaining({ value: "1.299,00" }));
  expect(await club.data()).toEqual(before);

  const later = await club.run([
    { ...anna, last: "Zander", billed: "2027-02-28" },
    { ...BEN, end: "2027-02-14" },
  ]);
  expect(later.summary).toMatchObject({ members: { updated: 2 }, contracts: { updated: 2 } });
  await club.bill("2027-03-01");
  const charged = [
    [30, null, null],
    [49.9, "2027-03-01", "2027-03-31"],
    [10, "2027-02-01", "2027-02-14"],
  ];
  expect(await club.charged()).toEqual(charged);
  expect((await club.run([{ ...anna, billed: "2027-04-30" }])).problems.content).toMatchObject([
    { severity: "ERROR", column: "Billed until" },
  ]);
  expect((await club.run([{ ...anna, plan: "Other" }])).problems.content[0]).toMatchObject({
    severity: "ERROR",
    column: "Plan",
  });

  const billed = await club.data();
  const own = await text((await exportMembers(club.admin, {})).body as AsyncIterable<Uint8Array>);
  expect((await club.run(new File([own], "export.csv"))).summary).toMatchObject({ ...same, warnings: 0 });
  expect(await club.data()).toEqual(billed);
});

test.each([
  ["with", ["21", "22"]],
  ["without", ["", ""]],
])("twins stay two people %s member numbers", async (_how, numbers) => {
  const club = await importingClub();
  const shared = { last: "Koch", born: "2012-03-03", email: "koch@example.org", ...FITNESS, ...account("FAM") };
  const twins = ["Lena", "Lina"].map((first, index) => ({ ...shared, first, no: numbers[index] }));
  expect((await club.run(twins)).summary).toMatchObject({ members: { created: 2 }, mandates: { created: 1 } });
  const again = await club.run(twins.toReversed().map((twin) => ({ ...twin, city: twin.first })));
  expect(again.summary).toMatchObject({ members: { created: 0, updated: 2 }, contracts: { unchanged: 2 }, errors: 0 });
  expect(
    await club.sql("SELECT city, payer_id IS NULL AS pays FROM members WHERE city = first_name ORDER BY 1"),
  ).toEqual([
    { city: "Lena", pays: true },
    { city: "Lina", pays: false },
  ]);
});

test("an unsure match is an error", async () => {
  const club = await importingClub();
  const lena = { firstName: "Lena", lastName: "Müller", dateOfBirth: "1990-05-15", email: "lena@example.org" };
  await createMember(club.admin, lena);
  const cases: [Row[], "created" | "updated" | "error"][] = [
    [[{ first: "LENA", last: "Mueller", born: "1990-05-15" }], "updated"],
    [[{ first: "Lena", last: "Müller", email: "lena@example.org", no: "77" }], "updated"],
    [[{ first: "Lena", last: "Müller", born: "1960-01-01" }], "created"],
    [[{ first: "Lina", last: "Müller", born: "1990-05-15", email: "lena@example.org" }], "created"],
    [[{ first: "Lena", last: "Müller", email: "other@example.org" }], "error"],
    [[{ first: "Lena", last: "Wolf", born: "1990-05-15", email: "lena@example.org" }], "error"],
    [[{ first: "Lina", last: "Müller", born: "1990-05-15", no: "1001" }], "error"],
    [
      [
        { first: "Tom", last: "Ott" },
        { first: "Tom", last: "Ott" },
      ],
      "error",
    ],
    [[{ ...ANNA }, { ...ANNA }], "error"],
  ];
  for (const [rows, expected] of cases) {
    const { summary } = await validateImport(club.admin, { jobId: await club.uploadList(rows) });
    const outcome = summary!.errors ? "error" : summary!.members.created ? "created" : "updated";
    expect(outcome, JSON.stringify(rows)).toBe(expected);
  }
});

test("opening balances are no revenue, and a debt waits until it is released", async () => {
  const club = await importingClub("2027-02-01");
  const { admin } = club;
  const cleo = { ...ANNA, no: "9", first: "Cleo", ...account("OLD-9"), balance: "-10,00" };
  const { id: jobId } = await club.run([{ ...ANNA, balance: "1.234,50 €" }, cleo]);
  expect([await club.balance(await club.idOf("7")), await club.balance(await club.idOf("9"))]).toEqual([1234.5, -10]);
  await expect(stornoTransaction(admin, { id: (await club.transactions())[1].id })).rejects.toThrow(/CONFLICT/);
  expect(await getAccountingSummary(admin, { from: "2027-01-01", to: "2027-12-31" })).toMatchObject({
    bookingCount: 0,
  });
  const debited = async () =>
    [...(await club.send()).xml.matchAll(/<InstdAmt[^>]*>(.*?)</g)].map(([, amount]) => amount);
  expect((await debited()).sort()).toEqual(["39.90", "49.90"]);
  expect(await releaseImportBalances(admin, { jobId })).toEqual({ count: 1, amount: 1234.5 });
  expect(await debited()).toEqual(["1234.50"]);
  await stornoTransaction(admin, { id: (await club.transactions())[0].id });
  expect((await getAccountingSummary(admin, { from: "2027-01-01", to: "2027-12-31" })).total.gross).toBe(99.8);
});

test("undoing leaves the club as it was, the later import first", async () => {
  const club = await importingClub();
  const { admin } = club;
  await createMember(admin, { firstName: "Anna", lastName: "Adler", dateOfBirth: ANNA.born });
  const empty = await club.data();
  const mapping = [{ column: "City", target: "custom" as const }];
  const first = await club.run(
    [
      { ...ANNA, balance: "5", card: "04A1B2", tags: "Board", city: "M" },
      { ...BEN, balance: "-3" },
    ],
    { mapping },
  );
  const filled = await club.data();
  const second = await club.run(
    [
      { ...ANNA, ...account("NEW-7"), signed: "2026-01-01", city: "L", price: "55", billed: "2027-03-31" },
      { ...BEN, email: "ben@example.org", end: "2027-06-30" },
    ],
    { mapping },
  );
  expect(second.summary).toMatchObject({ members: { updated: 2 }, mandates: { created: 1 } });
  await expect(undoImport(admin, { jobId: first.id })).rejects.toThrow(/importedAgain/);
  expect(await undoImport(admin, { jobId: second.id })).toMatchObject({ status: "UNDONE" });
  expect(await club.data()).toEqual(filled);
  await undoImport(admin, { jobId: first.id });
  expect(await club.data()).toEqual(empty);
});

type Club = Awaited<ReturnType<typeof importingClub>>;

test.each<[string, (club: Club, id: number) => Promise<unknown>]>([
  ["billed", (club) => club.bill("2027-02-01")],
  ["changed", (club, id) => updateMember(club.admin, { id, city: "Halle" })],
  ["inUse", (club, payerId) => createMember(club.admin, { firstName: "Ida", lastName: "Adler", payerId })],
  ["numbersFollow", async (club) => [await club.join({ name: "Other" }), await club.bill()]],
  [
    "periodLocked",
    async (club) => {
      const through = await club.inside(async ({ today }) => today);
      wait(24 * 60);
      return lockPeriod(club.admin, { through });
    },
  ],
  ["tooLate", async () => [goTo("2027-02-20"), await sweepImports()]],
])("undoing is refused: %s", async (reason, use) => {
  const club = await importingClub();
  const { id: jobId } = await club.run([{ ...ANNA, balance: "5" }]);
  expect(await checkImportUndo(club.admin, { jobId })).toEqual({ obstacle: null });
  await use(club, await club.idOf("7"));
  await expect(undoImport(club.admin, { jobId })).rejects.toThrow(`imports.undo.${reason}`);
});

test("undoing an import opens the books for nothing else", async () => {
  const club = await importingClub();
  await club.join();
  await club.bill();
  for (const table of ["ledger_entries", "transaction_lines", "transactions", "audit_entries"]) {
    const deleting = club.inside(async ({ db }) => {
      await db.$executeRaw`SELECT set_config('app.undoing_import', 'on', true)`;
      await db.$executeRawUnsafe(`DELETE FROM ${table}`);
    });
    await expect(deleting).rejects.toThrow(/permanent record/);
  }
});

test("a killed import is resumed by the sweep, and two workers write nothing twice", async () => {
  const club = await importingClub();
  const { admin } = club;
  const rows = Array.from({ length: 1010 }, (_, n) => ({
    first: "Kim",
    last: `Lang ${n}`,
    balance: n < 1005 ? "" : "1",
  }));
  const [jobId, otherId] = [await club.uploadList(rows), await club.uploadList([ANNA])];
  await Promise.all([executeImport(admin, { jobId }), executeImport(admin, { jobId })]);
  await expect(executeImport(admin, { jobId: otherId })).rejects.toThrow(/busy/);
  // A worker takes the job, writes one batch and dies.
  await queryAsSuperuser({ text: "DELETE FROM graphile_worker._private_jobs" });
  const scope = await club.inside(async (context) => withoutTransaction(context));
  await stageJob(scope, await club.inside((context) => loadJob(context, jobId)));
  await club.inside((context) => writeNextBatch(context, jobId));
  expect(await getImportStatus(admin, { jobId })).toMatchObject({ status: "RUNNING", processedRows: 1000 });

  wait(3);
  await sweepImports();
  expect(await queryAsSuperuser({ text: "SELECT task_identifier FROM graphile_worker.jobs" })).toEqual([
    { task_identifier: "work_on_import" },
  ]);
  await Promise.all([runDueJobs(importJobs), workOnImport({ jobId }, scope)]);
  expect(await getImportStatus(admin, { jobId })).toMatchObject({
    status: "COMPLETED",
    summary: { members: { created: 1010 } },
  });
  const counts =
    "SELECT (SELECT count(*) FROM members)::int AS members, (SELECT count(*) FROM transactions)::int AS balances";
  expect(await club.sql(counts)).toEqual([{ members: 1010, balances: 5 }]);
  await undoImport(admin, { jobId });
  expect(await club.sql(counts)).toEqual([{ members: 0, balances: 0 }]);
});

test("a mapping can be changed and saved, and a discarded or expired file is gone", async () => {
  const club = await importingClub();
  const { admin } = club;
  const file = new File(["Vorname;Nachname;Genannt\nAnnemarie;Adler;Anna"], "list.csv");
  const jobId = await club.uploadList(file);
  const { mapping } = await updateImport(admin, { jobId, mapping: [{ column: "genannt", target: "firstName" }] });
  expect(mapping.map(({ target }) => target)).toEqual(["ignore", "lastName", "firstName"]);
  await expect(updateImport(admin, { jobId, mapping: [{ column: "Ort", target: "city" }] })).rejects.toThrow(
    /noSuchColumn/,
  );
  await saveImportTemplate(admin, { name: "Tennis", mapping });
  await discardImport(admin, { jobId });
  await club.run(file);
  expect(await club.sql("SELECT first_name FROM members")).toEqual([{ first_name: "Anna" }]);

  await club.uploadList(file);
  goTo("2027-02-20");
  await sweepImports();
  expect(
    await club.sql("SELECT 1 FROM stored_files UNION SELECT 1 FROM import_batches UNION SELECT 1 FROM import_problems"),
  ).toEqual([]);
});

test("a live source holds billing until it names its last day", async () => {
  const club = await importingClub();
  const contract = {
    contractKey: "c1",
    planName: "Fitness",
    priceCents: 4990,
    billingCycle: "MONTHLY",
    contractStart: "2026-01-01",
  } as const;
  const delivery = (billedUntil: string, lastName: string) => ({
    source: "AIDOO",
    records: [
      { row: 1, values: { sourceKey: "m1", firstName: "Anna", lastName, ...contract, billedUntil }, custom: {} },
    ],
  });
  const { id: jobId } = await club.inside((context) =>
    createImportJob(context, { name: "Aidoo", ...delivery(UNTIL_FURTHER_NOTICE, "Adler") }),
  );
  await runDueJobs(importJobs);
  expect(await getImportStatus(club.admin, { jobId })).toMatchObject({ status: "VALIDATED" });
  await executeImport(club.admin, { jobId });
  await runDueJobs(importJobs);
  expect(await club.bill("2027-12-31")).toMatchObject({ transactionsCreated: 0 });
  const { summary } = await club.inside((context) => applyRecords(context, delivery("2027-02-28", "Zander")));
  expect(summary).toMatchObject({ members: { updated: 1 }, contracts: { updated: 1 } });
  await club.bill("2027-03-01");
  expect(await club.charged()).toEqual([[49.9, "2027-03-01", "2027-03-31"]]);
});

test("a volunteer's list needs no column for cycle or VAT, and a family pays its fee once", async () => {
  const club = await importingClub("2027-01-01");
  const iban = newIban();
  const lines = [
    "Nr.;Name;Vorname;Straße;Beitragsart;Beitrag;IBAN;Mandatsref.",
    `1;Adler;Anna;Weg 1;Familie;240;${iban};A-1`,
    `2;Adler;Ben;;Familie;;${iban};A-1`,
    "3;Adler;Cem;Weg 1;Familie;;;",
    "4;Berg;Dora;Weg 2;Familie;;;",
    "5;Cord;Eva;Weg 3;Erwachsene;120;;",
    "6;Cord;Finn;Weg 3;Erwachsene;;;",
    "7;Dahl;Gerd;Weg 4;Ehrenmitglied;frei;;",
    ";Summe;;;;720;;",
  ];
  const file = new File([lines.join("\n")], "liste.csv");
  const answers = { billFrom: "2027-01-01", newPlanCycle: "ANNUAL", newPlanVatRate: 7 } as const;
  const { summary, options } = await club.run(file, answers);
  expect(options).toMatchObject(answers);
  expect(summary).toMatchObject({ validRows: 7, errorRows: 0, nextBilling: { amount: 720 } });
  expect(await club.sql("SELECT DISTINCT billing_cycle::text, vat_rate FROM plans")).toEqual([
    { billing_cycle: "ANNUAL", vat_rate: 700 },
  ]);
  expect((await club.run(file)).summary?.contracts).toEqual({ created: 0, updated: 0, unchanged: 7 });
});

// Puts markup, template syntax, formulas and line breaks into every text field, and reads back all that leaves the
// product as a file or a mail. e2e/markup.spec.ts does the same for pages.
import { afterAll, beforeAll, expect, test } from "vitest";
import { allOperations } from "@/lib/api/all-operations";
import { openApiDocument } from "@/lib/api/openapi";
import { DAY, fromNow, setClock } from "@/lib/core/clock";
import { configure } from "@/lib/core/config";
import type { AnyOperation } from "@/lib/core/operation";
import { runDueJobs } from "@/lib/core/worker";
import { jobHandlers } from "@/lib/jobs";
import { startComputopSandbox } from "@/sandbox/computop";
import { startApi } from "@/test/support/api";
import { queryAsSuperuser } from "@/test/support/database";
import { idFieldsOf } from "@/test/support/operation-requests";
import { createLogin } from "@/test/support/people";
import { startSmtpServer } from "@/test/support/smtp";
import { fillClub, inDays, MEMBER, tokenIn } from "./fill-club";
import { Filler } from "./filler";
import { isLeftOut, LEFT_OUT, PICTURES, WITHOUT_MARKS } from "./left-out";
import { faultsOf, readFile, readFileName, readMail, type Reading } from "./read-back";
import type { ApiDescription, Input } from "./text-fields";

const OUTPUTS = allOperations
  .filter(({ spec }) => spec.csv ?? spec.route.download)
  .filter(({ spec }) => !PICTURES.test(spec.name));
const MERCHANT = { merchantId: "Club", encryptionKey: "aB3dEf9hJk2mNp5q", macKey: "hmac" };

const servers: { close(): Promise<unknown> }[] = [];
const readings: (Reading & { source: string })[] = [];
let api: Filler;

/** What needs time to pass or another collector: a returned debit, its reminder, the agency and a batch file. */
async function collect(memberId: number, computopUrl: string) {
  const [{ id }] = (await api.call("sepa.search")).content;
  await readOutput("sepa.download", { id });
  await api.send("sepa.handOver", { id });
  await travel(12);
  for (const debit of (await api.call("sepa.searchDebits", { id })).content) {
    await api.send("sepa.recordReturn", { id: debit.id, returnCode: "AM04" });
  }
  await travel(2);
  await readOutput("dunning.listDue", { format: "csv" });
  await api.send("dunning.run");
  await runDueJobs(jobHandlers);

  await api.send("providers.saveComputop", { baseUrl: computopUrl, ...MERCHANT });
  await api.send("organizations.updateSettings", { collector: "COMPUTOP" });
  await api.fill("transactions.create", { memberId, lines: [{ price: 50, vatRate: 19 }] });
  await api.send("computop.makeBatch", { method: "DIRECT_DEBIT" });
  await travel(15);
  await api.send("dunning.handOver", { memberId });
}

async function travel(days: number) {
  setClock(fromNow(days * DAY));
  api.accessToken = (await createLogin(null, "SYSTEM_ADMIN")).accessToken;
}

async function readOutput(name: string, input: Input, language?: string) {
  const reply = await api.request(name, input, language);
  const bytes = Buffer.from(await reply.arrayBuffer());
  // A row may have no such file: an invoice no e-invoice, or another member's none in the portal.
  if ([404, 409].includes(reply.status)) return;
  if (!reply.ok) return void api.problems.push(`${name} answered ${reply.status} ${bytes}`);
  const named = readFileName(reply.headers.get("content-disposition")!);
  const content = await readFile(bytes, named.fileName).catch((error: Error) => [
    { kind: "unreadable", texts: [], faults: [error.message] },
  ]);
  readings.push(...[named, ...content].map((reading) => ({ ...reading, source: name })));
}

/** Without filters, for a period around today, and once for each row that the route can name. */
async function inputsFor(operation: AnyOperation, own: Input = {}): Promise<Input[]> {
  const { route, csv, input } = operation.spec;
  const takes = (field: string) => field in ((input as { shape?: object }).shape ?? {});
  const period = takes("from") && takes("to") ? { from: inDays(-30), to: inDays(300) } : {};
  const base = { ...period, ...(csv && { format: "csv" }), ...own };
  const named = idFieldsOf(operation).find(({ path }) => path[0] !== "entityId" && route.path.includes(`{${path[0]}}`));
  if (!named) return [base];
  const text = `SELECT id FROM ${named.table} WHERE organization_id = $1 ORDER BY id`;
  const rows = await queryAsSuperuser({ text, values: [api.entityId] });
  return rows.map(({ id }) => ({ ...base, [named.path[0]]: id }));
}

async function readOutputs(own: Record<string, Input>) {
  const { accessToken } = await api.call("auth.login", MEMBER);
  for (const operation of OUTPUTS) {
    const { name, csv, permission } = operation.spec;
    const caller = permission === "SELF_SERVICE" ? { as: accessToken } : {};
    for (const input of await inputsFor(operation, { ...caller, ...own[name] })) {
      for (const language of csv ? ["de", "en"] : ["de"]) await readOutput(name, input, language);
    }
  }
}

beforeAll(async () => {
  setClock(new Date("2031-03-04T10:00:00Z"));
  const { merchantId, encryptionKey: encryptionPassword, macKey: hmacPassword } = MERCHANT;
  const merchants = [
    { merchantId, encryptionPassword, hmacPassword, cipher: "blowfish", connection: "direct" } as const,
  ];
  const [server, smtp, computop] = [
    await startApi(),
    await startSmtpServer(),
    await startComputopSandbox({ merchants }),
  ];
  servers.push(server, smtp, computop);
  configure({ SMTP_URL: smtp.url });
  const { accessToken } = await createLogin(null, "SYSTEM_ADMIN");
  api = new Filler(server.url, openApiDocument(allOperations) as ApiDescription, accessToken);

  const club = await fillClub(api, async (path) => (await runDueJobs(jobHandlers), tokenIn(smtp.received, path)!));
  const { feedUrl } = await api.call("agenda.renewFeed", { as: club.as });
  await runDueJobs(jobHandlers);
  await collect(club.memberId, computop.baseUrl);

  const own = {
    "agenda.feed": { token: new URL(feedUrl).searchParams.get("token") },
    "declarations.receiptPdf": { token: club.receiptToken },
    "accounting.datev": { from: "2031-03-01", to: "2031-03-31" },
    "absent.members": { days: 7 },
    "jubilees.members": { years: 10 },
    "privacy.exportOwn": { memberId: club.memberId },
  };
  await readOutputs(own);
  await runDueJobs(jobHandlers);
  for (const mail of smtp.received) {
    readings.push(...(await readMail(mail)).map((reading) => ({ ...reading, source: `mail "${mail.subject}"` })));
  }
}, 240_000);
afterAll(() => Promise.all(servers.map((server) => server.close())));

const withMarks = () => readings.filter(({ texts }) => texts.some((text) => api.marks.fieldsIn(text).length > 0));

test("every text field takes a marked text, or has a reason not to", () => {
  expect(api.problems).toEqual([]);
  const fields = api.textFields();
  expect(fields.filter((field) => !api.filled.has(field) && !isLeftOut(field))).toEqual([]);
  expect(LEFT_OUT.filter(([pattern]) => !fields.some((field) => pattern.test(field)))).toEqual([]);
});

test("in every file and mail, a text is the text that was sent", () => {
  const faults = readings.flatMap((each) =>
    faultsOf(each, api.marks).map((fault) => `${each.source}, ${each.kind}: ${fault}`),
  );
  expect([...new Set(faults)]).toEqual([]);
});

test("every export and download holds a mark, or has a reason not to", () => {
  const marked = new Set(withMarks().map(({ source }) => source));
  const names = OUTPUTS.map(({ spec }) => spec.name);
  const excused = names.filter((name) => WITHOUT_MARKS.some(([pattern]) => pattern.test(name)));
  expect(names.filter((name) => !marked.has(name))).toEqual(excused);
});

test("marks have arrived in each kind of output", () => {
  expect(new Set(withMarks().map(({ kind }) => kind))).toEqual(
    new Set([
      ...["CSV", "DATEV", "PDF", "SEPA", "e-invoice", "iCal", "Computop batch", "HTML", "JSON", "file name"],
      ...["mail header", "mail text", "mail HTML"],
    ]),
  );
});

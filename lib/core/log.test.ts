import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect, type AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { symbols } from "pino";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { route } from "@/lib/api/route";
import { login } from "@/lib/identity/sessions";
import { serveApi } from "@/test/support/served-api";
import { queryAt, superuserUrl } from "@/test/support/database";
import { createClub } from "@/test/support/people";
import { database, pool } from "./database";
import { conflict } from "./errors";
import { defineJob, enqueue, jobHandler } from "./jobs";
import { log } from "./log";
import { runDueJobs } from "./worker";

const member = {
  firstName: "Quirina",
  lastName: "Zwetschgenbaum",
  email: "quirina@example.org",
  street: "Holunderstieg 7",
};
const iban = "DE89370400440532013000";
const everything = [...Object.values(member), iban].join(", ");
const PERSONAL = /quirina|zwetschgenbaum|holunderstieg|0532013000|127\.0\.0\.1/i;

const send = serveApi();
let written: string[];
const entries = () => written.map((line) => JSON.parse(line));

beforeEach(() => {
  written = [];
  const { level } = log;
  log.level = "debug";
  vi.spyOn(Reflect.get(log, symbols.streamSym), "write").mockImplementation((line) => written.push(String(line)));
  return () => {
    log.level = level;
    vi.restoreAllMocks();
  };
});
afterEach(() => expect(written.join("")).not.toMatch(PERSONAL));

const FAILURES: Record<string, [provoke: () => unknown, logged: object]> = {
  "PostgreSQL quotes a value": [
    () => pool().query("SELECT $1::integer", [everything]),
    { code: "22P02", message: "invalid input syntax for type integer" },
  ],
  "Prisma passes that on": [
    () => database().$queryRaw`SELECT ${everything}::text::integer`,
    { code: "P2010", cause: { code: "22P02" } },
  ],
  "PostgreSQL names a doubled key": [
    () => pool().query("INSERT INTO installation_values VALUES ($1, ''), ($1, '')", [everything]),
    { code: "23505", message: 'violates unique constraint "installation_values_pkey"' },
  ],
  "Prisma prints its arguments": [
    () => database().user.create({ data: member as never }),
    { type: "PrismaClientValidationError", message: expect.stringContaining("Argument `passwordHash`") },
  ],
  "JSON is quoted": [() => JSON.parse(member.firstName), { type: "SyntaxError", message: "is not valid JSON" }],
  "a schema names a key": [() => z.strictObject({}).parse({ [everything]: 1 }), { type: "ZodError" }],
  "a refusal of ours has values": [
    () => Promise.reject(conflict("auth.errors.secondFactorRequired", { clubs: everything })),
    { code: "CONFLICT", message: "auth.errors.secondFactorRequired" },
  ],
  "a provider's words are thrown": [
    () => Promise.reject(new Error(`HTTP 422: ${everything}`, { cause: new Error(everything) })),
    { message: "HTTP 422", cause: { type: "Error" } },
  ],
  "a message looks like a stack": [
    () => Promise.reject(new Error(`Refused\n    at ${everything}:1:2`)),
    { stack: expect.stringContaining("log.test.ts") },
  ],
};

test.each(Object.entries(FAILURES))("when %s, the log has the kind of failure only", async (_, [provoke, logged]) => {
  const err = await Promise.resolve()
    .then(provoke)
    .catch((error: unknown) => error);
  expect(JSON.stringify(err) + String(err)).toMatch(PERSONAL);
  log.error({ err }, "failed");
  expect(entries()).toMatchObject([{ level: "error", msg: "failed", err: logged }]);
});

test("text in a field is withheld, and an error lends its message to no entry", () => {
  log.warn({ memberId: 7, reason: everything, member, err: everything }, "refused");
  log.error(new Error(everything));
  log.error({ err: new Error(everything) });
  expect(entries()).toMatchObject([{ memberId: 7, reason: "[withheld]" }, { msg: "failure" }, { msg: "failure" }]);
});

test("requests are logged by operation, also one that the database refuses", async () => {
  const { admin } = await createClub();
  await queryAt(
    superuserUrl(),
    `CREATE FUNCTION refuse_aloud() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'Refused: %', NEW; END $$;
     CREATE TRIGGER refuse_aloud BEFORE INSERT ON members FOR EACH ROW EXECUTE FUNCTION refuse_aloud()`,
  );
  await send(admin, "POST /api/members/enrol", { member, bankAccount: { accountHolder: member.lastName, iban } });
  await send(admin, `GET /api/members/search?search=${member.lastName}`);
  await send(undefined, "POST /api/auth/login", { email: member.email, password: member.street });

  expect(entries()).toMatchObject([
    { msg: "unexpected error" },
    { level: "error", operation: expect.stringContaining("enrol"), status: 500 },
    { level: "info", operation: "members.search", status: 200 },
    { level: "info", operation: "auth.login", status: 401 },
  ]);
  expect(written[0]).toContain("P0001");

  const [{ data_directory }] = await queryAt(superuserUrl(), "SHOW data_directory");
  // As root, the server knows its folder only as its own working directory.
  const [{ pid }] = await queryAt(
    superuserUrl(),
    "SELECT split_part(pg_read_file('postmaster.pid'), E'\\n', 1) AS pid",
  );
  const databaseLog = readFileSync(`${data_directory.replace("/self/", `/${pid}/`)}/../postgres.log`, "utf8");
  expect(databaseLog).toContain("ready to accept connections");
  expect(databaseLog).not.toMatch(/quirina|zwetschgenbaum|holunderstieg/i);
});

test("a client that hangs up in the middle of its request is no error of the server", async () => {
  const server = createServer(async (incoming) => {
    const init = { method: "POST", body: Readable.toWeb(incoming), duplex: "half" } as RequestInit;
    const answered = route(login)(new Request("http://localhost/api/auth/login", init), {
      params: Promise.resolve({}),
    });
    client.destroy();
    await answered;
    server.close();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = connect((server.address() as AddressInfo).port, "127.0.0.1");
  client.write("POST / HTTP/1.1\r\nhost: localhost\r\ncontent-length: 100\r\n\r\n{");
  await once(server, "close");
  expect(entries()).toMatchObject([{ level: "info", operation: "auth.login", status: 400 }]);
});

test("neither a failed job nor the queue repeats its payload or its error", async () => {
  const job = defineJob({ name: "refused", payload: z.string() });
  await enqueue(database(), job, everything);
  await runDueJobs([jobHandler(job, (payload) => Promise.reject(new Error(payload)))]);
  expect(entries()).toContainEqual(expect.objectContaining({ msg: "job failed", job: "refused", attempt: 1 }));
});

test("what a library prints and what nobody catches goes through the log", () => {
  const script = `
    (await import("./lib/core/logger.mjs")).logStrayOutput();
    const error = Object.assign(new TypeError(process.argv[1]), { digest: "4711", row: process.argv[1] });
    console.error("⨯", error);
    console.log(process.argv[1]);
    console.error("");
    console.error(Object.assign(new Error("aborted"), { code: "ECONNRESET" }));
    process.emitWarning(process.argv[1], "DeprecationWarning");
    setImmediate(() => Promise.reject(error));`;
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--input-type=module", "-e", script, everything], {
    env: { ...process.env, LOG_LEVEL: "debug", NODE_OPTIONS: "" },
    encoding: "utf8",
  });
  written = stdout.trim().split("\n");
  expect([status, stderr]).toEqual([1, ""]);
  expect(entries()).toMatchObject([
    { level: "error", err: { type: "TypeError", digest: "4711" } },
    { level: "debug" },
    { level: "debug", err: { code: "ECONNRESET" } },
    { level: "debug", err: { type: "DeprecationWarning" } },
    { msg: "uncaught error" },
  ]);
});

// Reads the migrated database's catalog, so a new table is covered without a line here.
import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { queryAt, superuserUrl } from "@/test/support/database";
import { furnishClub, type FurnishedClub } from "@/test/support/furnished-club";
import { systemCaller } from "./caller";
import { database, pool } from "./database";
import { acrossTenants, inClub } from "./tenancy";

const INSTALLATION_TABLES = [
  "account_events",
  "idempotency_keys",
  "installation_values",
  "migrations",
  "one_time_tokens",
  "rate_limits",
  "refresh_tokens",
  "second_factors",
  "sessions",
  "sign_in_failures",
  "users",
];

const VISIBLE_ACROSS_TENANTS = [
  "aidoo_connections",
  "club_figures",
  "dunning_settings",
  "failed_jobs",
  "feedback",
  "health_snapshots",
  "homepage_versions",
  "invitations",
  "joining_settings",
  "mails",
  "observer_changes",
  "observers",
  "organization_settings",
  "organizations",
  "provider_connections",
  "provisioning_jobs",
  "role_assignments",
  "staff_days",
  "sister_clubs",
];

const rows = async (sql: string) => (await pool().query(sql)).rows;
const tenantColumn = (table: string) => (table === "organizations" ? "id" : "organization_id");

async function clubTables() {
  const tables = await rows(`
    SELECT relname AS name, relrowsecurity AND relforcerowsecurity AS forced,
           ARRAY(SELECT concat_ws(' ', cmd, roles, regexp_replace(qual, ' AS \\w+', '', 'g'), with_check)
                 FROM pg_policies WHERE schemaname = 'public' AND tablename = relname) AS policies
    FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p', 'm') ORDER BY 1`);
  return tables.filter(({ name }) => !INSTALLATION_TABLES.includes(name));
}

/** Policies add up, so the tenant policy must be the only one. */
async function unprotectedTables() {
  const isProtected = ({ name, forced, policies }) => {
    const own = `(${tenantColumn(name)} = ( SELECT current_organization_id()))`;
    const rule = VISIBLE_ACROSS_TENANTS.includes(name) ? `(${own} OR ( SELECT is_across_tenants()))` : own;
    return forced && policies.join() === `ALL {public} ${rule}`;
  };
  return (await clubTables()).filter((table) => !isProtected(table)).map(({ name }) => name);
}

async function looseForeignKeys() {
  const keys = await rows(`
    SELECT conname FROM pg_constraint
    JOIN pg_attribute source ON source.attrelid = conrelid AND source.attname = 'organization_id'
    JOIN pg_attribute target ON target.attrelid = confrelid AND target.attname = 'organization_id'
    WHERE contype = 'f' AND confkey[array_position(conkey, source.attnum)] IS DISTINCT FROM target.attnum`);
  return keys.map(({ conname }) => conname);
}

async function ownersViews() {
  const views = await rows(`
    SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind = 'v'
      AND NOT coalesce(reloptions && '{security_invoker=true,security_invoker=on}', false)`);
  return views.map(({ relname }) => relname);
}

let ours: FurnishedClub;
let theirs: FurnishedClub;

beforeAll(async () => {
  [ours, theirs] = [await furnishClub(), await furnishClub()];
});

test("every table belongs to the installation or has forced row-level security with the tenant policy", async () => {
  expect(await unprotectedTables()).toEqual([]);
});

test("no installation table holds a club's rows", async () => {
  const tables = await rows(`
    SELECT table_name::text FROM information_schema.columns WHERE table_schema = 'public'
    GROUP BY 1 HAVING NOT bool_or(column_name = 'organization_id')`);
  expect(tables.map((row) => row.table_name).sort()).toEqual([...INSTALLATION_TABLES, "organizations"].sort());
});

test("every foreign key between club tables includes the organization", async () => {
  expect(await looseForeignKeys()).toEqual([]);
});

test("views and functions run with the rights of their caller", async () => {
  expect(await ownersViews()).toEqual([]);
  expect(await rows("SELECT proname FROM pg_proc WHERE prosecdef AND pronamespace = 'public'::regnamespace")).toEqual(
    [],
  );
});

test("the checks report what is unprotected", async () => {
  await rows(`
    CREATE TABLE bare (organization_id integer, member_id integer REFERENCES members (id));
    CREATE TABLE unforced (organization_id integer);
    CALL isolate_by_organization('unforced');
    ALTER TABLE unforced NO FORCE ROW LEVEL SECURITY;
    CREATE TABLE unlisted (organization_id integer);
    CALL isolate_by_organization('unlisted', visible_across_tenants => true);
    CREATE TABLE widened (organization_id integer);
    CALL isolate_by_organization('widened');
    CREATE POLICY everyone ON widened USING (true);
    CREATE VIEW as_owner AS SELECT id FROM members`);
  try {
    expect(await unprotectedTables()).toEqual(["bare", "unforced", "unlisted", "widened"]);
    expect(await looseForeignKeys()).toEqual(["bare_member_id_fkey"]);
    expect(await ownersViews()).toEqual(["as_owner"]);
  } finally {
    await rows("DROP TABLE bare, unforced, unlisted, widened; DROP VIEW as_owner");
  }
});

test("the product's role is no superuser and cannot bypass row-level security", async () => {
  expect(await rows("SELECT rolsuper, rolbypassrls FROM pg_roles WHERE rolname = current_user")).toEqual([
    { rolsuper: false, rolbypassrls: false },
  ]);
});

test("a query finds nothing without a tenant, and only its own rows with one", async () => {
  expect((await queryAt(superuserUrl(), "SELECT DISTINCT organization_id FROM members")).length).toBe(2);
  for (const { name } of await clubTables()) {
    const owners = `SELECT DISTINCT ${tenantColumn(name)} AS id FROM ${name}`;
    expect(await rows(owners), name).toEqual([]);
    const seen = await inClub(systemCaller(), ours.id, ({ db }) => db.$queryRawUnsafe<{ id: number }[]>(owners));
    expect(
      seen.filter(({ id }) => id !== ours.id),
      name,
    ).toEqual([]);
    if (VISIBLE_ACROSS_TENANTS.includes(name)) continue;
    expect(await acrossTenants("platform", (db) => db.$queryRawUnsafe(owners)), name).toEqual([]);
  }
});

test("a club can neither write a row for another nor point at one of theirs", async () => {
  const member = { firstName: "Kim", lastName: "Lang", memberNumber: "X", joinDate: new Date(0) };
  const create = (data: object) =>
    inClub(systemCaller(), ours.id, ({ db }) => db.member.create({ data: { ...member, ...data } }));
  await expect(create({ organizationId: theirs.id })).rejects.toThrow(/row-level security/);
  await expect(create({ payerId: await theirs.idIn("members") })).rejects.toThrow(/foreign key/i);
  expect(await database().member.count()).toBe(0);
});

test("Prisma's models match the migrated columns", async () => {
  const source = readdirSync("prisma/schema")
    .map((file) => readFileSync(`prisma/schema/${file}`, "utf8"))
    .join("\n");
  const models = [...source.matchAll(/^model (\w+) \{([^]*?)^\}/gm)];
  const enums = new Map(
    [...source.matchAll(/^enum (\w+) \{[^]*?@@map\("(\w+)"\)/gm)].map(([, name, type]) => [name, type]),
  );
  const scalars = { Int: "int4", BigInt: "int8", String: "text", Boolean: "bool", Json: "jsonb", Bytes: "bytea" };
  const declared = models.flatMap(([, , body]) =>
    [...body.matchAll(/^ +(\w+) +(\w+)(\[\]|\?)?(.*)$/gm)]
      .filter(([, , type]) => !models.some(([, name]) => name === type))
      .map(([, field, type, shape, attributes]) => {
        const column = /@map\("(\w+)"\)/.exec(attributes)?.[1] ?? field;
        const sqlType = /@db\.(\w+)/.exec(attributes)?.[1].toLowerCase() ?? enums.get(type) ?? scalars[type];
        return `${/@@map\("(\w+)"\)/.exec(body)![1]}.${column} ${sqlType}${shape ?? ""}`;
      }),
  );
  const migrated = await rows(`
    SELECT format('%s.%s %s%s', table_name, column_name, replace(ltrim(udt_name, '_'), 'varchar', 'text'),
                  CASE WHEN data_type = 'ARRAY' THEN '[]' WHEN is_nullable = 'YES' THEN '?' END) AS description
    FROM information_schema.columns JOIN information_schema.tables USING (table_schema, table_name)
    WHERE table_schema = 'public' AND table_type = 'BASE TABLE' AND table_name <> 'migrations'`);
  expect(declared.sort()).toEqual(migrated.map(({ description }) => description).sort());
});

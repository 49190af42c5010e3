// Derived from lib/operations.ts, so a new operation is covered without a line here.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { allOperations } from "@/lib/api/all-operations";
import { jsonSchemaOf } from "@/lib/api/openapi-schemas";
import type { AnyOperation } from "@/lib/core/operation";
import { ROLE_PERMISSIONS, ROLES, type Role } from "@/lib/core/permissions";
import { startApi, type Reply, type TestApi } from "@/test/support/api";
import { checksumsOf, furnishClub } from "@/test/support/furnished-club";
import { callOperation, exampleIn, idFieldsOf, withValue, type Input } from "@/test/support/operation-requests";
import { createLogin, type Login } from "@/test/support/people";
import { takeSnapshot } from "@/test/support/snapshot";

// Stated by hand and by route, so that a wrong permission on an operation or in a role cannot vouch for itself.
const PUBLIC_ROUTES = [
  "GET /api/auth/clubs/{entityId}",
  "GET /api/auth/invitation",
  "GET /api/auth/link",
  "GET /api/health",
  "GET /api/ready",
  "GET /api/membership-templates/catalog/{entityId}",
  "GET /api/products/catalog/{entityId}",
  "POST /api/auth/accept-invitation",
  "POST /api/auth/forgot-password",
  "POST /api/auth/login",
  "POST /api/auth/refresh",
  "POST /api/auth/register",
  "POST /api/auth/resend-verification",
  "POST /api/auth/reset-password",
  "POST /api/auth/setup",
  "POST /api/auth/verify-email",
  "POST /api/public/{entityId}/card-result",
  "POST /api/webhooks/aidoo",
  "POST /api/webhooks/cash360",
  "POST /api/webhooks/computop/{token}",
  "POST /api/webhooks/finion",
  ...["GET /api/events/upcoming/{entityId}", "GET /api/public/{entityId}/calendar.ics"],
  ...["GET /api/auth/portal-invitation", "POST /api/auth/accept-portal-invitation"],
  ...["GET /api/unsubscribe", "POST /api/unsubscribe", "GET /api/public/clubs/{slug}"],
  ...["portal-icon", "form-frame", "join", "join/confirm", "declaration-receipt", "declaration-receipt/pdf"].map(
    (end) => `GET /api/public/{entityId}/${end}`,
  ),
  ...["join", "join/quote", "join/confirm", "cancellations", "withdrawals", "leads", "payment-returns"].map(
    (end) => `POST /api/public/{entityId}/${end}`,
  ),
].sort();
const MEMBER = [
  /^\w+ \/api\/auth\//,
  /^\w+ \/api\/portal\//,
  /^GET \/api\/entity\/\{entityId\}\/logo/,
  /^\w+ \/api\/(bookings|resources|courses)\b/,
  /^GET \/api\/checkin\/(code|history)$/,
  /^\w+ \/api\/events\/\{id\}\/register$/,
];
const TRAINER = [
  ...MEMBER,
  /^\w+ \/api\/feedback\b/,
  /^GET \/api\/entity\/(search|\{entityId\}(\/children)?)$/,
  /^GET \/api\/dashboard\/overview$/,
  /^GET \/api\/(membership-templates|products|events)(\/\{id\})?$/,
  /^GET \/api\/admin\/(calendar|course-dates|courses|resources)(\/\{id\}(\/(availability|closures|registrations))?)?$/,
  /^POST \/api\/admin\/courses\/\{id\}\/attendance$/,
  /^GET \/api\/reports\/period$/,
  /^GET \/api\/reports\/courses(\/months)?$/,
];
const RECEPTION = [
  ...TRAINER,
  /^(GET|POST|PUT) \/api\/members(\/(search|enrol|linkable-users|\{id\}(\/reactivate)?))?$/,
  /^\w+ \/api\/members\/\{id\}\/link-user$/,
  /^GET \/api\/(tags|custom-fields|members\/\{id\}\/merges)$/,
  /^POST \/api\/tags\/\{id\}\/members$/,
  /^\w+ \/api\/(contracts|bank-accounts|payment-cards)\b/,
  /^GET \/api\/transactions\b/,
  /^GET \/api\/reports\/(membership|churn|cohorts|absent|birthdays|jubilees|federation)\b/,
  /^\w+ \/api\/members\/\{id\}\/portal-invitation$/,
  /^GET \/api\/(consents|privacy\/members\/\{memberId\})$/,
  /^POST \/api\/privacy\/members\/\{memberId\}\/consents$/,
  /^\w+ \/api\/(applications|declarations|leads)\b/,
  /^\w+ \/api\/documents(?!\/pdf\/reminder)/,
  /^GET \/api\/dunning\/members\/\{memberId\}\/access-block$/,
  /^POST \/api\/transactions(\/\{id\}\/record-payment)?$/,
  /^\w+ \/api\/(checkin|desk|passes|photos|admin\/credentials|admin\/(resources\/\{id\}\/)?bookings)\b/,
  /^GET \/api\/(admin\/access-zones|admin\/members\/\{memberId\}\/courses|events\/\{id\}\/registrations)/,
];
const REACH: Partial<Record<Role, RegExp[]>> = { MEMBER, TRAINER, RECEPTION };

async function twoClubs(inFull: boolean) {
  const [ours, theirs] = [await furnishClub({ inFull }), await furnishClub({ inFull })];
  const theirLogins = new Map<Role, Login>();
  for (const role of ROLES) theirLogins.set(role, await createLogin(theirs.id, role));
  return {
    ours,
    theirs,
    theirLogins,
    // A group admin holds all that a club admin does, and more.
    stranger: await createLogin(theirs.id, "GROUP_ADMIN"),
    ourAdmin: await createLogin(ours.id, "GROUP_ADMIN"),
    operator: await createLogin(ours.id, "SYSTEM_ADMIN"),
  };
}

let api: TestApi;
/** A read gets every row that it could leak. A write gets only those it names, since others could stand in its way. */
let clubs: Record<"forReads" | "forWrites", Awaited<ReturnType<typeof twoClubs>>>;
let rollBack: () => Promise<void>;

beforeAll(async () => {
  api = await startApi();
  clubs = { forReads: await twoClubs(true), forWrites: await twoClubs(false) };
  rollBack = await takeSnapshot();
});
afterAll(() => api.close());

const routeOf = ({ spec: { route } }: AnyOperation) => `${route.method} ${route.path}`;
const told = (reply: Reply) => `${reply.status} ${JSON.stringify(reply.body)}`;

function holds(role: Role, { spec: { permission } }: AnyOperation) {
  if (permission === "PUBLIC" || permission === "SIGNED_IN") return true;
  return permission !== "SYSTEM" && ROLE_PERMISSIONS[role].includes(permission);
}

/** A list without the example's filters, which could hide a leak. */
function unfiltered(operation: AnyOperation, input: Input): Input {
  if (operation.spec.route.method !== "GET") return input;
  const kept = ["entityId", ...(jsonSchemaOf(operation.spec.input, "input").required ?? [])];
  const bare = Object.fromEntries(Object.entries(input).filter(([field]) => kept.includes(field)));
  // Where one of two optional fields is needed, they are no filters.
  return operation.spec.input.safeParse(bare).success ? bare : input;
}

test("only the intended routes are public", () => {
  const open = allOperations.filter(({ spec }) => spec.permission === "PUBLIC");
  expect(open.map(routeOf).sort()).toEqual(PUBLIC_ROUTES);
});

describe.each(allOperations.map((operation) => [routeOf(operation), operation] as const))("%s", (route, operation) => {
  const isPublic = operation.spec.permission === "PUBLIC";
  const itsClubs = () => (route.startsWith("GET") ? clubs.forReads : clubs.forWrites);

  // An operation may use up the rows and the sessions that the next one needs.
  afterAll(async () => {
    await rollBack();
    clubs.forWrites.ours.forgetIds();
    clubs.forWrites.theirs.forgetIds();
  });

  // First, while its rows are unused: a 404 for our id would prove nothing if theirs were gone too.
  if (!isPublic)
    test("as another club's admin", async () => {
      const { ours, theirs, stranger, ourAdmin, operator } = itsClubs();
      const owner = holds("GROUP_ADMIN", operation) ? ourAdmin : operator;
      const refusal = holds("GROUP_ADMIN", operation) ? [404] : [403, 404];
      const ourInput = await exampleIn(ours, operation, api);
      const theirInput = await exampleIn(theirs, operation, api);
      for (const { table } of idFieldsOf(operation)) await ours.idIn(table!);
      const before = await checksumsOf(ours.id);
      const controls = new Map<string, Input>();

      async function attempt(input: Input) {
        const reply = await callOperation(api, operation, input, stranger);
        expect(told(reply)).not.toContain(ours.marker);
        return reply;
      }

      const atOurClub = await attempt(ourInput);
      if (operation.scope === "club") {
        expect(refusal, `with our entityId: ${told(atOurClub)}`).toContain(atOurClub.status);
        controls.set(JSON.stringify(ourInput), ourInput);
      }

      for (const { path, table } of idFieldsOf(operation)) {
        const ourId = await ours.idIn(table!);
        const reply = await attempt(withValue(unfiltered(operation, theirInput), path, ourId));
        const isFilter = route.startsWith("GET") && !route.includes(`{${path[0]}}`);
        if (isFilter && reply.status === 200) expect(reply.body.content ?? reply.body).toEqual([]);
        else expect(refusal, `with our ${path.join(".")}: ${told(reply)}`).toContain(reply.status);
        const control = withValue(ourInput, path, ourId);
        controls.set(JSON.stringify(control), control);
      }

      await attempt(unfiltered(operation, theirInput));
      if (operation.spec.csv) await attempt({ ...unfiltered(operation, theirInput), format: "csv" });
      expect(await checksumsOf(ours.id)).toEqual(before);

      // An admin is nobody's member record. lib/portal/isolation.test.ts runs this control as the member.
      if (operation.spec.permission === "SELF_SERVICE") return;
      for (const [sent, control] of controls) {
        const reply = await callOperation(api, operation, control, owner);
        expect([401, 404, 500], `our own admin sent ${sent} and got ${told(reply)}`).not.toContain(reply.status);
      }
    });

  test("as nobody and as each role", async () => {
    const { theirs, theirLogins } = itsClubs();
    const input = await exampleIn(theirs, operation, api);
    const unknown = await callOperation(api, operation, input);
    if (isPublic) expect([403, 500], told(unknown)).not.toContain(unknown.status);
    else expect(unknown.status, told(unknown)).toBe(401);

    for (const role of ROLES.toReversed()) {
      const reply = await callOperation(api, operation, input, theirLogins.get(role));
      const story = `${role} got ${told(reply)}`;
      expect(isPublic ? [500] : [401, 429, 500], story).not.toContain(reply.status);
      expect(reply.status !== 403, story).toBe(holds(role, operation));
      const stated = REACH[role]?.some((pattern) => pattern.test(route));
      if (stated !== undefined && !isPublic) expect(reply.status !== 403, `against REACH, ${story}`).toBe(stated);
    }
  });
});

test("the marker and the checksums would show a leak, and the roll-back undoes the change", async () => {
  const { ours: club, ourAdmin } = clubs.forReads;
  const before = await checksumsOf(club.id);
  const reply = await api.call("PUT", `/api/members/${await club.idIn("members")}`, {
    as: ourAdmin,
    body: { notes: "changed" },
  });
  expect(told(reply)).toContain(club.marker);
  expect((await checksumsOf(club.id)).members).not.toBe(before.members);
  await rollBack();
  expect(await checksumsOf(club.id)).toEqual(before);
});

// The routes that are no operations.
import { allOperations } from "@/lib/api/all-operations";
import type { AnyOperation } from "@/lib/core/operation";
import { submitLead } from "@/lib/homepage/submit-lead";
import { ENTITIES } from "@/lib/partners/entities";
import type { TestApi } from "@/test/support/api";
import type { Input } from "@/test/support/operation-requests";
import type { Target } from "./cases";
import { SECRET, type ClubToSpoil } from "./club";
import { shapeOf } from "./fields";
import { operationTarget } from "./operation-targets";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** `optional` are fields to spoil that the valid request does without. */
function target(route: string, valid: Input = {}, more: Partial<Target> = {}, optional: Input = {}): Target {
  const [method, path] = route.split(" ");
  return { method, path, valid, schema: shapeOf({ ...optional, ...valid }), ...more };
}

const named = (names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

function partnerTargets({ key, knownId, observer, id: clubId }: ClubToSpoil): Target[] {
  const asPartner = { headers: { authorization: `Bearer ${key}` } };
  const member_id = knownId("members");
  const posted: Record<string, Input> = {
    members: { firstname: "Eva", name: "Muster", gym_id: clubId },
    contracts: { member_id, contract_type_id: knownId("plans"), start: "2031-04-01" },
    bookings: { member_id, class_id: knownId("course_dates") },
    appointments: { member_id, type_id: knownId("resources"), begin: "2030-01-15T10:00:00" },
  };
  const entities = Object.values(ENTITIES).flatMap(({ name, singular, fields, bankFields, relations }) => {
    const names = Object.keys({ ...fields, ...bankFields });
    const filters = named([
      ...["", "min_", "in_"].flatMap((prefix) => names.map((field) => prefix + field)),
      ...Object.keys(relations).flatMap((relation) => [`with_${relation}`, `${relation}_id`]),
      ...["limit", "offset"],
    ]);
    const write = (object: Input) => {
      const schema = shapeOf({ [name]: [{ ...named([...names, ...Object.keys(relations)]), ...object }] });
      return target(`POST /v2/${name}`, { [name]: [object] }, { ...asPartner, schema });
    };
    return [
      target(`GET /v2/${name}`, {}, asPartner, filters),
      target(`GET /v2/${singular}/{id}`, { id: 1 }, asPartner),
      ...(posted[name] ? [write(posted[name]), target(`DELETE /v2/${name}`, { id: 1 }, asPartner)] : []),
      ...(name === "members" || name === "contracts" ? [write({ id: knownId(name) })] : []),
    ];
  });
  const { id, ...terms } = observer;
  const hook = { ...terms.webhook, api_key: "Bearer key" };
  const observing = { ...terms, webhook: hook, filters: { name: "Muster" }, extensions: ["contracts"] };
  return [
    ...entities,
    ...METHODS.flatMap((method) => [
      target(`${method} /v2/{entity}`, { entity: "emailVerify", email: "kim@example.org" }, asPartner),
      ...["observers", "observer"].flatMap((list) => [
        target(`${method} /v2/${list}`, method === "POST" ? observing : { id }, asPartner),
        target(`${method} /v2/${list}/{id}`, { id, ...(method === "POST" && observing) }, asPartner),
      ]),
    ]),
  ];
}

/** What a signed-in browser reaches by an operation's name. The operation's own target goes deeper. */
async function browserTargets(club: ClubToSpoil, api: TestApi): Promise<Target[]> {
  const headers = { cookie: club.browser.cookie, "x-upload": "1" };
  const reach = (method: string, folder: string, offered: (operation: AnyOperation) => unknown) =>
    allOperations.filter(offered).map(async (operation) => {
      const way = { method, path: `${folder}/${operation.spec.name}` };
      return { ...(await operationTarget(operation, way, club, api)), headers, query: [] };
    });
  return [
    ...(await Promise.all([
      ...reach("GET", "/files", ({ spec }) => spec.route.download),
      ...reach("POST", "/files", ({ spec }) => spec.route.uploadMegabytes),
      ...reach("GET", "/admin/export", ({ spec }) => spec.csv && spec.route.method === "GET"),
    ])),
    ...["GET /files", "POST /files", "GET /admin/export"].map((route) =>
      target(`${route}/{operation}`, { operation: "members.search" }, { headers }),
    ),
    target("GET /admin/homepage/preview", {}, { headers }, named(["lang", "locale", "entityId"])),
  ];
}

export async function otherTargets(club: ClubToSpoil, api: TestApi): Promise<Target[]> {
  const { slug, id: entityId, admin, browser } = club;
  const form = { encoding: "form" } as const;
  const session = { ...form, headers: { cookie: browser.cookie } };
  const signIn = { csrfToken: browser.csrfToken, callbackUrl: "/admin" };
  const result = { entityId, Len: 8, Data: "4ef997456198dd78" };
  return [
    ...partnerTargets(club),
    ...(await browserTargets(club, api)),
    ...["session", "csrf", "providers", "signin", "signout", "error"].flatMap((action) => [
      target(`GET /api/auth/${action}`, { callbackUrl: "/admin", error: "x" }, session),
      target(`POST /api/auth/${action}`, signIn, session),
    ]),
    target(
      "POST /api/auth/callback/credentials",
      { ...signIn, email: admin.email, password: admin.password, totpCode: "" },
      session,
    ),
    ...["GET", "POST"].flatMap((method) => [
      target(`${method} /pay/return/{entityId}/{token}`, { ...result, token: "unknown" }, form),
      target(`${method} /card/return/{entityId}/{transId}`, { ...result, transId: "unknown" }, form),
    ]),
    ...["", "/logo", "/contact", "/privacy", "/imprint"].map((page) =>
      target(`GET /p/{slug}${page}`, { slug, lang: "en" }),
    ),
    target("GET /p/{slug}/images/{image}", { slug, image: "1-small.webp" }),
    target("POST /p/{slug}/contact", { slug, ...submitLead.spec.example }, form, named(["phone", "message", "trap"])),
    target("GET /portal/app/{slug}/{file}", { slug, file: "manifest.webmanifest" }),
    target("GET /api/swagger-ui/{file}", { file: "start.js" }),
    target("GET /api/metrics", {}, { headers: { authorization: `Bearer ${SECRET}` } }),
    ...["/p/inter.woff2", "/p/sitemap.xml", "/api/ping", "/api/api-docs", "/api/swagger-ui.html"].map((path) =>
      target(`GET ${path}`),
    ),
    ...METHODS.map((method) => target(`${method} /api/unknown/{rest}`, { rest: "x" })),
  ];
}

import { decrypt, hashToken } from "@/lib/core/secrets";
import { inClub } from "@/lib/core/tenancy";
import { allOperations } from "@/lib/api/all-operations";
import { saveCash360Connection } from "@/lib/collection/cash360-settings";
import { saveComputopConnection } from "@/lib/computop/settings";
import { saveFinionConnection } from "@/lib/finion/settings";
import { getOrganization } from "@/lib/organizations/read-organizations";
import { createApiKey } from "@/lib/partners/keys";
import { SCOPES } from "@/lib/partners/scopes";
import type { TestApi } from "@/test/support/api";
import { furnishClub } from "@/test/support/furnished-club";
import { idFieldsOf } from "@/test/support/operation-requests";
import { createLogin, type Login } from "@/test/support/people";
import { loginOf } from "@/test/support/portal";

export const SECRET = "a-secret-for-cron-metrics-and-webhooks";

const cookiesOf = (headers: Headers) => headers.getSetCookie().map((cookie) => cookie.split(";")[0]);

async function signInBrowser(api: TestApi, { email, password }: Login) {
  const { body, headers } = await api.call("GET", "/api/auth/csrf");
  const signedIn = await fetch(`${api.url}/api/auth/callback/credentials`, {
    method: "POST",
    redirect: "manual",
    headers: { cookie: cookiesOf(headers).join("; ") },
    body: new URLSearchParams({ email, password, csrfToken: body.csrfToken }),
  });
  const cookie = [...cookiesOf(headers), ...cookiesOf(signedIn.headers)].join("; ");
  return { cookie, csrfToken: body.csrfToken as string };
}

/** A furnished club with every kind of credential. Its providers are this test's own server, which answers 404. */
export async function clubToSpoil(api: TestApi) {
  const club = await furnishClub();
  const { admin } = club;
  const ids = new Map<string, number>();
  for (const { table } of allOperations.flatMap(idFieldsOf)) ids.set(table!, await club.idIn(table!));

  const baseUrl = `${api.url}/nobody`;
  const access = { baseUrl, webhookSecret: SECRET, requestsPerSecond: 1000 };
  await saveCash360Connection(admin, { ...saveCash360Connection.spec.example, ...access });
  await saveFinionConnection(admin, { ...saveFinionConnection.spec.example, ...access });
  await saveComputopConnection(admin, { ...saveComputopConnection.spec.example, baseUrl });
  const connections = await inClub(admin, club.id, ({ db }) => db.providerConnection.findMany());
  await inClub(admin, club.id, ({ db }) =>
    db.aidooConnection.create({
      data: { baseUrl, contractTypesPath: "types", observersPath: "observers", webhookSecretHash: hashToken(SECRET) },
    }),
  );
  const { key } = await createApiKey(admin, { name: "App", scopes: [...SCOPES] });
  const observer = { observer_name: "App", entity_name: "member", webhook: { api_url: baseUrl } };
  const { body } = await api.call("POST", "/v2/observers", { as: key, body: { observers: [observer] } });

  return {
    ...club,
    slug: (await getOrganization(admin, {})).slug,
    knownId: (table: string) => ids.get(table)!,
    webhookTokens: Object.fromEntries(connections.map((row) => [row.collector, decrypt(row.webhookTokenEncrypted)])),
    key,
    observer: { ...observer, id: body.observers[0].id as number },
    browser: await signInBrowser(api, admin),
    operator: await createLogin(club.id, "SYSTEM_ADMIN"),
    member: await loginOf(club, ids.get("members")!),
  };
}

export type ClubToSpoil = Awaited<ReturnType<typeof clubToSpoil>>;

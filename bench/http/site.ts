import { ok } from "node:assert";
import { systemCaller } from "@/lib/core/caller";
import { inClub } from "@/lib/core/tenancy";
import { ADMIN, CLUB_ID } from "../clubs/build";
import type { WebServer } from "./web-server";

/** A web server with one club, and what its admin sends along. */
export interface Site extends WebServer {
  members: number;
  slug: string;
  apiHeaders: Record<string, string>;
  pageHeaders: Record<string, string>;
  /** Wanders through all members, so that hardly any is asked for twice in a row. */
  nextMember(): number;
}

const STRIDE = 7919;

function cookiesOf(response: Response): string {
  return response.headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");
}

async function signInToApi(url: string): Promise<Site["apiHeaders"]> {
  const response = await fetch(`${url}/api/auth/login`, { method: "POST", body: JSON.stringify(ADMIN) });
  ok(response.ok, `Signing in answered ${response.status}`);
  const { accessToken } = (await response.json()) as { accessToken: string };
  return { authorization: `Bearer ${accessToken}`, "content-type": "application/json" };
}

async function signInToPages(url: string): Promise<Site["pageHeaders"]> {
  const form = await fetch(`${url}/api/auth/csrf`);
  const response = await fetch(`${url}/api/auth/callback/credentials`, {
    method: "POST",
    headers: { cookie: cookiesOf(form) },
    body: new URLSearchParams({ ...ADMIN, ...((await form.json()) as { csrfToken: string }) }),
    redirect: "manual",
  });
  return { cookie: cookiesOf(response), "accept-language": "de" };
}

export async function signIn(web: WebServer, members: number): Promise<Site> {
  const { slug } = await inClub(systemCaller(), CLUB_ID, ({ db }) =>
    db.organization.findUniqueOrThrow({ where: { id: CLUB_ID } }),
  );
  let member = 0;
  const nextMember = (): number => 1 + (member = (member + STRIDE) % members);
  const [apiHeaders, pageHeaders] = [await signInToApi(web.url), await signInToPages(web.url)];
  return { ...web, members, slug, nextMember, apiHeaders, pageHeaders };
}

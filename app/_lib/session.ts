import { cookies, headers } from "next/headers";
import { cache } from "react";
import { anonymousCaller, originOf, type Caller } from "@/lib/core/caller";
import { id } from "@/lib/core/fields";
import { callerFromBrowserSession } from "@/lib/identity/authenticate";
import { browserSessionId, COOKIE_SECONDS } from "./auth";
import { hostCookie, usesHttps } from "./cookie-names";

const CLUB_COOKIE = "club";
const clubId = id("organizations");

/** Who is asking, by the database's word at this moment. */
export const currentCaller = cache(async (): Promise<Caller> => {
  const origin = originOf(await headers());
  const jar = await cookies();
  const sessionId = await browserSessionId();
  const wanted = clubId.safeParse(jar.get(hostCookie(CLUB_COOKIE))?.value).data ?? null;
  return (sessionId && (await callerFromBrowserSession(sessionId, wanted, origin))) || anonymousCaller(origin);
});

/** Only a wish: `currentCaller` checks on every request that the user may enter this club. */
export async function rememberClub(organizationId: number): Promise<void> {
  const options = { httpOnly: true, sameSite: "lax", secure: usesHttps(), maxAge: COOKIE_SECONDS } as const;
  (await cookies()).set(hostCookie(CLUB_COOKIE), String(clubId.parse(organizationId)), options);
}

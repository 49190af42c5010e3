import { cookies } from "next/headers";
import { hostCookie, usesHttps } from "@/app/_lib/cookie-names";

const KEY_COOKIE = "kiosk-key";
/** As long as browsers allow. Every heartbeat starts it anew. */
const KEEP_SECONDS = 400 * 24 * 60 * 60;

/** Empty on a device that was never paired. */
export async function pairedKey(): Promise<string> {
  return (await cookies()).get(hostCookie(KEY_COOKIE))?.value ?? "";
}

/** No script can read it, and no other site can send it. */
export async function keepKey(key: string): Promise<void> {
  const reach = { httpOnly: true, sameSite: "strict", secure: usesHttps() } as const;
  (await cookies()).set(hostCookie(KEY_COOKIE), key, { ...reach, maxAge: KEEP_SECONDS });
}

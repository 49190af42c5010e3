import { cookies } from "next/headers";
import NextAuth, { CredentialsSignin, type NextAuthConfig, type User } from "next-auth";
import { getToken } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import { anonymousCaller, originOf } from "@/lib/core/caller";
import { config } from "@/lib/core/config";
import { isAppError, type AppError } from "@/lib/core/errors";
import { log } from "@/lib/core/log";
import { keyFor } from "@/lib/core/secrets";
import { sessionIdOf } from "@/lib/identity/access-tokens";
import { endSession, login } from "@/lib/identity/sessions";
import { hostCookie, usesHttps } from "./cookie-names";

/** The longest that a browser stays signed in. The session in the database ends sooner when it is not used. */
export const COOKIE_SECONDS = 30 * 24 * 60 * 60;

function sessionCookie(): string {
  return hostCookie("membership-session");
}

function cookieSecret(): string {
  return keyFor("browser-session").toString("base64url");
}

/** Carries our own error through next-auth to the form. */
class Refusal extends CredentialsSignin {
  constructor(readonly refusal: AppError) {
    super();
  }
}

// For next-auth the "user" is our session: its id is all that the cookie holds.
async function authorize(typed: Partial<Record<string, unknown>>, request: Request): Promise<User> {
  const text = (name: string): string => String(typed[name] ?? "");
  const input = { email: text("email"), password: text("password"), totpCode: text("totpCode") };
  try {
    const { accessToken } = await login(anonymousCaller(originOf(request.headers)), input);
    return { id: (await sessionIdOf(accessToken)) ?? undefined };
  } catch (error) {
    throw isAppError(error) ? new Refusal(error) : error;
  }
}

// A function, so that the build needs no secret.
function settings(): NextAuthConfig {
  return {
    secret: cookieSecret(),
    trustHost: true,
    useSecureCookies: usesHttps(),
    cookies: { sessionToken: { name: sessionCookie() }, callbackUrl: { name: hostCookie("callback") } },
    session: { strategy: "jwt", maxAge: COOKIE_SECONDS },
    pages: { signIn: "/login", error: "/login" },
    providers: [Credentials({ credentials: { email: {}, password: {}, totpCode: {} }, authorize })],
    callbacks: {
      jwt: ({ token, user }) => ({ sub: user?.id ?? token.sub }),
      // Our actions do their own redirecting, so next-auth's routes follow no address that a request names.
      redirect: () => `${config().APP_URL}/`,
    },
    events: {
      async signOut(message) {
        if ("token" in message && message.token?.sub) await endSession(message.token.sub);
      },
    },
    // Wrong passwords and stale cookies arrive here as errors. They are everyday events.
    logger: { error: (err) => log.debug({ err }, "browser sign-in refused"), warn: (code) => log.debug(code) },
  };
}

export const { handlers, signIn, signOut } = NextAuth(settings);

/** Not next-auth's `auth()`: it reads the request's header, and so misses a cookie that an action has just set. */
export async function browserSessionId(): Promise<string | undefined> {
  const req = { headers: new Headers({ cookie: (await cookies()).toString() }) };
  return (await getToken({ req, secret: cookieSecret(), cookieName: sessionCookie() }))?.sub;
}

/** Sets the session cookie, or throws what the login operation threw. For server actions. */
export async function signInBrowser(email: string, password: string, totpCode = ""): Promise<void> {
  try {
    await signIn("credentials", { email, password, totpCode, redirect: false });
  } catch (error) {
    throw error instanceof Error && "refusal" in error ? error.refusal : error;
  }
}

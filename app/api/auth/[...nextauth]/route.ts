import { NextRequest } from "next/server";
import { handlers } from "@/app/_lib/auth";
import { hostCookie } from "@/app/_lib/cookie-names";
import { errorResponse } from "@/lib/api/route";
import { notFound } from "@/lib/core/errors";

const BROWSER_ROUTES = /^\/api\/auth\/(session|csrf|providers|signin|signout|error|callback\/credentials)$/;

/** Ours is fixed, but next-auth would still answer a malformed one with 500. */
function withoutCallbackUrl(request: NextRequest): NextRequest {
  const url = new URL(request.url);
  url.searchParams.delete("callbackUrl");
  const cleaned = new NextRequest(url, { method: request.method, headers: request.headers, body: request.body });
  cleaned.cookies.delete(hostCookie("callback"));
  return cleaned;
}

/** Any other address gets the API's own 404 and not next-auth's. */
function serve(method: "GET" | "POST"): (request: NextRequest) => Promise<Response> {
  return async (request) =>
    BROWSER_ROUTES.test(request.nextUrl.pathname)
      ? handlers[method](withoutCallbackUrl(request))
      : errorResponse(notFound("errors.noSuchRoute"), request);
}

export const GET = serve("GET");
export const POST = serve("POST");

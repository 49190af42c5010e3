import { createHash } from "node:crypto";
import { toErrorReply } from "@/lib/core/error-response";
import { failurePage } from "./page/pages";

/** A finished answer, which can be kept and sent many times. */
export interface Resource {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string> & { etag: string };
  /** For content that time alone makes wrong. */
  expiresAt?: Date;
}

function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64");
}

/** `no-cache` lets a browser keep its copy, but makes it ask whether that still holds. */
export function resource(content: string | Uint8Array, contentType: string, cacheControl = "no-cache"): Resource {
  const headers = {
    "content-type": contentType,
    "cache-control": cacheControl,
    etag: `"${sha256(content)}"`,
  };
  return { body: typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content), headers };
}

/** The policy allows no script at all, and no style but the page's own. */
export function htmlResource(page: string, cacheControl?: string): Resource {
  const { body, headers } = resource(page, "text/html; charset=utf-8", cacheControl);
  const policy = [
    "default-src 'none'",
    `style-src 'sha256-${sha256(/<style>([^<]*)<\/style>/.exec(page)?.[1] ?? "")}'`,
    "img-src 'self'",
    "font-src 'self'",
    "form-action 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ];
  return { body, headers: { ...headers, "content-security-policy": policy.join("; ") } };
}

export function isKnown(ifNoneMatch: string | null | undefined, { headers }: Resource): boolean {
  // A proxy that compresses marks the tag as weak.
  return ifNoneMatch?.includes(headers.etag) ?? false;
}

export function send(request: Request, answer: Resource): Response {
  const { body, headers } = answer;
  return isKnown(request.headers.get("if-none-match"), answer)
    ? new Response(null, { status: 304, headers })
    : new Response(body, { headers });
}

export function sendUncached(page: string, status = 200, more: Record<string, string> = {}): Response {
  const { body, headers } = htmlResource(page, "no-store");
  return new Response(body, { status, headers: { ...headers, ...more } });
}

export async function orFailurePage(request: Request, respond: () => Promise<Response>): Promise<Response> {
  try {
    return await respond();
  } catch (error) {
    const locale = /^\s*en\b/i.test(request.headers.get("accept-language") ?? "") ? "en" : "de";
    const { status } = toErrorReply(error, locale);
    return sendUncached(failurePage(locale, status === 404), status);
  }
}

// Next.js takes longer to route a request than a kept page takes to send, so the web server asks here first.
import type { IncomingMessage, ServerResponse } from "node:http";
import { gzipSync } from "node:zlib";
import { clubAt, keptIfCurrent } from "./cache";
import { localeOr } from "./page/view";
import { isKnown, type Resource } from "./responses";

const HOMEPAGE = /^\/p\/([a-z\d-]+)(?:\?lang=(de|en))?$/;
const compressed = new WeakMap<Resource, Buffer>();

function gzipped(page: Resource): Buffer {
  const body = compressed.get(page) ?? gzipSync(page.body);
  compressed.set(page, body);
  return body;
}

/** Answers whether it has sent the page. All else, every failure included, is left to the route. */
export async function sendKeptHomepage(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const [, slug, language = null] = HOMEPAGE.exec(request.url ?? "") ?? [];
  if (!slug || request.method !== "GET") return false;
  const club = await clubAt(slug).catch(() => null);
  const page = club && keptIfCurrent(club, `home ${localeOr(club.locale, language)}`);
  if (!page) return false;

  const headers = { ...page.headers, vary: "Accept-Encoding" };
  if (isKnown(request.headers["if-none-match"], page)) {
    response.writeHead(304, headers).end();
    return true;
  }
  const takesGzip = /\bgzip\b(?! *; *q=0(?:\.0*)?(?![.\d]))/.test(String(request.headers["accept-encoding"]));
  const body = takesGzip ? gzipped(page) : page.body;
  const encoding = takesGzip && { "content-encoding": "gzip" };
  response.writeHead(200, { ...headers, ...encoding, "content-length": body.length }).end(body);
  return true;
}

/** The web server is plain JavaScript outside the build, and finds it on `globalThis`. */
export function offerShortcut(): void {
  Object.assign(globalThis, { membershipOneShortcut: sendKeptHomepage });
}

// What keeps other sites out of a visitor's session. It lies before Next.js, so that no reply goes without it.

const HEADERS = new Map([
  ["x-content-type-options", "nosniff"],
  ["x-frame-options", "DENY"],
  // Links in mails carry tokens, which must not travel on to another site.
  ["referrer-policy", "same-origin"],
  ["cross-origin-opener-policy", "same-origin"],
  ["permissions-policy", "camera=(self), microphone=(), geolocation=()"],
]);

const NOTHING_RUNS = "default-src 'none'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

/**
 * @param {import("node:http").ServerResponse} response
 * @param {boolean} isHttps
 */
export function addSecurityHeaders(response, isHttps) {
  response.setHeaders(HEADERS);
  if (isHttps) response.setHeader("strict-transport-security", "max-age=31536000; includeSubDomains");
  // At the last moment, since Next.js would not replace a policy that is already there with a route's own.
  response.writeHead = new Proxy(response.writeHead, {
    apply(writeHead, _response, args) {
      if (!response.hasHeader("content-security-policy")) response.setHeader("content-security-policy", NOTHING_RUNS);
      return Reflect.apply(writeHead, response, args);
    },
  });
}

/** Computop's page posts the visitor back. */
const RETURNS = /^\/(pay|card)\/return\/\d+\/[\w-]+(\?|$)/;
const DOWNLOADS = /^\/(files|admin\/export)\//;

/**
 * Whether a page of another site has made the browser ask for a change or a download. Links to pages stay open.
 * @param {Pick<import("node:http").IncomingMessage, "method" | "url" | "headers">} request
 * @returns {boolean}
 */
export function isForged({ method, url = "/", headers }) {
  const site = headers["sec-fetch-site"];
  if (site !== "cross-site" && site !== "same-site") return false;
  return method === "GET" || method === "HEAD" ? DOWNLOADS.test(url) : !RETURNS.test(url);
}

/** @param {import("node:http").ServerResponse} response */
export function refuseForged(response) {
  response.writeHead(403, { "content-type": "text/plain; charset=utf-8", "cache-control": "no-store" });
  response.end("Diese Anfrage kam von einer fremden Website.\nThis request came from another site.\n");
}

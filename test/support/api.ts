import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { errorResponse, route } from "@/lib/api/route";
import { CLIENT_ADDRESS_HEADER } from "@/lib/core/caller";
import { configure } from "@/lib/core/config";
import { notFound } from "@/lib/core/errors";
import { isOperation, type AnyOperation } from "@/lib/core/operation";
import * as operations from "@/lib/operations";
import { serveRouteFile } from "./route-files";

export interface CallOptions {
  as?: string | { accessToken: string };
  /** A string or a form is sent as it is, anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

export interface Reply {
  status: number;
  /** Parsed when it is JSON, else the text. */
  body: ReturnType<typeof JSON.parse>;
  headers: Headers;
}

export interface TestApi {
  url: string;
  call(method: string, path: string, options?: CallOptions): Promise<Reply>;
  close(): Promise<void>;
}

// As in Next.js, a fixed segment outranks a parameter.
const endpoints = (Object.values<unknown>(operations).filter(isOperation) as AnyOperation[])
  .flatMap((operation) => {
    const { method, alsoBy = [], path, aliases = [] } = operation.spec.route;
    return [path, ...aliases].map((template) => ({
      methods: [method, ...alsoBy] as string[],
      rank: template.replace(/[^/]+/g, (segment) => (segment.startsWith("{") ? "1" : "0")),
      pattern: new RegExp(`^${template.replaceAll(".", "\\.").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`),
      handle: route(operation),
    }));
  })
  .sort((a, b) => a.rank.localeCompare(b.rank));

async function servePartnerApi(request: Request): Promise<Response> {
  if (/^\/v2(\/|$)/.test(new URL(request.url).pathname)) return serveRouteFile(request);
  return errorResponse(notFound("errors.noSuchRoute"), request);
}

async function serve(incoming: IncomingMessage, serveOthers: typeof servePartnerApi): Promise<Response> {
  const url = new URL(incoming.url!, `http://${incoming.headers.host}`);
  const headers = new Headers(incoming.headers as Record<string, string>);
  headers.set(CLIENT_ADDRESS_HEADER, incoming.socket.remoteAddress!);
  const bytes = await buffer(incoming);
  const method = incoming.method!;
  const request = new Request(url, { method, headers, body: bytes.length > 0 ? new Uint8Array(bytes) : undefined });
  const endpoint = endpoints.find(({ methods, pattern }) => methods.includes(method) && pattern.test(url.pathname));
  if (!endpoint) return serveOthers(request);
  const parts = Object.entries(endpoint.pattern.exec(url.pathname)!.groups ?? {});
  const params = Object.fromEntries(parts.map(([name, value]) => [name, decodeURIComponent(value)]));
  return endpoint.handle(request, { params: Promise.resolve(params) });
}

/** Serves every operation and the partner API over real HTTP on a free loopback port, which becomes APP_URL. */
export async function startApi(serveOthers = servePartnerApi): Promise<TestApi> {
  const server = createServer((incoming, outgoing) => {
    serve(incoming, serveOthers)
      .then(async (response) => {
        const body = Buffer.from(await response.arrayBuffer());
        outgoing.writeHead(response.status, [...response.headers].flat()).end(body);
      })
      .catch((error: unknown) => outgoing.writeHead(500).end(String(error)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  configure({ APP_URL: url });

  return {
    url,
    async call(method, path, { as, body, headers } = {}) {
      const token = typeof as === "string" ? as : as?.accessToken;
      const response = await fetch(url + path, {
        method,
        headers: {
          ...(token ? { authorization: `Bearer ${token}` } : {}),
          ...(body === undefined || body instanceof FormData ? {} : { "content-type": "application/json" }),
          ...headers,
        },
        body: body === undefined || typeof body === "string" || body instanceof FormData ? body : JSON.stringify(body),
      });
      const text = await response.text();
      const isJson = response.headers.get("content-type")?.includes("json");
      return { status: response.status, body: isJson ? JSON.parse(text) : text, headers: response.headers };
    },
    async close() {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
}

import { createHash } from "node:crypto";
import { callerFromDeviceKey } from "@/lib/checkin/device-keys";
import { anonymousCaller, originOf, type Caller } from "@/lib/core/caller";
import { config } from "@/lib/core/config";
import { toErrorReply } from "@/lib/core/error-response";
import { AppError, isAppError } from "@/lib/core/errors";
import { bytesOf, type Download } from "@/lib/core/files";
import { invoke, type AnyOperation } from "@/lib/core/operation";
import { LOCALES, type Locale } from "@/lib/core/phrases";
import { observe } from "@/lib/core/request-metrics";
import { isSameSecret } from "@/lib/core/secrets";
import { callerFromAccessToken } from "@/lib/identity/authenticate";
import { csvResponse } from "./csv-export";
import { downloadResponse } from "./download";
import { onceForKey, type StoredReply } from "./idempotency";
import { ignoredFieldsHeader } from "./ignored-fields";
import { readRequest } from "./request-input";

export type RouteHandler = (request: Request, context: { params: Promise<object> }) => Promise<Response>;

export function bearerTokenOf(request: Request): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
}

async function identify(operation: AnyOperation, request: Request): Promise<Caller> {
  const origin = originOf(request.headers);
  const token = bearerTokenOf(request);
  const { permission } = operation.spec;
  if (!token || permission === "PUBLIC") return anonymousCaller(origin);
  const { CRON_SECRET } = config();
  if (permission === "SYSTEM" && CRON_SECRET && isSameSecret(token, CRON_SECRET)) {
    return { kind: "system", organizationId: null, origin };
  }
  const caller = (await callerFromDeviceKey(token, origin)) ?? (await callerFromAccessToken(token, origin));
  if (caller?.kind === "user") return { ...caller, replyLocale: askedLanguage(request) };
  return caller ?? anonymousCaller(origin);
}

function askedLanguage(request: Request): Locale | undefined {
  const first = /^\s*([a-z]+)/i.exec(request.headers.get("accept-language") ?? "")?.[1]?.toLowerCase();
  return LOCALES.find((locale) => locale === first);
}

export function languageOf(request: Request): Locale {
  return askedLanguage(request) ?? "en";
}

export function jsonResponse({ status, body }: StoredReply, headers: Record<string, string> = {}): Response {
  const content = status === 204 ? {} : { "content-type": "application/json" };
  return new Response(status === 204 ? null : body, {
    status,
    headers: { ...(content as Record<string, string>), "cache-control": "no-store", ...headers },
  });
}

export function errorResponse(error: unknown, request: Request): Response {
  const { status, body, retryAfterSeconds } = toErrorReply(error, languageOf(request));
  return jsonResponse(
    { status, body: JSON.stringify(body) },
    {
      ...(retryAfterSeconds ? { "retry-after": String(retryAfterSeconds) } : {}),
      ...(status === 401 ? { "www-authenticate": "Bearer" } : {}),
    },
  );
}

/** A file has no JSON form, and a key must be bound to its content too. */
async function digestOfFile(input: object): Promise<string | null> {
  if (!("file" in input && input.file instanceof File)) return null;
  return createHash("sha256")
    .update(await bytesOf(input.file))
    .digest("hex");
}

function withoutFields(reply: StoredReply, fields: string[] = []): StoredReply {
  if (fields.length === 0) return reply;
  const blanks = Object.fromEntries(fields.map((field) => [field, null]));
  return { ...reply, body: JSON.stringify({ ...(JSON.parse(reply.body) as object), ...blanks }) };
}

async function respond(operation: AnyOperation, request: Request, pathParameters: object): Promise<Response> {
  const { route, csv, name, permission, openToDevices } = operation.spec;
  const caller = await identify(operation, request);
  // A stranger learns nothing about an input, not even that it is malformed.
  const isStranger = caller.kind === "device" ? !openToDevices : caller.kind === "anonymous" && permission !== "PUBLIC";
  const input = isStranger ? {} : await readRequest(route, request, pathParameters);
  if (csv && "format" in input && input.format === "csv") {
    return csvResponse(operation, caller, input, languageOf(request));
  }
  if (route.download) return downloadResponse((await invoke(operation, caller, input)) as Download);

  const perform = async (): Promise<StoredReply> => ({
    status: route.status ?? 200,
    body: JSON.stringify((await invoke(operation, caller, input)) ?? {}),
  });
  const key = route.method === "GET" || isStranger ? null : request.headers.get("idempotency-key");
  const ignored = ignoredFieldsHeader(operation, input);
  if (!key) return jsonResponse(await perform(), ignored);
  // Two doors may count their requests alike.
  const source = caller.kind === "device" ? `${name} ${caller.deviceId}` : name;
  let fresh: StoredReply | undefined;
  const stored = await onceForKey(key, caller, [source, input, await digestOfFile(input)], async () =>
    withoutFields((fresh = await perform()), route.shownOnce),
  );
  return jsonResponse(fresh ?? stored, { ...ignored, ...(stored.replayed && { "idempotent-replayed": "true" }) });
}

/** "Please sign in" suits a browser. A program's author needs to know what is wrong with the token. */
function inApiTerms(error: unknown, { spec: { permission } }: AnyOperation, request: Request): unknown {
  if (!isAppError(error) || error.phrase.key !== "errors.unauthorized") return error;
  if (permission === "PUBLIC" || permission === "SYSTEM") return new AppError(error.code, { key: "errors.badSecret" });
  return new AppError(error.code, { key: bearerTokenOf(request) ? "errors.badToken" : "errors.noToken" });
}

/** Serves an operation over HTTP: `export const POST = route(createMember)`. */
export function route(operation: AnyOperation): RouteHandler {
  return (request, { params }) =>
    observe("api", operation.spec.name, async () => {
      try {
        return await respond(operation, request, (await params) ?? {});
      } catch (error) {
        return errorResponse(inApiTerms(error, operation, request), request);
      }
    });
}

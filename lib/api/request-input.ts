import { AppError, invalidField } from "@/lib/core/errors";
import { MEGABYTE } from "@/lib/core/files";
import type { Route } from "@/lib/core/operation";
import { readBytes } from "@/lib/core/read-body";

export const MAX_BODY_BYTES = 1024 * 1024;
const MAX_BODY_DEPTH = 32;

/** Room for the boundaries and the other fields of an upload. */
const MULTIPART_OVERHEAD = 64 * 1024;

async function readText(request: Request): Promise<string> {
  const tooLarge = { key: "errors.tooLarge", values: { kilobytes: MAX_BODY_BYTES / 1024 } } as const;
  return (await readBytes(request, MAX_BODY_BYTES, tooLarge)).toString("utf8");
}

async function readMultipart(request: Request, megabytes: number): Promise<object> {
  const tooLarge = { key: "validation.fileTooBig", values: { megabytes } } as const;
  const bytes = await readBytes(request, megabytes * MEGABYTE + MULTIPART_OVERHEAD, tooLarge);
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  const form = await new Response(bytes, { headers }).formData().catch(() => null);
  if (!form) throw invalidField("file", "errors.notMultipart");
  const files = form.getAll("file");
  if (files.length > 1) throw invalidField("file", "errors.oneFile");
  if (files[0] instanceof File && files[0].size > megabytes * MEGABYTE)
    throw new AppError("PAYLOAD_TOO_LARGE", tooLarge);
  return Object.fromEntries([...form].filter(([, value]) => value !== ""));
}

/** An empty parameter counts as left out; a repeated one becomes a list. */
export function readQuery(parameters: URLSearchParams): Record<string, string | string[]> {
  return Object.fromEntries(
    [...new Set(parameters.keys())].flatMap((name) => {
      const [first, ...more] = parameters.getAll(name).filter((value) => value !== "");
      return first === undefined ? [] : [[name, more.length > 0 ? [first, ...more] : first]];
    }),
  );
}

/** Whatever walks an input later recurses, and must not run out of stack. */
function isShallow(value: unknown, levels = MAX_BODY_DEPTH): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => isShallow(inner, levels - 1));
}

function readJsonObject(body: string): object {
  if (body.trim() === "") return {};
  try {
    const parsed: unknown = JSON.parse(body.replace(/^\uFEFF/, ""));
    if (typeof parsed === "object" && parsed !== null && !Array.isArray(parsed) && isShallow(parsed)) return parsed;
  } catch {
    // Reported below, like JSON of the wrong shape.
  }
  throw invalidField("body", "errors.invalidJson");
}

/** The path outranks the body, and the body the query string. */
export async function readRequest(route: Route, request: Request, pathParameters: object): Promise<object> {
  if (route.readInput) return route.readInput(request, await readText(request));
  const { uploadMegabytes } = route;
  const input: Record<string, unknown> = {
    ...readQuery(new URL(request.url).searchParams),
    ...(uploadMegabytes ? await readMultipart(request, uploadMegabytes) : readJsonObject(await readText(request))),
    ...pathParameters,
  };
  const header = request.headers.get("x-entity-id");
  const named = input.entityId ?? header ?? undefined;
  const disagrees = header && (typeof named === "string" || typeof named === "number") && String(named) !== header;
  if (disagrees && !("entityId" in pathParameters)) throw invalidField("entityId", "errors.twoOrganizations");
  return { ...input, entityId: named };
}

import { z } from "zod";
import { AppError } from "@/lib/core/errors";
import { withoutIbans } from "@/lib/core/log";
import { send } from "@/lib/core/outbound";
import type { MessageKey, PhraseValues } from "@/lib/core/phrases";
import type { AidooAccess } from "./options";

export type Filters = Record<string, string | number | undefined>;

interface Call {
  method: "GET" | "POST" | "DELETE";
  /** The plural name below `/v2`. */
  path: string;
  filters?: Filters;
  rows?: object[];
}

const envelope = z.looseObject({ success: z.boolean().optional(), message: z.string().nullish() });
type Envelope = z.output<typeof envelope>;

function aidooError(key: MessageKey, values?: PhraseValues): AppError {
  return new AppError("PROVIDER_ERROR", { key, values });
}

function readEnvelope(body: string): Envelope | null {
  try {
    return envelope.parse(JSON.parse(body));
  } catch {
    return null;
  }
}

export async function callAidoo({ baseUrl, apiKey }: AidooAccess, call: Call): Promise<Envelope> {
  const { method, path, filters = {}, rows } = call;
  const url = new URL(`${baseUrl}/v2/${path}`);
  for (const [name, value] of Object.entries(filters)) if (value !== undefined) url.searchParams.set(name, `${value}`);
  const result = await send({
    method,
    url: url.href,
    headers: { authorization: `Bearer ${apiKey}`, ...(rows && { "content-type": "application/json" }) },
    body: rows && JSON.stringify({ [path]: rows }),
  });
  if (result.kind !== "reply") {
    if (/exceeded max size/i.test(result.reason)) throw aidooError("aidoo.errors.tooLarge", { path });
    throw aidooError("aidoo.errors.noAnswer", { failure: result.reason });
  }
  const { status } = result;
  if (status === 401 || status === 403) throw aidooError("aidoo.errors.keyRefused", { path });
  if (status === 404) throw aidooError("aidoo.errors.unknownPath", { path });
  const reply = status === 204 ? {} : readEnvelope(result.body);
  if (status >= 300 || reply?.success === false) {
    const said = withoutIbans(reply?.message ?? `HTTP ${status}`)
      .replaceAll(apiKey, "…")
      .replace(/\p{Cc}/gu, " ");
    throw aidooError("aidoo.errors.refused", { path, reason: said.slice(0, 200) });
  }
  if (!reply) throw aidooError("aidoo.errors.unreadable", { path });
  return reply;
}

/** The list is the reply's one array: the document puts it under the plural name or the singular one. */
export async function listRows<Row extends z.ZodType>(
  access: AidooAccess,
  path: string,
  row: Row,
  filters?: Filters,
): Promise<z.output<Row>[]> {
  const reply = await callAidoo(access, { method: "GET", path, filters });
  const rows = z.array(row).safeParse(reply[path] ?? Object.values(reply).find(Array.isArray));
  if (!rows.success) throw aidooError("aidoo.errors.unreadable", { path });
  return rows.data;
}

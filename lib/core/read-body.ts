import { AppError } from "./errors";
import type { Phrase } from "./phrases";

/** A client that hangs up halfway has sent a bad request, which is no fault of the server. */
function refuseCutOff(): never {
  throw new AppError("VALIDATION_ERROR", { key: "errors.cutOff" });
}

export async function readBytes(request: Request, limit: number, tooLarge: Phrase): Promise<Buffer<ArrayBuffer>> {
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (;;) {
    const part = await reader?.read().catch(refuseCutOff);
    if (!part?.value) return Buffer.concat(chunks);
    size += part.value.length;
    if (size > limit) throw new AppError("PAYLOAD_TOO_LARGE", tooLarge);
    chunks.push(part.value);
  }
}

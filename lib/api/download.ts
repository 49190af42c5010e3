import type { Download } from "@/lib/core/files";
import { tidyFileName } from "@/lib/core/files";
import { inLatinLetters } from "@/lib/core/latin";

function streamOf(parts: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = parts[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(stream) {
      const part = await iterator.next();
      if (part.done) stream.close();
      else stream.enqueue(part.value);
    },
  });
}

/** Always an attachment, in a sandbox and with its type fixed, so that no browser runs what someone has uploaded. */
export function downloadResponse({ fileName, contentType, body }: Download): Response {
  const name = tidyFileName(fileName);
  const plain = inLatinLetters(name).replace(/[^\w.() -]/g, "_");
  const encoded = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return new Response(body instanceof Uint8Array ? new Uint8Array(body) : streamOf(body), {
    headers: {
      "content-type": contentType,
      "content-disposition": `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`,
      "content-security-policy":
        "default-src 'none'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'; sandbox",
      "cache-control": "no-store",
    },
  });
}

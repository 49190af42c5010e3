// Files in and out of operations. The schemas run in the browser too.
import { z } from "zod";
import { because } from "./fields";

export const MEGABYTE = 1024 * 1024;

/** The `file` part of a multipart request. */
export function upload(megabytes: number): z.ZodFile {
  return z
    .file()
    .refine((file) => file.size > 0, because("validation.emptyFile"))
    .refine((file) => file.size <= megabytes * MEGABYTE, because("validation.fileTooBig", { megabytes }));
}

export async function bytesOf(file: File): Promise<Buffer> {
  return Buffer.from(await file.arrayBuffer());
}

/** Without a folder, and without characters that could disguise the ending or break a header. */
export function tidyFileName(name: string): string {
  const plain = (name.toWellFormed().split(/[\\/]/).at(-1) ?? "").normalize().replace(/[\p{C}"<>:|?*]/gu, "");
  return [...plain.replace(/^[.\s]+|[.\s]+$/g, "")].slice(-150).join("") || "file";
}

export interface Download {
  fileName: string;
  contentType: string;
  /** An iterable is read after the operation's transaction has ended. */
  body: Uint8Array | AsyncIterable<Uint8Array>;
}

export const downloadOut = z.custom<Download>();

const ONE_PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

/** For the example of an operation that takes an image. */
export function exampleImage(name: string): File {
  return new File([Buffer.from(ONE_PIXEL, "base64")], name);
}

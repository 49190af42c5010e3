import { fileTypeFromBuffer } from "file-type";
import { z } from "zod";
import { audit } from "@/lib/core/audit";
import { found, invalidField } from "@/lib/core/errors";
import { bytesOf, downloadOut, exampleImage } from "@/lib/core/files";
import { clubOperation } from "@/lib/core/operation";
import { downloadOf, storeFile } from "@/lib/core/stored-files";
import { LOGO_MEGABYTES, logoInput, logoOut } from "./schemas";

const PNG = "image/png";
const MAX_MEGAPIXELS = 25;
/** Enough for 300 dpi at the size that it is printed in. */
const BOUNDS = { width: 600, height: 300, fit: "inside", withoutEnlargement: true } as const;

/** Only the pixels are kept: no metadata, and nothing that was appended to the file. */
async function redraw(bytes: Buffer): Promise<Buffer> {
  const detected = await fileTypeFromBuffer(bytes).catch(() => undefined);
  if (!["png", "jpg", "webp"].includes(detected?.ext ?? "")) throw invalidField("file", "documents.errors.logoType");
  const { default: sharp } = await import("sharp");
  try {
    const image = sharp(bytes, { limitInputPixels: MAX_MEGAPIXELS * 1_000_000 });
    return await image.rotate().resize(BOUNDS).toColourspace("srgb").png().toBuffer();
  } catch {
    throw invalidField("file", "documents.errors.logoUnreadable", { megapixels: MAX_MEGAPIXELS });
  }
}

export const uploadLogo = clubOperation({
  name: "documents.uploadLogo",
  summary: "Set the club's logo",
  description: "Takes PNG, JPEG or WebP, and keeps a PNG of at most 600 × 300 pixels.",
  route: { method: "POST", path: "/api/entity/{entityId}/logo", uploadMegabytes: LOGO_MEGABYTES },
  permission: "ENTITY_WRITE",
  input: logoInput,
  output: logoOut,
  example: { file: exampleImage("logo.png") },
  async run({ file }, context) {
    const { id: fileId } = await storeFile(context, PNG, [await redraw(await bytesOf(file))]);
    await context.db.$executeRaw`
      INSERT INTO logos (file_id) VALUES (${fileId}) ON CONFLICT (organization_id) DO UPDATE SET file_id = ${fileId}`;
    await audit(context, { action: "documents.logoChanged", subjectId: context.club.id });
    return { logoVersion: fileId };
  },
});

export const downloadLogo = clubOperation({
  name: "documents.downloadLogo",
  summary: "Download the club's logo",
  route: { method: "GET", path: "/api/entity/{entityId}/logo", download: PNG },
  permission: "SIGNED_IN",
  input: z.object({}),
  output: downloadOut,
  example: {},
  async run(_input, context) {
    const logo = await context.db.logo.findFirst({ include: { file: true } });
    return downloadOf(context, found(logo, "documents.errors.noLogo").file, "logo.png");
  },
});

export const getLogoStatus = clubOperation({
  name: "documents.logoStatus",
  summary: "Say whether the club has a logo",
  route: { method: "GET", path: "/api/entity/{entityId}/logo/status" },
  permission: "SIGNED_IN",
  input: z.object({}),
  output: logoOut,
  example: {},
  run: async (_input, { db }) => ({ logoVersion: (await db.logo.findFirst())?.fileId ?? null }),
});

export const removeLogo = clubOperation({
  name: "documents.removeLogo",
  summary: "Remove the club's logo",
  description: "Documents that are kept as issued go on showing it.",
  route: { method: "DELETE", path: "/api/entity/{entityId}/logo", status: 204 },
  permission: "ENTITY_WRITE",
  input: z.object({}),
  output: z.void(),
  example: {},
  async run(_input, context) {
    const { count } = await context.db.logo.deleteMany();
    if (count > 0) await audit(context, { action: "documents.logoRemoved", subjectId: context.club.id });
  },
});

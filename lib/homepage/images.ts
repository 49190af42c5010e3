import { fileTypeFromBuffer } from "file-type";
import { z } from "zod";
import { audit } from "@/lib/core/audit";
import { DAY, fromNow } from "@/lib/core/clock";
import { conflict, found, invalidField } from "@/lib/core/errors";
import { id } from "@/lib/core/fields";
import { bytesOf, downloadOut, exampleImage } from "@/lib/core/files";
import type { Homepage } from "@/lib/core/generated/client";
import { clubOperation, clubProcess } from "@/lib/core/operation";
import { readWholeFile, storeFile } from "@/lib/core/stored-files";
import { transact, type ClubContext } from "@/lib/core/tenancy";
import { draftOf, imageIdsOf, lockHomepage, publishedOf } from "./content";
import { IMAGE_MEGABYTES, imageInput } from "./schemas";

export const WEBP = "image/webp";
export const IMAGE_EDGES = { small: 720, large: 1600 } as const;
export type ImageSize = keyof typeof IMAGE_EDGES;

const MAX_MEGAPIXELS = 50;
const MAX_IMAGES = 200;

/** Only the pixels are kept: a photo's place and time are gone. */
async function redraw(bytes: Buffer, size: ImageSize): Promise<Buffer> {
  const detected = await fileTypeFromBuffer(bytes).catch(() => undefined);
  if (!["png", "jpg", "webp"].includes(detected?.ext ?? "")) throw invalidField("file", "homepage.errors.imageType");
  const { default: sharp } = await import("sharp");
  const bounds = {
    width: IMAGE_EDGES[size],
    height: IMAGE_EDGES[size],
    fit: "inside",
    withoutEnlargement: true,
  } as const;
  try {
    const image = sharp(bytes, { limitInputPixels: MAX_MEGAPIXELS * 1_000_000 });
    return await image.rotate().resize(bounds).webp({ quality: 82 }).toBuffer();
  } catch {
    throw invalidField("file", "homepage.errors.imageUnreadable", { megapixels: MAX_MEGAPIXELS });
  }
}

/** Spares the last day's uploads, which may belong to a form that is still open. */
export async function dropUnusedImages({ db, club }: ClubContext, homepage: Homepage): Promise<void> {
  const used = [draftOf(homepage, club.locale), publishedOf(homepage)].flatMap(imageIdsOf);
  const unused = await db.homepageImage.findMany({ where: { id: { notIn: used }, createdAt: { lt: fromNow(-DAY) } } });
  const fileIds = unused.flatMap((image) => [image.largeFileId, image.smallFileId]);
  await db.storedFile.deleteMany({ where: { id: { in: fileIds } } });
}

export async function readImage(context: ClubContext, imageId: number, size: ImageSize): Promise<Buffer> {
  const image = found(await context.db.homepageImage.findUnique({ where: { id: imageId } }), "homepage.errors.noImage");
  return readWholeFile(context, image[`${size}FileId`]);
}

export const uploadHomepageImage = clubProcess({
  name: "homepage.uploadImage",
  summary: "Upload an image for the homepage",
  description:
    "Takes PNG, JPEG or WebP of up to 50 megapixels. The image is public only while published content shows it. " +
    "One that nothing uses is deleted by an upload or a publication at least a day later.",
  route: { method: "POST", path: "/api/homepage/images", status: 201, uploadMegabytes: IMAGE_MEGABYTES },
  permission: "ENTITY_WRITE",
  input: imageInput,
  output: z.object({ id: z.int() }),
  example: { file: exampleImage("halle.png") },
  async run({ file }, scope) {
    const large = await redraw(await bytesOf(file), "large");
    const small = await redraw(large, "small");
    return transact(scope, async (context) => {
      const { db } = context;
      await dropUnusedImages(context, await lockHomepage(context));
      if ((await db.homepageImage.count()) >= MAX_IMAGES)
        throw conflict("homepage.errors.tooManyImages", { max: MAX_IMAGES });
      const largeFileId = (await storeFile(context, WEBP, [large])).id;
      const smallFileId = (await storeFile(context, WEBP, [small])).id;
      const image = await db.homepageImage.create({ data: { largeFileId, smallFileId } });
      await audit(context, { action: "homepage.imageUploaded", subjectId: image.id });
      return image;
    });
  },
});

export const downloadHomepageImage = clubOperation({
  name: "homepage.downloadImage",
  summary: "Download an image of the homepage, published or not",
  route: { method: "GET", path: "/api/homepage/images/{id}", download: WEBP },
  permission: "ENTITY_WRITE",
  input: z.object({ id: id("homepage_images"), size: z.enum(["small", "large"]).default("large") }),
  output: downloadOut,
  example: { id: 1 },
  run: async (input, context) => ({
    fileName: "image.webp",
    contentType: WEBP,
    body: await readImage(context, input.id, input.size),
  }),
});

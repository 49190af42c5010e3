import { fileTypeFromBuffer } from "file-type";
import { z } from "zod";
import { audit } from "@/lib/core/audit";
import { found, invalidField } from "@/lib/core/errors";
import { bytesOf, downloadOut, exampleImage } from "@/lib/core/files";
import { lockClub } from "@/lib/core/locks";
import { clubOperation } from "@/lib/core/operation";
import { downloadOf, storeFile } from "@/lib/core/stored-files";
import type { ClubContext } from "@/lib/core/tenancy";
import { refuseErased } from "@/lib/members/erased";
import { loadMember } from "@/lib/members/load-member";
import { ofMember, PHOTO_MEGABYTES, photoInput, photoOut } from "./schemas";

const JPEG = "image/jpeg";
const MAX_MEGAPIXELS = 64;
const SIDE_PIXELS = 480;

/** Only the pixels are kept, and so not the place where a phone took the picture. */
async function toPortrait(bytes: Buffer): Promise<Buffer> {
  const detected = await fileTypeFromBuffer(bytes).catch(() => undefined);
  if (!["png", "jpg", "webp"].includes(detected?.ext ?? "")) throw invalidField("file", "desk.errors.photoType");
  const { default: sharp } = await import("sharp");
  try {
    const image = sharp(bytes, { limitInputPixels: MAX_MEGAPIXELS * 1_000_000 });
    return await image.rotate().resize(SIDE_PIXELS, SIDE_PIXELS).flatten({ background: "white" }).jpeg().toBuffer();
  } catch {
    throw invalidField("file", "desk.errors.photoUnreadable", { megapixels: MAX_MEGAPIXELS });
  }
}

/** Says whether there was one. The photo's row goes with its file. */
async function deletePhoto({ db }: ClubContext, memberId: number): Promise<boolean> {
  const deleted = await db.$executeRaw`
    DELETE FROM stored_files WHERE id = (SELECT file_id FROM member_photos WHERE member_id = ${memberId})`;
  return deleted > 0;
}

export async function photoVersionOf({ db }: ClubContext, memberId: number): Promise<number | null> {
  return (await db.memberPhoto.findFirst({ where: { memberId } }))?.fileId ?? null;
}

export const uploadPhoto = clubOperation({
  name: "desk.uploadPhoto",
  summary: "Set a member's photo",
  description: "Takes PNG, JPEG or WebP, and keeps a square JPEG of 480 pixels.",
  route: { method: "POST", path: "/api/photos/member/{memberId}", uploadMegabytes: PHOTO_MEGABYTES },
  permission: "MEMBER_WRITE",
  input: photoInput,
  output: photoOut,
  example: { memberId: 1, file: exampleImage("photo.png") },
  async run({ memberId, file }, context) {
    await loadMember(context, memberId);
    const portrait = await toPortrait(await bytesOf(file));
    await lockClub(context, "people");
    await refuseErased(context, memberId);
    await deletePhoto(context, memberId);
    const { id: fileId } = await storeFile(context, JPEG, [portrait]);
    await context.db.memberPhoto.createMany({ data: { memberId, fileId } });
    await audit(context, { action: "desk.photoChanged", subjectId: memberId, memberId });
    return { photoVersion: fileId };
  },
});

export const downloadPhoto = clubOperation({
  name: "desk.downloadPhoto",
  summary: "Download a member's photo",
  route: { method: "GET", path: "/api/photos/member/{memberId}", download: JPEG },
  permission: "MEMBER_READ",
  input: ofMember,
  output: downloadOut,
  example: { memberId: 1 },
  async run({ memberId }, context) {
    const photo = await context.db.memberPhoto.findFirst({ where: { memberId }, include: { file: true } });
    return downloadOf(context, found(photo, "desk.errors.noPhoto").file, "photo.jpg");
  },
});

export const getPhotoStatus = clubOperation({
  name: "desk.photoStatus",
  summary: "Say whether a member has a photo",
  route: { method: "GET", path: "/api/photos/member/{memberId}/status" },
  permission: "MEMBER_READ",
  input: ofMember,
  output: photoOut,
  example: { memberId: 1 },
  async run({ memberId }, context) {
    await loadMember(context, memberId);
    return { photoVersion: await photoVersionOf(context, memberId) };
  },
});

export const removePhoto = clubOperation({
  name: "desk.removePhoto",
  summary: "Delete a member's photo",
  route: { method: "DELETE", path: "/api/photos/member/{memberId}", status: 204 },
  permission: "MEMBER_WRITE",
  input: ofMember,
  output: z.void(),
  example: { memberId: 1 },
  async run({ memberId }, context) {
    await loadMember(context, memberId);
    if (await deletePhoto(context, memberId)) {
      await audit(context, { action: "desk.photoRemoved", subjectId: memberId, memberId });
    }
  },
});

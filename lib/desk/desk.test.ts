import sharp from "sharp";
import { expect, it } from "vitest";
import { createOneOffCharge } from "@/lib/billing/one-off";
import { recordPayment } from "@/lib/billing/payments";
import { createProduct } from "@/lib/catalog/write-products";
import { checkIn } from "@/lib/checkin/check-in";
import { issueCredential } from "@/lib/checkin/credentials";
import { createDevice, revokeDevice } from "@/lib/checkin/devices";
import { readWholeFile } from "@/lib/core/stored-files";
import { billingClub, goTo } from "@/test/support/billing-club";
import { createLogin } from "@/test/support/people";
import { checkInAtKiosk, kioskTitle } from "./kiosk";
import { downloadPhoto, removePhoto, uploadPhoto } from "./photos";
import { looksLikeCode } from "./typed-text";
import { addGuest, getVisitor } from "./visitors";

it("tells codes from names", () => {
  expect(["0004711", "04:a2:3f:1b", "DEADBEEF", "qwErtzUiopAsdfghJklYxc"].filter(looksLikeCode)).toHaveLength(4);
  expect(["Bea", "müller", "Anna-Lena von der Heide-Großmann"].filter(looksLikeCode)).toEqual([]);
});

it("lets a guest in once they have a day pass, and names its price as overdue from the next day", async () => {
  const { id, admin } = await billingClub("2027-03-01");
  const reception = await createLogin(id, "RECEPTION");
  const { id: productId } = await createProduct(admin, { name: "Tageskarte", categoryCd: "DAY_PASS", price: 12 });
  const { memberId, name } = await addGuest(reception, { name: "Kim" });
  expect(name).toBe("Kim (Gast)");
  expect(await checkIn(reception, { memberId })).toMatchObject({ granted: false });
  await createOneOffCharge(reception, { memberId, lines: [{ productId }] });
  expect(await getVisitor(reception, { memberId })).toMatchObject({ overdue: 0, passes: [{ remaining: 1 }] });
  expect(await checkIn(reception, { memberId })).toMatchObject({ granted: true, remainingPunches: 0 });
  goTo("2027-03-02");
  expect(await getVisitor(reception, { memberId })).toMatchObject({ overdue: 12, passes: [] });
  expect(await checkIn(reception, { memberId })).toMatchObject({ granted: false });

  const { openInvoices } = await getVisitor(reception, { memberId });
  expect(openInvoices).toMatchObject([{ description: "Tageskarte", amountDue: 12 }]);
  await recordPayment(reception, { id: openInvoices[0]!.id, amount: 12, paymentMethod: "CASH" });
  expect(await getVisitor(reception, { memberId })).toMatchObject({ overdue: 0, openInvoices: [] });
});

it("replaces a lost card in one step, but not with a card that is taken", async () => {
  const { admin, join } = await billingClub("2027-03-01");
  const [{ memberId }, other] = [await join(), await join()];
  await issueCredential(admin, { memberId, code: "LOST01" });
  await issueCredential(admin, { memberId: other.memberId, code: "TAKEN1" });
  const replace = (code: string) => issueCredential(admin, { memberId, code, revokeOthers: true });
  await expect(replace("TAKEN1")).rejects.toMatchObject({ code: "CONFLICT" });
  expect(await getVisitor(admin, { memberId })).toMatchObject({ cardCount: 1 });
  await replace("FRESH1");
  const reasons = [];
  for (const credential of ["LOST01", "FRESH1", "TAKEN1"]) reasons.push((await checkIn(admin, { credential })).reason);
  expect(reasons).toEqual(["CREDENTIAL_REVOKED", null, null]);
});

it("keeps one redrawn photo for staff only, and nothing once it is removed", async () => {
  const { id, admin, inside } = await billingClub("2027-03-01");
  const { memberId } = await addGuest(admin, { name: "Kim Beispiel" });
  const upload = (bytes: Uint8Array) => uploadPhoto(admin, { memberId, file: new File([Buffer.from(bytes)], "a.jpg") });
  const files = () => inside(({ db }) => db.storedFile.count());
  const original = await sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } })
    .withExif({ IFD0: { Artist: "Kim" } })
    .jpeg()
    .toBuffer();
  await expect(upload(Buffer.from("<svg/>"))).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  await expect(upload(original.subarray(0, 200))).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  await upload(original);
  const { photoVersion } = await upload(original);
  const kept = await sharp(await inside((context) => readWholeFile(context, photoVersion!))).metadata();
  expect([kept.width, kept.height, kept.exif, await files()]).toEqual([480, 480, undefined, 1]);
  await expect(downloadPhoto(await createLogin(id, "MEMBER"), { memberId })).rejects.toMatchObject({
    code: "FORBIDDEN",
  });
  await removePhoto(admin, { memberId });
  expect([await files(), (await getVisitor(admin, { memberId })).photoVersion]).toEqual([0, null]);
});

it("greets by first name at a kiosk, tells it nothing else, and stops with its key", async () => {
  const { admin, join } = await billingClub("2027-03-01");
  const { memberId } = await join();
  await issueCredential(admin, { memberId, code: "04A23F1B" });
  const { id, key } = await createDevice(admin, { name: "Tablet" });
  const scan = (code: string) => checkInAtKiosk(key, admin.origin, code);
  expect(await kioskTitle(key, admin.origin)).toContain("Tablet");
  expect(await scan("04:a2:3f:1b")).toMatchObject({ granted: true, firstName: "Alex" });
  expect(await getVisitor(admin, { memberId })).toMatchObject({ isInside: true });
  expect(await scan("04A23F1B")).toEqual({ granted: false, message: expect.any(String) });
  await revokeDevice(admin, { id });
  expect(await kioskTitle(key, admin.origin)).toBeNull();
  await expect(scan("04A23F1B")).rejects.toMatchObject({ code: "UNAUTHORIZED" });
});

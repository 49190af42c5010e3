import { afterAll, beforeAll, expect, test } from "vitest";
import { isOperation, type AnyOperation } from "@/lib/core/operation";
import * as operations from "@/lib/operations";
import { startApi, type TestApi } from "@/test/support/api";
import { billingClub } from "@/test/support/billing-club";
import { callOperation, type Input } from "@/test/support/operation-requests";
import { createClub } from "@/test/support/people";
import { checkIn } from "./check-in";
import { issueCredential } from "./credentials";
import { createDevice, revokeDevice } from "./devices";
import { loggedMethod } from "./logged-method";
import { listCheckIns, listPresent } from "./logs";
import { createZone, deleteZone } from "./zones";

let api: TestApi;
beforeAll(async () => {
  api = await startApi();
});
afterAll(() => api.close());

test("a door speaks to the member and the desk about them, and an unknown code is not taken for a QR code", async () => {
  const { admin, join } = await billingClub("2027-03-01");
  const { memberId } = await join({ startDate: "2027-06-01" });
  const { code: credential } = await issueCredential(admin, { memberId, type: "QR", code: "04A23F1B" });
  const { key } = await createDevice(admin, { name: "Drehkreuz" });
  const { body } = await api.call("POST", "/api/checkin", { as: key, body: { credential } });
  expect(body.message).toMatch(/^(Ihr Vertrag|Your contract) /);
  expect((await checkIn(admin, { memberId })).message).toMatch(/^(Der Vertrag|The contract) /);

  await checkIn(admin, { credential: "11112222" });
  await checkIn(admin, { credential: "11112222", method: "NFC" });
  const methods = async (method?: "QR") => (await listCheckIns(admin, { method })).content.map(loggedMethod).sort();
  expect(await methods()).toEqual(["MANUAL", "NFC", "QR", "UNKNOWN"]);
  expect(await methods("QR")).toEqual(["QR"]);
});

test("a key checks in and out by credential, in its own club and zone, until it is revoked", async () => {
  const { admin, join } = await billingClub("2027-03-01");
  const { memberId } = await join();
  const { code: credential } = await issueCredential(admin, { memberId, code: "04A23F1B" });
  const zone = await createZone(admin, { name: "Studio" });
  const { id, key } = await createDevice(admin, { name: "Drehkreuz", zoneId: zone.id });
  const send = (body: object, path = "/api/checkin", as = key) => api.call("POST", path, { as, body });

  const { body } = await send({ method: "NFC", credential });
  expect(body).toMatchObject({ granted: true, firstName: "Alex", memberId: null, zoneName: "Studio" });
  expect(JSON.stringify(body)).not.toContain("Beispiel");
  expect((await listCheckIns(admin, {})).content).toMatchObject([{ recordedBy: "Drehkreuz", method: "NFC" }]);
  const refusals = [
    await send({ method: "NFC", memberId }),
    await send({ method: "MANUAL", credential }),
    await send({ credential, override: true, note: "Please" }),
    await send({ memberId }, "/api/checkin/checkout"),
    await send({ credential, zoneId: zone.id + 1 }),
    await send({ credential, entityId: (await createClub()).id }),
    await send({ credential }, "/api/checkin", key.replace(/\d+/, "999999999")),
  ];
  expect(refusals.map(({ status }) => status)).toEqual([403, 403, 403, 403, 400, 404, 401]);
  expect((await send({ credential }, "/api/checkin/checkout")).body).toMatchObject({ checkedOut: true });

  await expect(deleteZone(admin, { id: zone.id })).rejects.toThrow(/zoneHasDevice/);
  await revokeDevice(admin, { id });
  expect((await send({ credential })).status).toBe(401);
});

test("a key is refused by every other operation that is not public", async () => {
  const { id: entityId, admin } = await createClub();
  const { key } = await createDevice(admin, { name: "Kiosk" });
  const all = Object.values<unknown>(operations).filter(isOperation) as AnyOperation[];
  const open: string[] = [];
  for (const operation of all.filter(({ spec }) => spec.permission !== "PUBLIC")) {
    const { name, example, openToDevices } = operation.spec;
    const { status } = await callOperation(api, operation, { ...(example as Input), entityId }, { accessToken: key });
    if (openToDevices || status !== 403) open.push(name);
  }
  expect(open.sort()).toEqual(["checkin.checkIn", "checkin.checkOut"]);
});

test("a key ends no visit in another zone, but deleting that zone does", async () => {
  const { admin, join } = await billingClub("2027-03-01");
  const { memberId } = await join();
  const { code: credential } = await issueCredential(admin, { memberId, code: "04A23F1B" });
  const [studio, sauna] = [await createZone(admin, { name: "Studio" }), await createZone(admin, { name: "Sauna" })];
  await expect(createZone(admin, { name: "Sauna" })).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
  const { key } = await createDevice(admin, { name: "Drehkreuz", zoneId: studio.id });
  await checkIn(admin, { memberId, zoneId: sauna.id });
  const { body } = await api.call("POST", "/api/checkin/checkout", { as: key, body: { credential } });
  expect([body.checkedOut, (await listPresent(admin, {})).length]).toEqual([false, 1]);
  await deleteZone(admin, { id: sauna.id });
  expect((await listPresent(admin, {})).length).toBe(0);
});

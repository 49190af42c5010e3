import { expect, test } from "vitest";
import { systemCaller } from "@/lib/core/caller";
import { acrossTenants, inClub } from "@/lib/core/tenancy";
import { createClub, createLogin, type Login } from "@/test/support/people";
import { giveSecondFactor } from "@/test/support/second-factor";
import { serveApi } from "@/test/support/served-api";
import { addRoles } from "./accounts";

const send = serveApi();
const setRequired = (admin: Login, required: boolean) => send(admin, "PUT /api/staff/second-factor", { required });
const readMembers = (login: Login, clubId: number) => send(login, `GET /api/members/search?entityId=${clubId}`);
const disable = (login: Login, totpCode: string) =>
  send(login, "POST /api/auth/second-factor/disable", { password: login.password, totpCode });

async function strictClub(parentId?: number) {
  const club = await createClub({ parentId });
  const { recoveryCodes } = await giveSecondFactor(club.admin);
  return { ...club, recoveryCodes };
}

test("an admin needs their own first; the list, the count and the audit trail follow", async () => {
  const { id, admin } = await createClub();
  const clerk = await createLogin(id, "RECEPTION");
  await send(clerk, "POST /api/auth/second-factor/setup", { password: clerk.password });
  expect((await setRequired(admin, true)).status).toBe(409);
  await giveSecondFactor(admin);
  expect((await setRequired(admin, true)).body).toEqual({ required: true, staffWithout: 1 });
  await setRequired(admin, true);
  const { content } = (await send(admin, "GET /api/staff?sort=email,asc")).body;
  expect(content.map(({ hasSecondFactor }) => hasSecondFactor)).toEqual([true, false]);
  const where = { action: "staff.secondFactorRequired" };
  expect(await inClub(systemCaller(), id, ({ db }) => db.auditEntry.count({ where }))).toBe(1);
});

test("a system admin whom the list shows is counted too", async () => {
  const { id } = await strictClub();
  const operator = await createLogin(id, "SYSTEM_ADMIN");
  expect((await send(operator, `GET /api/staff/second-factor?entityId=${id}`)).body.staffWithout).toBe(1);
});

test("staff without it lose their rights in that club at once, and get them back by setting it up", async () => {
  const parent = await createClub();
  const { id, admin } = await strictClub(parent.id);
  const clerk = await createLogin(id, "RECEPTION");
  await acrossTenants("platform", (db) => addRoles(db, parent.id, clerk.userId, ["RECEPTION"]));
  const staff = [clerk, await createLogin(parent.id, "GROUP_ADMIN"), await createLogin(null, "SYSTEM_ADMIN")];
  await setRequired(admin, true);

  for (const login of staff) {
    const refused = await readMembers(login, id);
    expect([refused.status, refused.body.message]).toEqual([403, expect.stringContaining("two-factor")]);
    expect((await send(login, `PUT /api/staff/second-factor?entityId=${id}`, { required: false })).status).toBe(403);
    expect((await readMembers(login, parent.id)).status).toBe(200);

    const { email, password } = login;
    const { body } = await send(undefined, "POST /api/auth/login", { email, password, entityId: id });
    const workspace = await send(body, "GET /api/auth/workspace");
    expect(workspace.body).toMatchObject({ secondFactorDue: true, permissions: ["SELF_SERVICE"] });
    await giveSecondFactor(login);
    expect((await readMembers(login, id)).status).toBe(200);
  }
});

test("it reaches routes outside any club, and neither members nor strangers", async () => {
  const { id, admin } = await strictClub();
  const [boss, member] = [await createLogin(id, "GROUP_ADMIN"), await createLogin(id, "MEMBER")];
  await setRequired(admin, true);
  expect((await send(boss, "GET /api/entity/search")).body.message).toContain("two-factor");
  expect((await send(boss, "POST /api/entity", { name: "Branch" })).status).toBe(403);
  expect((await send(member, "GET /api/auth/workspace")).body.secondFactorDue).toBe(false);
  expect((await readMembers((await createClub()).admin, id)).status).toBe(404);
  expect((await disable(member, (await giveSecondFactor(member)).recoveryCodes[0])).status).toBe(204);
});

test("staff cannot turn it off until the club stops requiring it", async () => {
  const { id, admin, recoveryCodes } = await strictClub();
  const clerk = await createLogin(id, "RECEPTION");
  await setRequired(admin, true);
  expect((await send(admin, "GET /api/auth/second-factor")).body.requiredBy).toMatchObject([{ id }]);
  expect((await disable(admin, recoveryCodes[0])).status).toBe(409);
  await setRequired(admin, false);
  expect((await readMembers(clerk, id)).status).toBe(200);
  expect((await disable(admin, recoveryCodes[0])).status).toBe(204);
});

import { afterAll, describe, expect, test } from "vitest";
import { DAY, fromNow, setClock } from "@/lib/core/clock";
import { inClub } from "@/lib/core/tenancy";
import { startApi } from "@/test/support/api";
import { lastTokenFor, mailsTo } from "@/test/support/mail";
import { createClub, createLogin, type Login } from "@/test/support/people";

const api = await startApi();
afterAll(() => api.close());

const newcomer = { firstName: "Lena", lastName: "Beispiel", password: "green tram window" };
const invite = (as: Login, email: string, roles = ["RECEPTION"]) =>
  api.call("POST", "/api/staff/invitations", { as, body: { email, roles } });
const accept = (token: string, body: object = newcomer) =>
  api.call("POST", "/api/auth/accept-invitation", { body: { token, ...body } });
const login = (email: string, password: string, entityId?: number) =>
  api.call("POST", "/api/auth/login", { body: { email, password, entityId } });
const setRoles = (as: Login, { userId }: Login, roles: string[]) =>
  api.call("PUT", `/api/staff/${userId}/roles`, { as, body: { roles } });
const remove = (as: Login, { userId }: Login) => api.call("DELETE", `/api/staff/${userId}`, { as });

describe("roles", () => {
  test("the last system admin stays", async () => {
    const operator = await createLogin((await createClub()).id, "SYSTEM_ADMIN");
    expect((await remove(operator, operator)).status).toBe(409);
  });

  test("a change and a removal apply to a token that is already out", async () => {
    const { id, admin } = await createClub();
    const clerk = await createLogin(id, "RECEPTION");
    const search = async () => (await api.call("GET", "/api/members/search", { as: clerk })).status;
    expect(await search()).toBe(200);
    expect((await setRoles(admin, clerk, ["TRAINER"])).body.roles).toEqual(["TRAINER"]);
    expect(await search()).toBe(403);
    expect((await remove(admin, clerk)).status).toBe(204);
    expect(await search()).toBe(404);
    const entries = await inClub(admin, id, ({ db }) =>
      db.auditEntry.findMany({ where: { action: { startsWith: "staff." } }, orderBy: { id: "asc" } }),
    );
    expect(entries).toMatchObject([
      {
        action: "staff.rolesChanged",
        actorUserId: admin.userId,
        changes: { roles: { from: "Empfang", to: "Training" } },
      },
      { action: "staff.removed" },
    ]);
  });

  test("nobody gives or takes more than they hold", async () => {
    const { id, admin } = await createClub();
    const [groupAdmin, operator, clerk] = [
      await createLogin(id, "GROUP_ADMIN"),
      await createLogin(id, "SYSTEM_ADMIN"),
      await createLogin(id, "RECEPTION"),
    ];
    const refused = [
      await setRoles(admin, admin, ["CLUB_ADMIN", "GROUP_ADMIN"]),
      await setRoles(groupAdmin, clerk, ["SYSTEM_ADMIN"]),
      await remove(admin, groupAdmin),
      await invite(admin, "more@example.org", ["GROUP_ADMIN"]),
      await invite(groupAdmin, "more@example.org", ["SYSTEM_ADMIN"]),
    ];
    expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
    expect((await setRoles(groupAdmin, clerk, ["GROUP_ADMIN"])).status).toBe(200);
    expect((await setRoles(operator, clerk, ["SYSTEM_ADMIN", "RECEPTION"])).status).toBe(200);
    expect((await remove(groupAdmin, clerk)).status).toBe(403);
  });

  test("members and other clubs' staff are neither listed nor promoted", async () => {
    const { id, admin } = await createClub();
    for (const outsider of [await createLogin(id, "MEMBER"), (await createClub()).admin]) {
      expect((await setRoles(admin, outsider, ["RECEPTION"])).status).toBe(404);
    }
    expect((await api.call("GET", "/api/staff", { as: admin })).body.content).toMatchObject([{ id: admin.userId }]);
    expect((await api.call("GET", "/api/staff?role=TRAINER", { as: admin })).body.content).toEqual([]);
    expect((await api.call("GET", "/api/staff?format=csv&query=toni", { as: admin })).body).toContain(
      `${admin.email},Club admin`,
    );
  });

  test("a club keeps an admin, also when two step down at once", async () => {
    const { id, admin } = await createClub();
    expect((await setRoles(admin, admin, ["TRAINER"])).status).toBe(409);
    const second = await createLogin(id, "CLUB_ADMIN");
    const replies = await Promise.all([remove(admin, admin), remove(second, second)]);
    expect(replies.map(({ status }) => status).sort()).toEqual([204, 409]);
  });

  test("somebody who is also a member leaves the staff as MEMBER", async () => {
    const { id, admin } = await createClub();
    const trainer = await createLogin(id, "TRAINER");
    const member = await api.call("POST", "/api/members", {
      as: admin,
      body: { firstName: "Toni", lastName: "Tester" },
    });
    await api.call("POST", `/api/members/${member.body.id}/link-user?userId=${trainer.userId}`, { as: admin });
    await remove(admin, trainer);
    expect((await api.call("GET", "/api/auth/me", { as: trainer })).body.roles).toEqual(["MEMBER"]);
  });
});

describe("invitations", () => {
  test("a newcomer accepts once, with a name and a good password", async () => {
    const { id, admin } = await createClub({ name: "SV Nordstern" });
    const email = "lena@example.org";
    expect((await invite(admin, email, ["TRAINER", "RECEPTION", "TRAINER"])).status).toBe(201);
    expect([(await invite(admin, email)).status, (await invite(admin, admin.email)).status]).toEqual([409, 409]);
    const token = await lastTokenFor(email);
    const roles = ["RECEPTION", "TRAINER"];
    expect((await api.call("GET", `/api/auth/invitation?token=${token}`)).body).toEqual({
      clubName: "SV Nordstern",
      email,
      name: null,
      roles,
      hasAccount: false,
    });
    expect(Object.keys((await accept(token, { password: "short" })).body.details).sort()).toEqual([
      "firstName",
      "lastName",
      "password",
    ]);
    const replies = await Promise.all([accept(token), accept(token)]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 400]);
    expect((await login(email, newcomer.password)).body.user).toMatchObject({
      entityId: id,
      roles,
      emailVerified: true,
    });
    expect((await api.call("GET", "/api/staff/invitations", { as: admin })).body).toEqual([]);
  });

  test("whoever registered the address before gets nothing", async () => {
    const { id, admin } = await createClub();
    const earlier = { email: "taken@example.org", password: "earlier own secret", firstName: "Not", lastName: "Lena" };
    await api.call("POST", "/api/auth/register", { body: { ...earlier, entityId: id } });
    const session = (await login(earlier.email, earlier.password)).body;
    await invite(admin, earlier.email, ["CLUB_ADMIN"]);
    expect((await api.call("GET", "/api/staff", { as: session })).status).toBe(403);
    await accept(await lastTokenFor(earlier.email));
    expect((await api.call("GET", "/api/staff", { as: session })).status).toBe(401);
    expect((await login(earlier.email, earlier.password)).status).toBe(401);
    expect((await login(earlier.email, newcomer.password)).body.user.firstName).toBe("Lena");
  });

  test("a confirmed account accepts with its own password, which the link cannot replace", async () => {
    const [club, known] = [await createClub(), (await createClub()).admin];
    await invite(club.admin, known.email, ["ACCOUNTANT"]);
    const token = await lastTokenFor(known.email);
    expect((await accept(token)).body.details).toHaveProperty("password");
    expect((await accept(token, { password: known.password })).status).toBe(200);
    expect((await login(known.email, known.password, club.id)).body.user.roles).toEqual(["ACCOUNTANT"]);
    expect((await api.call("GET", "/api/staff", { as: known })).body.content[0].roles).toEqual(["CLUB_ADMIN"]);
  });

  test("resending and revoking kill the earlier link, and resending is capped", async () => {
    const { admin } = await createClub();
    const email = "again@example.org";
    const path = `/api/staff/invitations/${(await invite(admin, email)).body.id}`;
    const first = await lastTokenFor(email);
    for (const status of [200, 200, 200, 200, 429])
      expect((await api.call("POST", `${path}/resend`, { as: admin })).status).toBe(status);
    expect((await accept(first)).status).toBe(400);
    expect((await api.call("DELETE", path, { as: (await createClub()).admin })).status).toBe(404);
    expect((await api.call("DELETE", path, { as: admin })).status).toBe(204);
    expect((await accept(await lastTokenFor(email))).status).toBe(400);
    expect((await mailsTo(email)).map(({ status }) => status)).toEqual(Array(5).fill("EXPIRED"));
  });

  test("a link dies with its sender's rights, and after seven days", async () => {
    const { id, admin } = await createClub();
    const leaver = await createLogin(id, "CLUB_ADMIN");
    await invite(leaver, "friend@example.org", ["CLUB_ADMIN"]);
    await invite(admin, "late@example.org");
    await remove(admin, leaver);
    expect((await accept(await lastTokenFor("friend@example.org"))).status).toBe(400);
    setClock(fromNow(7 * DAY));
    expect((await accept(await lastTokenFor("late@example.org"))).status).toBe(400);
  });
});

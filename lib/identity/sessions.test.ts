import { decodeJwt, decodeProtectedHeader, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { afterAll, describe, expect, test } from "vitest";
import { DAY, fromNow, MINUTE, setClock } from "@/lib/core/clock";
import { database } from "@/lib/core/database";
import { hashToken } from "@/lib/core/secrets";
import { startApi } from "@/test/support/api";
import { createClub, createLogin } from "@/test/support/people";
import { deleteExpiredSignIns } from "./housekeeping";

const api = await startApi();
afterAll(() => api.close());

const login = ({ email, password }: { email: string; password: string }, entityId?: number) =>
  api.call("POST", "/api/auth/login", { body: { email, password, entityId } });
const refresh = (refreshToken: string) => api.call("POST", "/api/auth/refresh", { body: { refreshToken } });
const me = async (as: string | { accessToken: string }) => (await api.call("GET", "/api/auth/me", { as })).status;
const times = <Result>(count: number, work: () => Promise<Result>) => Promise.all(Array.from({ length: count }, work));
const statuses = (replies: { status: number }[]) => replies.map(({ status }) => status).sort();

describe("login", () => {
  test("a system admin's token from before any club works in a club founded later", async () => {
    const { body } = await login(await createLogin(null, "SYSTEM_ADMIN"));
    expect(body.user).toMatchObject({ entityId: null, roles: ["SYSTEM_ADMIN"] });
    const { id } = await createClub();
    expect((await api.call("GET", `/api/staff?entityId=${id}`, { as: body })).status).toBe(200);
    expect((await api.call("GET", "/api/staff", { as: body, headers: { "x-entity-id": `${id}` } })).status).toBe(200);
  });

  test("gives an RS256 token with the documented claims, and stores secrets hashed or encrypted", async () => {
    const { id, admin } = await createClub();
    const { status, body } = await login({ ...admin, email: ` ${admin.email.toUpperCase()}` });
    expect([status, body.expiresIn]).toEqual([200, 900]);
    expect(body.user).toMatchObject({ id: admin.userId, entityId: id, roles: ["CLUB_ADMIN"], locale: "de" });
    expect(decodeProtectedHeader(body.accessToken).alg).toBe("RS256");
    const claims = decodeJwt(body.accessToken);
    expect(claims).toMatchObject({
      sub: `${admin.userId}`,
      iss: "membership-one",
      email: admin.email,
      tenantId: id,
      roles: ["CLUB_ADMIN"],
    });
    expect(claims.exp! - claims.iat!).toBe(900);
    expect(await database().refreshToken.count({ where: { tokenHash: hashToken(body.refreshToken) } })).toBe(1);
    expect((await database().user.findFirstOrThrow()).passwordHash).toMatch(/^\$argon2id\$/);
    expect(JSON.stringify(await database().installationValue.findMany())).not.toContain("PRIVATE KEY");
  });

  test("entityId chooses within the user's reach and grants nothing", async () => {
    const parent = await createClub();
    const child = await createClub({ parentId: parent.id });
    const other = await createClub();
    const groupAdmin = await createLogin(parent.id, "GROUP_ADMIN");
    const operator = await createLogin(null, "SYSTEM_ADMIN");
    expect((await login(groupAdmin, child.id)).body.user).toMatchObject({ entityId: child.id, roles: ["GROUP_ADMIN"] });
    expect((await login(groupAdmin, other.id)).status).toBe(404);
    expect((await login(parent.admin, child.id)).status).toBe(404);
    expect((await login(operator, other.id)).body.user.entityId).toBe(other.id);
    expect((await login(operator, 999_999)).status).toBe(404);
    expect((await login(operator)).body.user.entityId).toBeNull();
    const { body } = await api.call("GET", "/api/auth/workspace", { as: groupAdmin });
    expect(body.organizations.map(({ id }: { id: number }) => id).sort()).toEqual([parent.id, child.id].sort());
    expect(body.hasClubsBelow).toBe(true);
    const alone = await createLogin(other.id, "GROUP_ADMIN");
    expect((await api.call("GET", "/api/auth/workspace", { as: alone })).body.hasClubsBelow).toBe(false);
  });

  test("expired, unsigned and foreign tokens are refused", async () => {
    const { admin } = await createClub();
    const claims = decodeJwt(admin.accessToken);
    const foreign = await new SignJWT(claims)
      .setProtectedHeader({ alg: "RS256" })
      .sign((await generateKeyPair("RS256")).privateKey);
    for (const token of [foreign, new UnsecuredJWT(claims).encode(), admin.refreshToken, "a.b.c"])
      expect(await me(token)).toBe(401);
    expect(await me(admin)).toBe(200);
    setClock(fromNow(15 * MINUTE + 1000));
    expect(await me(admin)).toBe(401);
  });
});

describe("lockout", () => {
  const wrong = (email: string) => login({ email, password: "not the password" });

  test("five failures lock a known and an unknown address alike, for 15 minutes", async () => {
    const { admin } = await createClub();
    setClock(new Date());
    for (const status of [401, 401, 401, 401, 401, 429]) {
      const [known, unknown] = [await wrong(admin.email), await wrong("nobody@example.org")];
      expect(known.status).toBe(status);
      expect([unknown.status, unknown.body]).toEqual([status, known.body]);
      expect(unknown.headers.get("retry-after")).toBe(known.headers.get("retry-after"));
    }
    setClock(fromNow(14 * MINUTE));
    expect((await login(admin)).status).toBe(429);
    setClock(fromNow(MINUTE));
    expect((await login(admin)).status).toBe(200);
    const events = await api.call("GET", "/api/auth/me/events", { as: (await login(admin)).body });
    expect(events.body).toMatchObject([{ kind: "LOCKED" }]);
  });

  test("a success starts the count anew", async () => {
    const { admin } = await createClub();
    for (let round = 0; round < 2; round++) {
      await times(4, () => wrong(admin.email));
      expect((await login(admin)).status).toBe(200);
    }
  });

  test("twenty right passwords at once all pass, and twenty wrong ones get five answers", async () => {
    const { admin } = await createClub();
    expect(statuses(await times(20, () => login(admin)))).toEqual(Array(20).fill(200));
    expect(statuses(await times(20, () => wrong(admin.email)))).toEqual([
      ...Array(5).fill(401),
      ...Array(15).fill(429),
    ]);
  });
});

describe("refresh and logout", () => {
  test("using a refresh token twice ends its chain and no other session", async () => {
    const { admin } = await createClub();
    const first = (await login(admin)).body;
    const second = (await refresh(first.refreshToken)).body;
    expect(second.accessToken).not.toBe(first.accessToken);
    expect(await me(second)).toBe(200);
    expect((await refresh(first.refreshToken)).status).toBe(401);
    expect([await me(second), (await refresh(second.refreshToken)).status, await me(admin)]).toEqual([401, 401, 200]);
  });

  test("of eight uses at once one passes, and its tokens die too", async () => {
    const { admin } = await createClub();
    const replies = await times(8, () => refresh(admin.refreshToken));
    expect(statuses(replies)).toEqual([200, ...Array(7).fill(401)]);
    expect(await me(replies.find(({ status }) => status === 200)!.body)).toBe(401);
  });

  test("logout ends both tokens at once", async () => {
    const { admin } = await createClub();
    expect((await api.call("POST", "/api/auth/logout", { as: admin })).status).toBe(204);
    expect([await me(admin), (await refresh(admin.refreshToken)).status]).toEqual([401, 401]);
  });

  test("a refresh token lasts seven days, and housekeeping deletes only what has expired", async () => {
    const [active, idle] = [(await createClub()).admin, (await createClub()).admin];
    setClock(fromNow(6 * DAY));
    const renewed = (await refresh(active.refreshToken)).body;
    setClock(fromNow(2 * DAY));
    expect((await refresh(idle.refreshToken)).status).toBe(401);
    await deleteExpiredSignIns.run(null, null);
    expect(await database().session.findMany()).toMatchObject([{ id: active.sessionId }]);
    expect((await refresh(renewed.refreshToken)).status).toBe(200);
  });
});

import { beforeEach, describe, expect, test } from "vitest";
import { DAY, fromNow, setClock } from "@/lib/core/clock";
import { inClub } from "@/lib/core/tenancy";
import { createClub, createLogin, type Login } from "@/test/support/people";
import { expectRefused, serveApi } from "@/test/support/served-api";
import { MAX_BODY_BYTES } from "./request-input";

const send = serveApi();
const kim = { firstName: "Kim", lastName: "Lang" };
let clubId: number;
let admin: Login;

beforeEach(async () => {
  ({ id: clubId, admin } = await createClub());
});

const post = (body: unknown, headers = {}, as = admin) => send(as, "POST /api/members", body, headers);
const memberCount = async () => (await send(admin, "GET /api/members/search")).body.totalElements;

describe("bad requests", () => {
  test.each(["{", "[]", "null", '"text"', "firstName=Kim"])("the body %s is refused", async (body) => {
    expectRefused(await post(body), "body");
  });

  test("a body past the limit gets 413", async () => {
    const reply = await post({ ...kim, padding: "x".repeat(MAX_BODY_BYTES) });
    expect(reply).toMatchObject({ status: 413, body: { code: "PAYLOAD_TOO_LARGE" } });
  });

  test("deep nesting is refused", async () => {
    const body = `{"firstName": "Kim", "lastName": "Lang", "x": ${"[".repeat(50_000)}${"]".repeat(50_000)}}`;
    expectRefused(await post(body, { "idempotency-key": "deep" }), "body");
  });

  test("NUL is refused in a body and in a query", async () => {
    expectRefused(await post({ ...kim, notes: "a\0b" }), "notes");
    expectRefused(await send(admin, "GET /api/members/search?query=a%00"), "query");
  });

  test.each([
    ["search?size=1001", "size"],
    ["search?page=-1", "page"],
    ["search?sort=notes", "sort"],
    ["search?status=ACTIVE&status=INACTIVE", "status"],
    ["abc", "id"],
    ["99999999999", "id"],
  ])("/api/members/%s is refused", async (rest, field) => {
    expectRefused(await send(admin, `GET /api/members/${rest}`), field);
  });

  test("two different organizations in one request are refused", async () => {
    expectRefused(await post({ ...kim, entityId: clubId }, { "x-entity-id": String(clubId + 1) }), "entityId");
  });

  test("an error speaks the caller's language, and tells a stranger nothing about the input", async () => {
    expect((await post({ firstName: "Kim" })).body).toEqual({
      code: "VALIDATION_ERROR",
      message: "Some fields are not valid.",
      details: { lastName: "This is required." },
    });
    expect((await post({}, { "accept-language": "de-DE" })).body.message).not.toBe("Some fields are not valid.");
    const reply = await send("not-a-token", "POST /api/members", "{");
    expect([reply.status, reply.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
  });
});

describe("a client's mistakes", () => {
  test("a 401 says whether the token is missing or no good", async () => {
    expect((await send(undefined, "GET /api/members")).body.message).toContain("Authorization: Bearer");
    expect((await send("stale", "GET /api/members")).body.message).toContain("/api/auth/refresh");
  });

  test("keys that the route does not know are named in a header", async () => {
    const replies = [
      await post({ ...kim, emial: "kim@example.org", "a\nb": 1 }),
      await send(admin, "GET /api/members?q=kim&size=1"),
      await post(kim),
    ];
    expect(replies.map(({ headers }) => headers.get("ignored-fields"))).toEqual(["emial", "q", null]);
  });

  test("an amount of the wrong type is asked for as a number", async () => {
    const { body } = await send(admin, "POST /api/products", { name: "Towel", price: true });
    expect(body.details.price).toBe("Enter a number.");
  });
});

describe("Idempotency-Key", () => {
  const key = { "idempotency-key": "first" };

  test("a repeat gets the first reply, and another request with that key a conflict", async () => {
    const [first, second] = [await post(kim, key), await post(kim, key)];
    expect([second.status, second.body, second.headers.get("idempotent-replayed")]).toEqual([201, first.body, "true"]);
    expect((await post({ ...kim, firstName: "Jo" }, key)).status).toBe(409);
    expect((await send(admin, `PUT /api/members/${first.body.id}`, kim, key)).status).toBe(409);
    expect(await memberCount()).toBe(1);
  });

  test("requests at once write once", async () => {
    const replies = await Promise.all(Array.from({ length: 8 }, () => post(kim, key)));
    expect(replies.filter(({ status }) => status !== 201 && status !== 409)).toEqual([]);
    expect(await memberCount()).toBe(1);
  });

  test("a key belongs to its caller, and a refusal does not use it up", async () => {
    expect((await post({}, key)).status).toBe(400);
    await post(kim, key);
    await post(kim, key, await createLogin(clubId, "RECEPTION"));
    expect(await memberCount()).toBe(2);
  });

  test("a key is free again after a day", async () => {
    await post(kim, key);
    setClock(fromNow(DAY + 1000));
    const { body } = await send(undefined, "POST /api/auth/login", { email: admin.email, password: admin.password });
    expect((await post(kim, key, body)).body.memberNumber).toBe("1002");
  });
});

describe("CSV", () => {
  const exported = async (query = "", language = "en") =>
    (await send(admin, `GET /api/members/search?format=csv${query}`, undefined, { "accept-language": language })).body;

  test("text stays text in a spreadsheet", async () => {
    await post({
      firstName: "=1+1",
      lastName: 'Lang; "Kurz"',
      phone: "+4930123456",
      dateOfBirth: "1990-05-15",
      city: "@Home",
    });
    const [header, row] = (await exported("", "de")).split("\r\n");
    expect(header).toMatch(/^Mitgliedsnummer;Vorname;Nachname;Status;/);
    expect(row).toContain(`1001;'=1+1;"Lang; ""Kurz""";Aktiv;;'+4930123456;15.05.1990;;;;'@Home;`);
  });

  test("an export has every page of what the filter finds", async () => {
    const data = Array.from({ length: 1002 }, (_unused, index) => ({
      ...kim,
      memberNumber: `N${index}`,
      joinDate: new Date(0),
      status: index === 0 ? ("INACTIVE" as const) : ("ACTIVE" as const),
    }));
    await inClub(admin, clubId, ({ db }) => db.member.createMany({ data }));
    expect(new Set((await exported("&status=ACTIVE&size=5&page=3")).match(/^N\d+/gm)).size).toBe(1001);
  });
});

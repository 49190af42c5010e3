import { beforeAll, expect, test } from "vitest";
import { systemCaller } from "@/lib/core/caller";
import { inClub } from "@/lib/core/tenancy";
import { createClub, type Login } from "@/test/support/people";
import { serveApi } from "@/test/support/served-api";
import { createMember } from "./create-member";

const send = serveApi();
let admin: Login;

async function find(query: string, as = admin) {
  const request = `GET /api/members/search?query=${encodeURIComponent(query)}`;
  const { body } = await send(as, request);
  // With a further filter, other statements answer.
  expect((await send(as, `${request}&joinedFrom=1950-01-01`)).body).toEqual(body);
  return body.content.map((row) => row.firstName).sort();
}

beforeAll(async () => {
  ({ admin } = await createClub());
  for (const member of [
    { firstName: "Anna", lastName: "Müller", email: "sonnen.blume@example.org", phone: "+49 (0)30 123456" },
    { firstName: "Ben", lastName: "Mueller", phone: "0171/555 0199", memberNumber: "A-77" },
    { firstName: "Cem", lastName: "Işık", email: "c_i@example.com" },
    { firstName: "Dora", lastName: "Weiß-Großmann" },
    { firstName: "Ewa", lastName: "Łukasiewicz" },
    { firstName: "Фёдор", lastName: "Иванов" },
    { firstName: "Gil", lastName: "O’Brien" },
    { firstName: "İpek", lastName: "von der Heide" },
  ]) {
    await createMember(admin, member);
  }
});

test.each([
  ...["Müller", "muller", "Mueller", "MÜLLER", "Mu\u0308ller", "mü", "mue"].map((query) => [query, ["Anna", "Ben"]]),
  ...["müller anna", "an mul", "Müller, Anna", "sonnen.blume@example.org", "blume", "1001"].map((query) => [
    query,
    ["Anna"],
  ]),
  ...["+4930123456", "030 1234", "+49 30 123456", "123456", "anna 030 123456"].map((query) => [query, ["Anna"]]),
  ...["01715550199", "+49 171 555", "a-77", "77"].map((query) => [query, ["Ben"]]),
  ...["isik", "IŞIK", "c_i", "example.com"].map((query) => [query, ["Cem"]]),
  ...["weiss", "WEIẞ", "grossmann", "Weiß-Gro"].map((query) => [query, ["Dora"]]),
  ["lukas", ["Ewa"]],
  ["ИВАНОВ федор", ["Фёдор"]],
  ...["o'brien", "obrien", "brien"].map((query) => [query, ["Gil"]]),
  ["heide ipek", ["İpek"]],
  ...["ller", "anna weiss", "%", "_", "M%", "M_ller", "'", '"', "\\", ",", "' OR 1=1 --"].map((query) => [query, []]),
])("%s finds %j", async (query, expected) => {
  expect(await find(query as string)).toEqual(expected);
});

test("a new name replaces the old one", async () => {
  const club = await createClub();
  const { id } = await createMember(club.admin, { firstName: "Kim", lastName: "Lang" });
  await send(club.admin, `PUT /api/members/${id}`, { lastName: "Kurz" });
  expect([await find("lang", club.admin), await find("kurz", club.admin)]).toEqual([[], ["Kim"]]);
});

test("members that are inserted in bulk are found, and paged in German order", async () => {
  const club = await createClub();
  const data = ["Zander", "Özdemir", "Otto", "abel"].map((lastName, index) => ({
    firstName: "Kim",
    lastName,
    memberNumber: String(index),
    joinDate: new Date(0),
  }));
  await inClub(systemCaller(), club.id, ({ db }) => db.member.createMany({ data }));
  const page = async (number: number) =>
    (await send(club.admin, `GET /api/members/search?query=kim&size=3&page=${number}`)).body.content.map(
      (row) => row.lastName,
    );
  expect([await page(0), await page(1)]).toEqual([["abel", "Otto", "Özdemir"], ["Zander"]]);
  const totalFor = async (more: string) =>
    (await send(club.admin, `GET /api/members/search?query=kim&size=3&${more}`)).body.totalElements;
  expect(await Promise.all(["page=1", "page=2", "status=ACTIVE", "status=INACTIVE"].map(totalFor))).toEqual([
    4, 4, 4, 0,
  ]);
});

test("the list can show those for whom a field is empty", async () => {
  const { body } = await send(admin, "GET /api/members/search?query=mueller&missing=email");
  expect(body.content.map((row) => row.firstName)).toEqual(["Ben"]);
});

import { beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { createClub, createLogin } from "@/test/support/people";
import { notFound } from "./errors";
import { clubOperation, type Access } from "./operation";
import { onceAmongReads, readerFor } from "./read-together";

const probe = (method: "GET" | "POST", permission: Access = "SIGNED_IN") =>
  clubOperation({
    name: "test.probe",
    summary: "Name the club and the transaction",
    route: { method, path: "/api/test" },
    permission,
    input: z.object({ fail: z.boolean().default(false) }),
    output: z.object({ clubId: z.int(), transaction: z.string() }),
    example: {},
    async run({ fail }, { db, club }) {
      if (fail) throw notFound();
      const [{ id }] = await db.$queryRaw<[{ id: string }]>`SELECT pg_current_xact_id()::text AS id`;
      return { clubId: club.id, transaction: id };
    },
  });

let club: Awaited<ReturnType<typeof createClub>>;
beforeAll(async () => void (club = await createClub()));

test("reads of one moment share a transaction, but not with a write or a read that names its club", async () => {
  const branch = await createClub({ parentId: club.id });
  const read = readerFor(await createLogin(club.id, "GROUP_ADMIN"));
  const results = await Promise.all([
    read(probe("GET"), {}),
    read(probe("GET"), {}),
    read(probe("POST"), {}),
    read(probe("GET"), { entityId: branch.id }),
  ]);
  expect(results[1]).toEqual(results[0]);
  expect(new Set(results.map(({ transaction }) => transaction)).size).toBe(3);
  expect(results.map(({ clubId }) => clubId)).toEqual([club.id, club.id, club.id, branch.id]);
});

test("each read keeps its own permission and its own error", async () => {
  const read = readerFor(await createLogin(club.id, "TRAINER"));
  const outcomes = await Promise.allSettled([
    read(probe("GET"), {}),
    read(probe("GET", "BILLING_READ"), {}),
    read(probe("GET"), { fail: true }),
  ]);
  expect(outcomes).toMatchObject([
    { value: { clubId: club.id } },
    { reason: { code: "FORBIDDEN" } },
    { reason: { code: "ENTITY_NOT_FOUND" } },
  ]);
});

test("a look-up is shared by the reads of one moment, and by no write or later read", async () => {
  let lookUps = 0;
  const counting = (method: "GET" | "POST") =>
    clubOperation({
      name: "test.count",
      summary: "Look the same thing up twice",
      route: { method, path: "/api/test" },
      permission: "SIGNED_IN",
      input: z.object({}),
      output: z.int(),
      example: {},
      async run(_input, context) {
        await onceAmongReads(context, "thing", async () => ++lookUps);
        return onceAmongReads(context, "thing", async () => ++lookUps);
      },
    });
  const read = readerFor(await createLogin(club.id, "TRAINER"));
  const twoReads = () => Promise.all([read(counting("GET"), {}), read(counting("GET"), {})]);
  expect([await twoReads(), await twoReads(), await read(counting("POST"), {})]).toEqual([[1, 1], [2, 2], 4]);
});

import { beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { createClub, createLogin } from "@/test/support/people";
import { notFound } from "./errors";
import { clubOperation, type Access } from "./operation";
import { readerFor } from "./read-together";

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

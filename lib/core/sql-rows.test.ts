import fc from "fast-check";
import { expect, test } from "vitest";
import { database } from "./database";
import { rowsSql } from "./sql-rows";

const awkward = fc.constantFrom('"', "\\", ",", "{", "}", "'", " ", "\n", "NULL", "$1", "ü", "😀");
const row = fc.record({
  text: fc.option(fc.string({ unit: awkward })),
  amount: fc.option(fc.integer()),
  flag: fc.option(fc.boolean()),
});

test("any rows arrive as they are, in their order", async () => {
  const arrive = fc.asyncProperty(fc.array(row), async (rows) => {
    const source = rowsSql("given", rows, {
      text: ["text", ({ text }) => text],
      amount: ["integer", ({ amount }) => amount],
      flag: ["boolean", ({ flag }) => flag ?? undefined],
    });
    expect(await database().$queryRaw`SELECT * FROM ${source}`).toEqual(rows);
  });
  await fc.assert(arrive, { seed: 1, numRuns: 100 });
});

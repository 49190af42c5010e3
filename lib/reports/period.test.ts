import { expect, test } from "vitest";
import { periodPicks } from "./period";

test.each([
  ["2027-01-01", "2026-12-01", "2026-12-31"],
  ["2028-03-31", "2028-02-01", "2028-02-29"],
])("on %s, last month runs from %s to %s", (today, from, to) => {
  expect(periodPicks(today)).toMatchObject({
    lastMonth: { from, to },
    thisMonth: { from: `${today.slice(0, 8)}01`, to: today },
  });
});

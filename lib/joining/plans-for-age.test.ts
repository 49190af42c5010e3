import { expect, test } from "vitest";
import { plansForAge } from "./plans-for-age";

const adult = { id: 1, name: "Erwachsene", ageMin: 18, ageMax: null };
const child = { id: 2, name: "Kinder", ageMin: null, ageMax: 17 };
const anyone = { id: 3, name: "Schwimmen", ageMin: null, ageMax: null };

test.each([
  ["a child gets the children's plan", [adult, child, anyone], "2019-06-05", [child, anyone], 2],
  ["an 18th birthday on the first day counts", [adult, child], "2009-03-01", [adult], 1],
  ["a plan for anyone is never picked unasked", [adult, anyone], "2019-06-05", [anyone], ""],
  ["half a date changes nothing", [adult, child], "5.6.", [adult, child], 1],
  ["the choice stays if nothing fits", [adult], "2019-06-05", [adult], 1],
])("%s", (_name, plans, birthday, fitting, planId) => {
  expect(plansForAge(plans, { chosen: 1, birthday, startDate: "2027-03-01" })).toEqual({ fitting, planId });
});

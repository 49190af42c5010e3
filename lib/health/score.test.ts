import { expect, test } from "vitest";
import { mondayOf } from "@/lib/core/dates";
import { DEFAULT_WEIGHTS, isAtRisk, overallScore, trendOf } from "./score";

const all = { loginFrequency: 85, featureAdoption: 60, memberActivity: 75, paymentHealth: 80, supportSentiment: 65 };
const none = {
  loginFrequency: null,
  featureAdoption: null,
  memberActivity: null,
  paymentHealth: null,
  supportSentiment: null,
};

test("the score is the weighted mean", () => {
  // 17 + 12 + 18.75 + 20 + 6.5 = 74.25
  expect(overallScore(all, DEFAULT_WEIGHTS)).toBe(74);
});

test("a component without data is left out, and one of 0 is not", () => {
  // (85 × 20 + 80 × 25) ÷ 45 = 82.2, and the same ÷ 55 = 67.3
  const two = { ...none, loginFrequency: 85, paymentHealth: 80 };
  expect(overallScore(two, DEFAULT_WEIGHTS)).toBe(82);
  expect(overallScore({ ...two, supportSentiment: 0 }, DEFAULT_WEIGHTS)).toBe(67);
});

test("without a component that has both data and weight there is no score", () => {
  expect(overallScore(none, DEFAULT_WEIGHTS)).toBeNull();
  expect(overallScore({ ...none, loginFrequency: 85 }, { ...DEFAULT_WEIGHTS, loginFrequency: 0 })).toBeNull();
});

test("three points make a trend", () => {
  expect([73, 72, 68, 67, null].map((score) => trendOf(score, 70))).toEqual(["UP", "STABLE", "STABLE", "DOWN", null]);
  expect(trendOf(70, null)).toBeNull();
});

test("69 is at risk; 70 and no score are not", () => {
  expect([0, 69, 70, null].map(isAtRisk)).toEqual([true, true, false, false]);
});

test("a week runs from Monday to Sunday", () => {
  expect(["2027-01-03", "2027-01-04"].map(mondayOf)).toEqual(["2026-12-28", "2027-01-04"]);
});

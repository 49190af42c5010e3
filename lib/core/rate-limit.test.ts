import { expect, test } from "vitest";
import { networkOf } from "./rate-limit";

test("the addresses of one IPv6 network count together, and all others apart", () => {
  expect(networkOf("2001:db8:0:1::7")).toBe(networkOf("2001:0DB8:0:1:ffff:1:2:3"));
  const apart = ["2001:db8:0:1::7", "2001:db8:0:2::7", "203.0.113.7", "203.0.113.8", "unknown"];
  expect(new Set(apart.map(networkOf)).size).toBe(apart.length);
});

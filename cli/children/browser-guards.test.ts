import { expect, test } from "vitest";
import { isForged } from "./browser-guards.mjs";

test.each([
  ["cross-site", "GET /portal", false],
  ["cross-site", "GET /files/sepa.download?id=1", true],
  ["cross-site", "POST /portal", true],
  ["same-site", "POST /api/auth/login", true],
  ["cross-site", "POST /pay/return/1/a-B_c?x=1", false],
  ["cross-site", "POST /card/return/1/K12", false],
  ["cross-site", "POST /pay/return/1/../../../admin", true],
  ["same-origin", "POST /portal", false],
  ["none", "GET /files/sepa.download?id=1", false],
  [undefined, "POST /api/members", false],
])("from %s, %s is forged: %s", (site, line, expected) => {
  const [method, url] = line.split(" ");
  expect(isForged({ method, url, headers: { "sec-fetch-site": site } })).toBe(expected);
});

import { describe, expect, it } from "vitest";
import { cash360Club } from "@/test/support/cash360-club";
import { serveApi } from "@/test/support/served-api";
import { saveCash360Connection } from "./cash360-settings";
import { pollProviders } from "./jobs";
import { resendWebhooks } from "./resend-webhooks";

serveApi();

describe.each(["document", "live"] as const)("with the %s spelling", (dialect) => {
  it("lists a provider as unavailable while the probe fails, with no debit open", async () => {
    const club = await cash360Club("2027-05-01", { dialect });
    const probe = async () => (await pollProviders(), await club.work(), club.attention());
    expect(await probe()).toEqual([]);
    club.sandbox.fail({ kind: "status", status: 503 });
    expect(await probe()).toMatchObject([{ kind: "PROVIDER_UNAVAILABLE" }]);
    expect(await probe()).toEqual([]);
  });

  it("has lost webhooks sent again, for one debit and for all open ones", async () => {
    const club = await cash360Club("2027-05-01", { dialect });
    for (let n = 0; n < 3; n++) await club.join();
    await club.bill();
    await club.submit();
    await club.pollAfter(20);
    club.sandbox.setWebhookMode("drop");
    for (const id of [1, 2, 3]) club.provider.pay(id);
    await club.hear();
    club.sandbox.setWebhookMode("send");

    await resendWebhooks(club.admin, { attemptId: (await club.attempts())[0].id });
    await club.hear();
    expect(await club.statuses()).toEqual(["PAID", "SUBMITTED", "SUBMITTED"]);
    expect(await resendWebhooks(club.admin, {})).toEqual({ requested: 2 });
    await club.hear();
    expect(await club.statuses()).toEqual(["PAID", "PAID", "PAID"]);
  });

  it("finds a debit at the end of a long list", async () => {
    const club = await cash360Club("2027-05-01", { dialect });
    await club.join({ billingCycle: "WEEKLY" });
    await club.bill("2027-10-01");
    club.sandbox.fail({ method: "POST", path: "/transaction", kind: "loseReply" });
    await club.submit();
    club.sandbox.fail({ path: "/transaction/external", kind: "status", status: 404, times: 100 });
    await club.pollAfter(120);
    expect((await club.attempts()).map(({ state }) => state)).toEqual(Array(22).fill("ACCEPTED"));
  });

  it("believes a signature over timestamp and body, without asking", async () => {
    const club = await cash360Club("2027-05-01", { dialect, webhookSecret: "secret", signature: "timestamped" });
    await club.join();
    await club.bill();
    await club.submit();
    await club.pollAfter(20);
    club.provider.setStatus(1, "PAID");
    const calls = club.sandbox.requests.length;
    await club.hear();
    expect([await club.statuses(), club.sandbox.requests.length]).toEqual([["PAID"], calls]);
  });
});

it("does not report no open debit when a new key has made Cash360's numbers unknown", async () => {
  const club = await cash360Club("2027-05-01");
  await club.join();
  await club.bill();
  await club.submit();
  await saveCash360Connection(club.admin, { baseUrl: club.sandbox.baseUrl, apiKey: "another" });
  await expect(resendWebhooks(club.admin, {})).rejects.toThrow("noProviderId");
});

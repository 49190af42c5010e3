import { createHmac } from "node:crypto";
import { expect, it } from "vitest";
import { retryJob } from "@/lib/attention/close-notices";
import { pool } from "@/lib/core/database";
import { goTo } from "@/test/support/billing-club";
import { cash360Club, type Cash360Club } from "@/test/support/cash360-club";
import { serveApi } from "@/test/support/served-api";
import { pollProviders } from "./jobs";

const send = serveApi();

async function submittedClub(options: Parameters<typeof cash360Club>[1] = {}) {
  const club = await cash360Club("2027-05-01", options);
  const { memberId } = await club.join();
  await club.bill();
  await club.submit();
  return { ...club, memberId };
}

function post(path: string, message: object, secret?: string) {
  const body = JSON.stringify({ type: "TRANSACTION_STATUS_CHANGED", transactionId: 1, ...message });
  const headers = secret
    ? { "x-webhook-signature": createHmac("sha256", secret).update(body).digest("hex") }
    : undefined;
  return send(undefined, `POST ${path}`, body, headers);
}

function webhookPath(club: Cash360Club) {
  const { pathname, search } = new URL(club.provider.transactions()[0].webhook!);
  return pathname + search;
}

const PAID = { statusCd: "PAID", amountDue: 0 };

it.each([
  ["NEW", "SUBMITTED", 49.9],
  ["ACCEPTED", "SUBMITTED", 49.9],
  ["EXPORTED", "SUBMITTED", 49.9],
  ["PAID", "PAID", 0],
  ["SETTLED", "SETTLED", 0],
  ["RETURNED", "FAILED", 49.9],
  ["REJECTED", "FAILED", 49.9],
  ["CANCELLED", "CANCELLED", 0],
  ["FOR_DUNNING", "OVERDUE", 49.9],
  ["SHOULD_GO_TO_INKASSO", "OVERDUE", 49.9],
  ["SENDING_TO_INKASSO", "OVERDUE", 49.9],
  ["INSTALLMENT", "OVERDUE", 49.9],
  ["SENT_TO_INKASSO", "DEBT_COLLECTION", 49.9],
  ["RETURNED_FROM_INKASSO", "FAILED", 49.9],
])("Cash360's %s makes the invoice %s with %d due, and nothing is sent again", async (status, expected, balance) => {
  const club = await submittedClub();
  club.provider.setStatus(1, status);
  await club.hear();
  expect([(await club.statuses())[0], await club.balance(club.memberId)]).toEqual([expected, balance]);
  expect((await club.submit()).transactionsSubmitted).toBe(0);
});

it("voids an invoice that the provider cancels only through a credit note", async () => {
  const club = await submittedClub();
  club.sandbox.setWebhookMode("double");
  club.provider.setStatus(1, "CANCELLED");
  await club.hear();
  expect(await club.transactions()).toMatchObject([{ amount: 49.9 }, { typeCd: "CREDIT_NOTE", amount: -49.9 }]);
  expect(await club.attention()).toMatchObject([{ kind: "CANCELLED_BY_PROVIDER" }]);
});

it("changes nothing for a status that it does not know, and flags it", async () => {
  const club = await submittedClub();
  club.provider.setStatus(1, "MATCHED");
  await club.hear();
  expect(await club.statuses()).toEqual(["SUBMITTED"]);
  expect(await club.attention()).toMatchObject([{ kind: "UNKNOWN_STATUS", detail: "MATCHED" }]);
});

it.each([
  { webhookPayload: "basic" },
  { webhookPayload: "extended" },
  { webhookSecret: "first", signature: "webhook" },
  { webhookSecret: "second", signature: "cash360" },
] as const)("reopens a paid invoice once after a return, doubled and out of order: %o", async (options) => {
  const club = await submittedClub(options);
  club.sandbox.setWebhookMode("hold");
  club.provider.pay(1);
  await club.pollAfter(15);
  expect(await club.statuses()).toEqual(["PAID"]);
  club.provider.returnDebit(1, "MD06");
  club.sandbox.setWebhookMode("double");
  club.sandbox.releaseWebhooks("reversed");
  await club.hear();
  await post(
    webhookPath(club),
    { statusCd: "RETURNED", amountDue: 49.9 },
    "webhookSecret" in options ? options.webhookSecret : undefined,
  );
  await club.work();
  expect(await club.transactions()).toMatchObject([{ statusCd: "FAILED", amountDue: 49.9 }]);
  expect(await club.attention()).toMatchObject([{ kind: "DEBIT_RETURNED", detail: "MD06" }]);
});

it("believes a signed message that carries no token, without asking", async () => {
  const club = await submittedClub({ webhookSecret: "third" });
  const before = club.sandbox.requests.length;
  expect((await post("/api/webhooks/cash360", PAID, "third")).status).toBe(200);
  await club.work();
  expect(await club.statuses()).toEqual(["PAID"]);
  expect(club.sandbox.requests).toHaveLength(before);
});

it("takes an unsigned or wrongly signed message as a hint only, and answers 200 to anything", async () => {
  const club = await submittedClub({ webhookSecret: "fourth" });
  const replies = [
    await post(webhookPath(club), PAID),
    await post(webhookPath(club), PAID, "guessed"),
    await post(webhookPath(club), { ...PAID, transactionId: 999 }),
    await post("/api/webhooks/cash360", PAID),
    await post("/api/webhooks/cash360/transaction?token=guessed%00", PAID),
    await send(undefined, `POST ${webhookPath(club)}`, "{not json"),
    await send(undefined, `POST ${webhookPath(club)}`),
  ];
  await club.work();
  expect(replies.map((reply) => reply.status)).toEqual(Array(7).fill(200));
  expect(await club.statuses()).toEqual(["SUBMITTED"]);
});

it("keeps clubs apart whose debits have the same id at the provider", async () => {
  const [ours, theirs] = [
    await submittedClub({ webhookSecret: "ours" }),
    await submittedClub({ webhookSecret: "theirs" }),
  ];
  await post("/api/webhooks/cash360", PAID, "ours");
  await post(webhookPath(theirs), PAID, "ours");
  await ours.work();
  expect([await ours.statuses(), await theirs.statuses()]).toEqual([["PAID"], ["SUBMITTED"]]);
});

it("finds by polling what no webhook said, a late return too, and bills nothing anew", async () => {
  const club = await submittedClub();
  club.sandbox.setWebhookMode("drop");
  goTo("2027-05-19");
  club.sandbox.advance();
  await pollProviders();
  await club.work();
  expect(await club.statuses()).toEqual(["PAID"]);
  const booked = await club.inside(({ db }) => db.ledgerEntry.findFirst({ where: { reason: "COLLECTION" } }));
  expect(booked?.bookedOn).toEqual(new Date("2027-05-17"));
  expect((await club.bill("2027-05-31")).transactionsCreated).toBe(0);
  club.provider.returnDebit(1);
  await club.pollAfter(50 * 24 * 60);
  expect(await club.statuses()).toEqual(["FAILED"]);
});

it("puts a job that has used up its tries on the attention list, from where it can be repeated", async () => {
  const club = await submittedClub();
  club.provider.setStatus(1, "PAID");
  await club.sandbox.flushWebhooks();
  club.sandbox.fail({ method: "GET", kind: "status", status: 503 });
  await pool().query(
    "UPDATE graphile_worker._private_jobs SET max_attempts = 1 WHERE payload ->> 'organizationId' = $1",
    [club.id],
  );
  await club.work();
  const [entry] = await club.attention();
  expect(entry).toMatchObject({ kind: "JOB_FAILED", job: "process_webhook", remedies: ["RETRY_JOB", "DISMISS"] });

  await retryJob(club.admin, { id: entry.noticeId! });
  await club.work();
  expect([await club.statuses(), await club.attention()]).toEqual([["PAID"], []]);
});

import { expect, it } from "vitest";
import { csvResponse } from "@/lib/api/csv-export";
import { recordPayment } from "@/lib/billing/payments";
import { runDueJobs } from "@/lib/core/worker";
import { jobHandlers } from "@/lib/jobs";
import { amendCreditor, changeAccount } from "@/lib/mandates/amendments";
import { createBankAccount } from "@/lib/mandates/create-bank-account";
import { revokeBankAccount, updateBankAccount } from "@/lib/mandates/manage-bank-accounts";
import { updateMember } from "@/lib/members/update-member";
import { updateSettings } from "@/lib/organizations/settings";
import { billingClub, goTo, newIban } from "@/test/support/billing-club";
import { mailsTo } from "@/test/support/mail";
import { sepaClub } from "@/test/support/sepa-club";
import { serveApi } from "@/test/support/served-api";
import { collectAgain } from "../remedies";
import { submitForCollection } from "../submit";
import { bookBatchAsPaid, discardBatch, handOverBatch, recordReturn, rejectBatch } from "./manage-batches";
import { getBatch, previewBatches } from "./read-batches";
import { searchDebits } from "./read-debits";

const send = serveApi();

it("gives each block its own sum, and the header 2 and 78.90, for a first and a recurring debit", async () => {
  const club = await sepaClub("2027-02-01");
  await club.join({ price: 49.9 });
  await club.send();
  goTo("2027-03-01");
  await club.join({ price: 29 });
  await club.bill();
  const preview = await previewBatches(club.admin, {});
  const [file] = await club.makeFiles();
  expect(file).toMatchObject({ count: 2, sum: 78.9 });
  expect(file.blocks.map(({ date, sequence, sum }) => [date, sequence, sum])).toEqual([
    ["2027-03-02", "FRST", 29],
    ["2027-03-02", "RCUR", 49.9],
  ]);
  expect(preview.map(({ totalAmount }) => totalAmount).sort()).toEqual([29, 49.9]);
});

it.each([
  ["2027-03-25", {}, "2027-03-30"],
  ["2027-03-25", { bankLeadDays: 2 }, "2027-03-31"],
  ["2027-03-06", {}, "2027-03-09"],
  ["2027-03-12", { preNotificationDays: 14 }, "2027-03-30"],
])("a file made on %s with %o is collected on %s", async (today, settings, date) => {
  const club = await sepaClub(today, settings);
  await club.join();
  expect((await club.makeFiles())[0].blocks[0].date).toBe(date);
});

it("spells holders in Latin letters, never as nothing, and leaves the stored names alone", async () => {
  const club = await sepaClub("2027-03-01");
  const holders = ["Müller & Weiß", "Наталья Иванова", "ÖZTÜRK <b>Łukasz</b>", "🏋️"];
  for (const accountHolder of holders) {
    const { accountId } = await club.join({ member: { lastName: "Ersatz" } });
    await updateBankAccount(club.admin, { id: accountId, accountHolder });
  }
  const [file] = await club.makeFiles();
  expect(file.debits.map(({ name }) => name)).toEqual([
    "Mueller + Weiss",
    "Natal'ya Ivanova",
    "OEZTUERK b Lukasz /b",
    "Alex Ersatz",
  ]);
  expect(file.xml).toMatch(/^[\n -~]+$/);
  const stored = await club.inside(({ db }) => db.mandate.findMany({ orderBy: { id: "asc" } }));
  expect(stored.map(({ accountHolder }) => accountHolder)).toEqual(holders);
});

it("keeps a sent file at 78.90 after a mandate is revoked, and never debits that mandate again", async () => {
  const club = await sepaClub("2027-03-01");
  const [leaver] = [await club.join({ price: 29 }), await club.join({ price: 49.9 })];
  const file = await club.send();
  await revokeBankAccount(club.admin, { id: leaver.accountId });
  await runDueJobs(jobHandlers);
  const again = await send(club.admin, `GET /api/billing/sepa-exports/${file.id}/download`);
  expect(again.body).toBe(file.xml);
  expect(again.headers.get("content-disposition")).toMatch(/^attachment; filename="SEPA-CORE-.*\.xml"/);
  expect((await send(club.admin, "GET /api/billing/sepa-exports")).body).toMatchObject([
    { id: file.id, totalAmount: 78.9, status: "HANDED_OVER" },
  ]);
  expect((await club.attention()).map(({ kind }) => kind)).toEqual(["DEBIT_NOT_STOPPED"]);
  await expect(discardBatch(club.admin, { id: file.id, notAtBank: true })).rejects.toThrow("handedOver");
  goTo("2027-04-01");
  expect((await club.send()).debits.map(({ amount }) => amount)).toEqual([49.9]);
});

it("makes one debit with a new date and a new notice after a discard", async () => {
  const club = await sepaClub("2027-03-01");
  await club.join({ member: { email: "discard@example.org" } });
  const [first] = await club.makeFiles();
  await runDueJobs(jobHandlers);
  expect((await club.attention()).map(({ kind, sepaExportId }) => [kind, sepaExportId])).toEqual([
    ["FILE_WAITING", first.id],
  ]);
  await expect(discardBatch(club.admin, { id: first.id })).rejects.toThrow("confirmNotAtBank");
  await discardBatch(club.admin, { id: first.id, notAtBank: true });
  await expect(club.download(first.id)).rejects.toThrow("withdrawn");
  await expect(handOverBatch(club.admin, { id: first.id })).rejects.toThrow("withdrawn");

  goTo("2027-03-03");
  const [second] = await club.makeFiles();
  await runDueJobs(jobHandlers);
  expect(second.blocks).toMatchObject([{ date: "2027-03-04", sequence: "FRST", sum: 49.9 }]);
  expect(second.debits[0].endToEndId).not.toBe(first.debits[0].endToEndId);
  const mails = await mailsTo("discard@example.org");
  expect(mails.map(({ status }) => status)).toEqual(["EXPIRED", "WAITING"]);
  for (const fact of ["49,90", "04.03.2027", "DE98ZZZ09999999999", second.debits[0].mandateId, "ersetzt"]) {
    expect(mails[1].text).toContain(fact);
  }
});

it("tells a payer of all their debits in one mail, and counts those who have no address", async () => {
  const club = await sepaClub("2027-03-01");
  await club.join({ joiningFee: 20, member: { email: "both@example.org" } });
  await club.join({ member: { street: "Postweg 1", postCode: "01067", city: "Dresden" } });
  const [file] = await club.makeFiles();
  await runDueJobs(jobHandlers);
  expect((await mailsTo("both@example.org")).map(({ subject }) => subject.replace(/\s/g, " "))).toEqual([
    "Lastschrift über 69,90 € am 02.03.2027",
  ]);
  expect(file.blocks.map(({ sequence, debits }) => [sequence, debits.length])).toEqual([
    ["FRST", 2],
    ["RCUR", 1],
  ]);
  expect((await getBatch(club.admin, { id: file.id })).withoutEmailCount).toBe(1);

  const list = await csvResponse(searchDebits, club.admin, { id: file.id, only: "WITHOUT_EMAIL" }, "de");
  const [, ...letters] = (await list.text()).trim().split("\r\n");
  expect(letters).toHaveLength(1);
  expect(letters[0]).toContain(";02.03.2027;49,90;Im Einzug;DE98ZZZ09999999999;Postweg 1;01067;Dresden;DE");
  const told = file.blocks[1].debits[0].mandateId;
  expect(letters[0]).toContain(file.blocks[0].debits.find(({ mandateId }) => mandateId !== told)!.mandateId);
});

it("puts each invoice into one file when submissions start at once, and CORE and B2B apart", async () => {
  const club = await sepaClub("2027-03-01");
  await club.join();
  await club.join({ mandate: { mandateTypeCd: "B2B" } });
  await club.bill();
  const results = await Promise.all([1, 2, 3].map(() => submitForCollection(club.admin, {})));
  const files = await Promise.all(results.flatMap(({ sepaExportIds }) => sepaExportIds).map(club.download));
  expect(files.map(({ xml, count }) => [/<LclInstrm><Cd>(\w+)/.exec(xml)![1], count])).toEqual([
    ["CORE", 1],
    ["B2B", 1],
  ]);
});

it("refuses to make a file without the club's creditor ID", async () => {
  const club = await billingClub("2027-03-01", { collector: "SEPA_FILE" });
  await expect(submitForCollection(club.admin, {})).rejects.toThrow("creditorMissing");
});

it("says when a cash payment has overtaken a file, and keeps the surplus if the file goes out anyway", async () => {
  const club = await sepaClub("2027-03-01");
  const { memberId } = await club.join();
  const [{ id }] = await club.makeFiles();
  const [invoice] = await club.transactions();
  expect((await recordPayment(club.admin, { id: invoice.id, amount: 20, paymentMethod: "CASH" })).debit).toBe(
    "IN_FILE",
  );
  expect((await searchDebits(club.admin, { id, only: "OUTDATED" })).totalElements).toBe(1);
  await expect(bookBatchAsPaid(club.admin, { id })).rejects.toThrow("notHandedOver");
  await handOverBatch(club.admin, { id });
  await expect(bookBatchAsPaid(club.admin, { id })).rejects.toThrow("nothingToBook");
  goTo("2027-03-02");
  expect(await bookBatchAsPaid(club.admin, { id })).toMatchObject({ paidCount: 1, openCount: 0 });
  expect(await club.balance(memberId)).toBe(-20);
  await expect(rejectBatch(club.admin, { id, notAtBank: true })).rejects.toThrow("partlyExecuted");
});

it("repeats an account amendment until a debit with it stays paid", async () => {
  const club = await sepaClub("2027-03-01", { returnFee: 0 });
  const { accountId } = await club.join();
  const firstDebit = async ({ id }) => (await searchDebits(club.admin, { id })).content[0];
  const first = await club.send();
  goTo("2027-03-05");
  const { id, transactionId } = await firstDebit(first);
  await recordReturn(club.admin, { id, returnCode: "AC04", bankFee: 3 });
  await expect(recordReturn(club.admin, { id })).rejects.toThrow("notReturnable");
  const iban = newIban();
  await changeAccount(club.admin, { id: accountId, iban });
  await collectAgain(club.admin, { id: transactionId });

  const amended = await club.send();
  expect(amended.debits).toMatchObject([{ iban, mandateId: first.debits[0].mandateId }]);
  expect(amended.xml).toContain("<AmdmntInd>true</AmdmntInd><AmdmntInfDtls><OrgnlDbtrAcct><Id><Othr><Id>SMNDA");
  goTo("2027-03-10");
  await recordReturn(club.admin, { id: (await firstDebit(amended)).id, returnCode: "AM04" });
  await collectAgain(club.admin, { id: transactionId });
  const repeated = await club.send();
  expect(repeated.xml).toContain("SMNDA");
  goTo("2027-04-01");
  await bookBatchAsPaid(club.admin, { id: repeated.id });
  expect((await club.send()).xml).not.toContain("AmdmntInd");
});

it("debits under a new creditor ID only after the mandates are carried over, and names the former one", async () => {
  const club = await sepaClub("2027-03-01");
  await club.join();
  await updateSettings(club.admin, { creditor: { creditorId: "DE79ZZZ01234567890" } });
  expect(await club.makeFiles()).toEqual([]);
  expect(await amendCreditor(club.admin, {})).toEqual({ count: 1 });
  expect((await club.send()).xml).toContain("<OrgnlCdtrSchmeId><Id><PrvtId><Othr><Id>DE98ZZZ09999999999");
});

it("writes an address only for an account outside the EEA, and waits for it there", async () => {
  const club = await sepaClub("2027-03-01");
  await club.join({ member: { street: "Lindenweg 3", city: "Leipzig" } });
  const { memberId } = await club.join({ mandate: null });
  await createBankAccount(club.admin, { memberId, accountHolder: "Urs Muster", iban: "CH9300762011623852957" });
  expect((await club.send()).xml).not.toContain("PstlAdr");
  expect(await club.attention()).toMatchObject([{ memberId, obstacle: "ADDRESS_NEEDED" }]);
  await updateMember(club.admin, {
    id: memberId,
    street: "Seestrasse 12a",
    postCode: "8002",
    city: "Zürich",
    country: "CH",
  });
  expect((await club.send()).xml).toContain(
    "<PstlAdr><StrtNm>Seestrasse</StrtNm><BldgNb>12a</BldgNb><PstCd>8002</PstCd><TwnNm>Zuerich</TwnNm><Ctry>CH</Ctry></PstlAdr>",
  );
});

it("takes a return today although the payment was booked ahead of the collection date", async () => {
  const club = await sepaClub("2027-03-01", { returnFee: 0 });
  await club.join();
  const { id } = await club.send();
  goTo("2027-03-25");
  await bookBatchAsPaid(club.admin, { id });
  goTo("2027-03-01");
  const [debit] = (await searchDebits(club.admin, { id })).content;
  await expect(recordReturn(club.admin, { id: debit.id, returnedOn: "2027-02-28" })).rejects.toThrow();
  await recordReturn(club.admin, { id: debit.id });
  expect((await searchDebits(club.admin, { id })).content[0].state).toBe("RETURNED");
});

import { expect, test } from "vitest";
import { deleteDocument, listDocuments } from "@/lib/documents/documents";
import { updateMember } from "@/lib/members/update-member";
import { updateOrganization } from "@/lib/organizations/write-organizations";
import { goTo } from "@/test/support/billing-club";
import { bytesIn, letterheadClub, textOf } from "@/test/support/documents";
import { downloadContract } from "./contract-pdf";
import { createContract } from "./purchase";
import { signContract } from "./sign";

test("a contract is a draft until it is signed, and stays as signed from then on", async () => {
  const { admin, plan, person } = await letterheadClub();
  const { id: templateId } = await plan({
    joiningFee: 25,
    minimumTermMonths: 12,
    cancellationNoticeMonths: 1,
    trialMonths: 1,
    trialPrice: 9.9,
    agePrices: [{ fromAge: 18, price: 59.9 }],
  });
  const guardian = await person({ firstName: "Olga" });
  const { id: memberId } = await person({ firstName: "Mia", dateOfBirth: "2015-01-02", guardianId: guardian.id });
  const { id: contractId } = await createContract(admin, { memberId, templateId });
  const pdf = () => downloadContract(admin, { contractId });
  expect(await textOf(await pdf())).toMatch(/Entwurf.*Unterschrift der gesetzlichen Vertretung/);

  const signatureUserAgent = "Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0";
  await signContract(admin, { id: contractId, signatureIp: "203.0.113.7", signatureUserAgent });
  await updateMember(admin, { id: memberId, firstName: "Umbenannt" });
  await updateOrganization(admin, { name: "Umbenannt" });
  const [first, second] = await Promise.all([pdf().then(bytesIn), pdf().then(bytesIn)]);
  goTo("2027-06-01");
  expect([second, await bytesIn(await pdf())]).toEqual([first, first]);

  const text = await textOf(await pdf());
  expect(text).not.toMatch(/Umbenannt|Entwurf|Mozilla/);
  expect(text).toContain("Firefox 133, Linux");
  expect(text).toMatch(/49,90 €.*25,00 €.*9,90 € .* bis 31.03.2027.*Ab 18 Jahren: 59,90 €/);
  expect(text).toMatch(
    /12 Monate, bis 29.02.2028 Kündigungsfrist 1 Monat.*Unterschrieben von Olga Beispiel.*203.0.113.7/,
  );
  const [copy, ...others] = await listDocuments(admin, { linkedType: "MEMBER", linkedId: memberId });
  expect([copy.kind, copy.size, others]).toEqual(["SIGNED_CONTRACT", first.length, []]);
  await expect(deleteDocument(admin, { id: copy.id })).rejects.toThrow("documents.errors.kept");
});

import { composeIBAN } from "ibantools";
import { systemCaller } from "@/lib/core/caller";
import { chunks } from "@/lib/core/lists";
import { encrypt } from "@/lib/core/secrets";
import { inClub } from "@/lib/core/tenancy";
import { updateSettings } from "@/lib/organizations/settings";

const MANDATES_PER_STEP = 2000;
const CREDITOR_ID = "DE98ZZZ09999999999";

function ibanOf(account: number): string {
  return composeIBAN({ countryCode: "DE", bban: `37040044${String(account).padStart(10, "0")}` }) ?? "";
}

/** Makes the club a creditor, and gives each member a mandate on an account of their own. */
export async function collectByDebit(clubId: number, collector: "SEPA_FILE" | "CASH360"): Promise<void> {
  await updateSettings(systemCaller(clubId), { collector, creditor: { iban: ibanOf(0), creditorId: CREDITOR_ID } });
  const members = await inClub(systemCaller(), clubId, ({ db }) => db.member.findMany({ select: { id: true } }));
  for (const step of chunks(members, MANDATES_PER_STEP)) {
    const accounts = step.map(({ id }) => {
      const iban = ibanOf(id);
      return { id, encrypted: encrypt(iban), masked: `${iban.slice(0, 4)}****${iban.slice(-4)}` };
    });
    await inClub(
      systemCaller(),
      clubId,
      ({ db, today }) => db.$executeRaw`
        INSERT INTO mandates (member_id, reference, signed_on, creditor_id, account_holder, iban_encrypted, iban_masked,
          bic, is_default)
        SELECT id, 'M-' || id, ${today}::date, ${CREDITOR_ID}, 'Alex Beispiel ' || id, encrypted, masked,
          'COBADEFFXXX', true
        FROM json_to_recordset(${JSON.stringify(accounts)}::json) AS account(id integer, encrypted text, masked text)`,
    );
  }
}

import { randomBytes } from "node:crypto";
import { createOneOffCharge } from "@/lib/billing/one-off";
import { recordPayment } from "@/lib/billing/payments";
import { createPlan } from "@/lib/catalog/write-plans";
import { createProduct } from "@/lib/catalog/write-products";
import { findCollectable, openAttempts } from "@/lib/collection/open-attempts";
import { addDiscount } from "@/lib/contracts/discounts";
import { freezeContract } from "@/lib/contracts/freezes";
import { announcePriceRise } from "@/lib/contracts/price-rises";
import { database } from "@/lib/core/database";
import { raiseNotice } from "@/lib/core/notices";
import { encrypt } from "@/lib/core/secrets";
import { inClub } from "@/lib/core/tenancy";
import { enrolMember } from "@/lib/enrolment/enrol-member";
import { inviteStaff } from "@/lib/identity/invitations";
import { updateSettings } from "@/lib/organizations/settings";
import { queryAsSuperuser } from "./database";
import type { Extras } from "./furnish/extras";
import { createClub, createLogin, type Login } from "./people";

export const EXTRAS = Object.values(import.meta.glob<{ extras?: Extras }>("./furnish/*.ts", { eager: true })).flatMap(
  ({ extras = {} }) => Object.entries(extras),
);

export interface FurnishedClub {
  id: number;
  admin: Login;
  /** Part of every name in this club, and of nothing outside it. */
  marker: string;
  /** One of the club's rows in a table. */
  idIn(table: string): Promise<number>;
  /** For when the rows that `idIn` has made are gone again. */
  forgetIds(): void;
}

/**
 * A club with a row in every table that an operation takes an id of. When an operation names a new table, make a row
 * for it in furnish/, with the marker in its text. Unless `inFull`, those rows are made only when `idIn` asks for them.
 */
export async function furnishClub({ inFull } = { inFull: true }): Promise<FurnishedClub> {
  const marker = `marker${randomBytes(6).toString("hex")}`;
  const { id, admin } = await createClub({ name: `Club ${marker}` });
  const staff = await createLogin(id, "RECEPTION");
  await database().user.update({ where: { id: staff.userId }, data: { lastName: marker } });

  await inviteStaff(admin, { email: `invited.${marker}@example.org`, roles: ["TRAINER"] });
  await updateSettings(admin, {
    creditor: { name: marker, iban: "DE89370400440532013000", creditorId: "DE98ZZZ09999999999" },
  });
  const plan = await createPlan(admin, { name: `Plan ${marker}`, price: 29.9, billingCycle: "MONTHLY" });
  await createProduct(admin, { name: `Product ${marker}`, price: 12, categoryCd: "COURSE" });
  const { member, contract, bankAccount } = await enrolMember(admin, {
    member: { firstName: "Mara", lastName: marker, email: `${marker}@example.org`, dateOfBirth: "1990-05-15" },
    contract: { templateId: plan.id, signed: true },
    bankAccount: { accountHolder: marker, iban: "DE89370400440532013000" },
  });
  const days = { id: contract!.id, startDate: "2030-04-01", endDate: "2030-05-31" };
  await freezeContract(admin, { ...days, reason: marker });
  await addDiscount(admin, { ...days, name: marker, percent: 10 });
  await announcePriceRise(admin, { templateId: plan.id, effectiveOn: "2030-01-01", percent: 1 });
  const sale = await createOneOffCharge(admin, {
    memberId: member.id,
    lines: [{ description: marker, price: 50, vatRate: 19 }],
  });
  await recordPayment(admin, { id: sale.id, amount: 1, paymentMethod: "CASH", note: marker });
  await inClub(admin, id, async (context) => {
    const invoiceIds = (await findCollectable(context, "DIRECT_DEBIT")).map((invoice) => invoice.id);
    const payer = { payerId: member.id, providerPayerId: "1", mandateId: bankAccount!.id };
    await openAttempts(context, { collector: "CASH360" }, { method: "DIRECT_DEBIT", invoiceIds, payers: [payer] });
    await raiseNotice(context, { kind: "JOB_FAILED", subject: marker, memberId: member.id, detail: marker });
    const words = { sender: [], recipient: [], date: "", subject: marker, opening: [], lines: [], closing: [] };
    const letterEncrypted = encrypt(JSON.stringify({ ...words, locale: "de", total: { text: "", amount: "" } }));
    const dates = { issuedOn: new Date(0), payBy: new Date(0) };
    await context.db.reminder.create({
      data: { ...dates, payerId: member.id, level: 1, amountCents: 100, delivery: "LETTER_WAITING", letterEncrypted },
    });
  });

  const furnishing = { id, admin, marker, memberId: member.id, contractId: contract!.id, planId: plan.id };
  if (inFull) for (const [, make] of EXTRAS) await make(furnishing);

  const firstIds = Object.entries({ organizations: id, users: staff.userId });
  let ids = new Map(firstIds);
  async function idIn(table: string) {
    if (!ids.has(table)) {
      if (!inFull) await EXTRAS.find(([tables]) => tables.split(" ").includes(table))?.[1](furnishing);
      const [row] = await queryAsSuperuser({
        text: `SELECT min(id) FROM ${table} WHERE organization_id = $1`,
        values: [id],
      });
      if (row.min === null) throw new Error(`test/support/furnished-club.ts must make a row in "${table}".`);
      ids.set(table, Number(row.min));
    }
    return ids.get(table)!;
  }
  return { id, admin, marker, idIn, forgetIds: () => void (ids = new Map(firstIds)) };
}

let checksumSql: Promise<string> | undefined;

async function writeChecksumSql() {
  const tables = await queryAsSuperuser({
    text: "SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'organization_id'",
  });
  const parts = [
    ...tables.map(({ table_name }) => [table_name, "organization_id = $1"]),
    ["organizations", "$1 IN (id, parent_id)"],
    ["users", "id IN (SELECT user_id FROM role_assignments WHERE organization_id = $1)"],
  ].map(
    ([table, condition]) =>
      `SELECT '${table}' AS name, md5(string_agg(t::text, '' ORDER BY t::text)) AS sum FROM ${table} t WHERE ${condition}`,
  );
  return parts.join(" UNION ALL ");
}

/** A checksum per table of all that belongs to a club, read past row-level security. */
export async function checksumsOf(clubId: number) {
  const text = await (checksumSql ??= writeChecksumSql());
  const rows = await queryAsSuperuser({ name: "checksums", text, values: [clubId] });
  return Object.fromEntries(rows.map(({ name, sum }) => [name, sum]));
}

import pg from "pg";
import { findRunningPostgres } from "@/cli/postgres";

const OWN_MEMBER = "(SELECT m.id FROM members m JOIN users u ON u.id = m.user_id WHERE u.email = 'member@example.org')";
const CLUB = `(SELECT organization_id FROM members WHERE id = ${OWN_MEMBER})`;
const TRAINER = "(SELECT id FROM users WHERE email = 'trainer@example.org')";

function newest(table: string, condition = "true") {
  return `SELECT max(id) FROM ${table} WHERE organization_id = ${CLUB} AND ${condition}`;
}

const QUERIES = {
  club: CLUB,
  group: "SELECT min(id) FROM organizations WHERE type = 'FRANCHISE'",
  groupPlan: "SELECT min(p.id) FROM plans p JOIN organizations o ON o.id = p.organization_id WHERE type = 'FRANCHISE'",
  member: OWN_MEMBER,
  child: newest("members", `guardian_id = ${OWN_MEMBER}`),
  memberWithoutLogin: newest(
    "members",
    "user_id IS NULL AND status = 'ACTIVE' AND email IS NOT NULL AND guardian_id IS NULL",
  ),
  contract: newest("contracts", `member_id = ${OWN_MEMBER} AND status = 'ACTIVE'`),
  plan: `SELECT plan_id FROM contracts WHERE member_id = ${OWN_MEMBER} ORDER BY id`,
  openInvoice: newest("transactions", `member_id = ${OWN_MEMBER} AND amount_due_cents > 0`),
  ownMessage: newest("mails", `member_id = ${OWN_MEMBER} AND kind IN ('MESSAGE', 'NEWSLETTER')`),
  application: newest("applications", "status = 'WAITING'"),
  bankEntry: newest("bank_entries", "status = 'OPEN'"),
  booking: newest("bookings"),
  computopFile: newest("computop_batches"),
  course: newest("courses", "visible"),
  // The trainer sees only her own.
  courseDate: newest("course_dates", `trainer_id = ${TRAINER} AND starts_at < now()`),
  declaration: newest("declarations"),
  event: newest("events", "status = 'PUBLISHED'"),
  import: newest("import_jobs"),
  lead: newest("leads"),
  letter: newest("reminders"),
  mail: newest("mails"),
  mailing: newest("mailings"),
  newsletter: newest("mails", "kind = 'NEWSLETTER'"),
  product: newest("products"),
  resource: newest("resources", "bookable"),
  sepaFile: newest("sepa_batches"),
};

/** The id of one record of each kind in the sample club. */
export async function findRecords(dataDir: string) {
  const client = new pg.Client((await findRunningPostgres(dataDir))!.superuserUrl);
  await client.connect();
  try {
    const ids: Record<string, number> = {};
    for (const [name, text] of Object.entries(QUERIES)) {
      ids[name] = (await client.query({ text, rowMode: "array" })).rows[0]?.[0];
      if (!ids[name]) throw new Error(`The sample club has no ${name}.`);
    }
    return ids as Record<keyof typeof QUERIES, number>;
  } finally {
    await client.end();
  }
}

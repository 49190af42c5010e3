import { createPlan } from "@/lib/catalog/write-plans";
import { systemCaller } from "@/lib/core/caller";
import { takeNumbers } from "@/lib/core/counters";
import { toCents } from "@/lib/core/money";
import { inClub } from "@/lib/core/tenancy";
import { createOrganization } from "@/lib/organizations/write-organizations";

const MEMBERS_PER_STEP = 10_000;
const PRICE = 49.9;

/** Their contracts start on the next 14 days, so a run with the default lead days bills one period of each. */
function addMembers(clubId: number, planId: number, count: number): Promise<unknown> {
  return inClub(systemCaller(), clubId, async (context) => {
    const first = await takeNumbers(context, "contract", count);
    return context.db.$executeRaw`
      WITH member AS (
        INSERT INTO members (member_number, first_name, last_name, email, street, post_code, city, join_date)
        SELECT n, 'Alex', 'Beispiel ' || n, 'member' || n || '@example.org', 'Ahornweg ' || n % 200, '60435',
               'Frankfurt am Main', ${context.today}::date + n % 14
        FROM generate_series(${first}::integer, ${first + count - 1}::integer) n
        RETURNING id, member_number, join_date
      ), contract AS (
        INSERT INTO contracts (number, member_id, plan_id, plan_name, status, start_date, cancellation_notice_days,
          auto_renew, signed_at)
        SELECT member_number::integer, id, ${planId}, 'Fitness', 'ACTIVE', join_date, 30, true, app_now() FROM member
        RETURNING id, start_date
      )
      INSERT INTO contract_items (contract_id, kind, price_cents, vat_rate, billing_cycle, anchor, starts_on,
        next_billing_on, anchored_on, name, plan_id)
      SELECT id, 'MEMBERSHIP_FEE', ${toCents(PRICE)}, 1900, 'MONTHLY', 'START_DATE', start_date, start_date,
        start_date, 'Fitness', ${planId}
      FROM contract`;
  });
}

/** Adds members who have one signed monthly contract each. */
export async function growClub(clubId: number, contracts: number): Promise<void> {
  const plan = await createPlan(systemCaller(clubId), { name: "Fitness", price: PRICE, billingCycle: "MONTHLY" });
  for (let done = 0; done < contracts; done += MEMBERS_PER_STEP) {
    await addMembers(clubId, plan.id, Math.min(MEMBERS_PER_STEP, contracts - done));
  }
}

export async function buildClub(contracts: number): Promise<number> {
  const address = { street: "Ahornweg 1", postCode: "60435", city: "Frankfurt am Main" };
  const { id } = await createOrganization(systemCaller(), { name: "Large club", ...address });
  await growClub(id, contracts);
  return id;
}

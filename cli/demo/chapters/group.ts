import { recordPayment } from "@/lib/billing/payments";
import { searchTransactions } from "@/lib/billing/read-transactions";
import { runBilling } from "@/lib/billing/run-billing";
import { listPlans } from "@/lib/catalog/read-plans";
import type { PlanDto } from "@/lib/catalog/schemas";
import { createPlan, updatePlan } from "@/lib/catalog/write-plans";
import { checkIn } from "@/lib/checkin/check-in";
import { issueCredential } from "@/lib/checkin/credentials";
import { setSisterClub } from "@/lib/checkin/sister-clubs";
import { systemCaller, type UserCaller } from "@/lib/core/caller";
import { addDays, type IsoDate } from "@/lib/core/dates";
import { enrolMember } from "@/lib/enrolment/enrol-member";
import { countGroupFigures } from "@/lib/groups/count-figures";
import { handDownPlan } from "@/lib/groups/hand-down";
import { createOrganization } from "@/lib/organizations/write-organizations";
import { createPrintedLogin } from "../logins";
import { CITY, Town } from "../people";
import type { Random } from "../random";
import type { Story } from "../story";

const STUDIOS = [
  { name: "Mainfit Nordend (Beispieldaten)", members: 7, unpaid: 1 },
  { name: "Mainfit Ostend (Beispieldaten)", members: 5, unpaid: 2 },
];

const GUEST_CARD = "04C0FFEE01";

/** Returns the id of a member whose plan includes the sister clubs. */
async function openStudio(
  staff: UserCaller,
  town: Town,
  day: IsoDate,
  size: (typeof STUDIOS)[number],
): Promise<number> {
  const { content: plans } = await listPlans(staff, {});
  let travellerId = 0;
  for (let count = 0; count < size.members; count++) {
    const { id: templateId, sisterClubs } = plans[count % plans.length] as PlanDto;
    const { member } = await enrolMember(staff, {
      member: town.household(day).head,
      contract: { templateId, signed: true },
    });
    if (sisterClubs) travellerId = member.id;
  }
  await runBilling(staff, {});
  const { content: invoices } = await searchTransactions(staff, {});
  for (const { id, amountDue } of invoices.slice(size.unpaid)) {
    await recordPayment(staff, { id, amount: amountDue, paymentMethod: "CASH" });
  }
  return travellerId;
}

/** A young chain beside the sample club. Its head has changed a price and not yet handed that down. */
export function group({ calendar, secrets }: Pick<Story, "calendar" | "secrets">, random: Random): void {
  calendar.on(addDays(calendar.today, -12), async (day) => {
    const name = "Mainfit Gruppe (Beispieldaten)";
    const head = await createOrganization(systemCaller(), { name, type: "FRANCHISE", city: CITY });
    const boss = await createPrintedLogin(head.id, "group", secrets.passwords);
    const clubIds: number[] = [];
    for (const { name } of STUDIOS) {
      clubIds.push((await createOrganization(boss, { name, type: "STUDIO", city: CITY })).id);
    }

    const billingCycle = "MONTHLY";
    const basic = await createPlan(boss, { name: "Mainfit Basis", price: 29.9, billingCycle, minimumTermMonths: 12 });
    const flex = await createPlan(boss, { name: "Mainfit Flex", price: 39.9, billingCycle, sisterClubs: true });
    for (const { id } of [basic, flex]) await handDownPlan(boss, { id, clubIds });

    const town = new Town(random);
    for (const [index, studio] of STUDIOS.entries()) {
      const clubId = clubIds[index] as number;
      const staff = { ...boss, organizationId: clubId };
      const memberId = await openStudio(staff, town, day, studio);
      await setSisterClub(boss, { clubId, allowed: true });
      if (index === 0) await issueCredential(staff, { memberId, code: GUEST_CARD });
      else calendar.on(calendar.today, () => checkIn(staff, { credential: GUEST_CARD }));
    }
    await updatePlan(boss, { id: flex.id, price: 42.9 });
    calendar.on(calendar.today, () => countGroupFigures(boss, {}));
  });
}

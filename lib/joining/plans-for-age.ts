import { ageObjection } from "@/lib/contracts/age-limits";
import { date } from "@/lib/core/fields";
import type { Offer } from "./schemas";

type Plan = Pick<Offer["plans"][number], "id" | "name" | "ageMin" | "ageMax">;

/**
 * The plans that are open to a person, from what they have typed so far. A chosen plan that is not gives way to the
 * only one made for their age, or else to no choice.
 */
export function plansForAge<Each extends Plan>(
  plans: Each[],
  { chosen, birthday, startDate }: Record<"chosen" | "birthday" | "startDate", unknown>,
): { fitting: Each[]; planId: unknown } {
  const [born, start] = [date.safeParse(birthday).data, date.safeParse(startDate).data];
  const fitting = born && start ? plans.filter((plan) => !ageObjection(plan, born, start)) : [];
  // If none fits, the server's refusal names the age limit.
  if (fitting.length === 0) return { fitting: plans, planId: chosen };
  if (!chosen || fitting.some(({ id }) => id === chosen)) return { fitting, planId: chosen };
  const [only, another] = fitting.filter(({ ageMin, ageMax }) => ageMin !== null || ageMax !== null);
  return { fitting, planId: only && !another ? only.id : "" };
}

"use server";

import { action } from "@/app/_lib/action";
import { countGroupFigures } from "@/lib/groups/count-figures";
import { handDownPlan } from "@/lib/groups/hand-down";

export const countFiguresAction = action(countGroupFigures);
export const handDownPlanAction = action(handDownPlan);

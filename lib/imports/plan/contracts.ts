// Which of a member's contracts a row is about. A second contract for the same thing would be charged twice.
import type { IsoDate } from "@/lib/core/dates";
import { FILE_SOURCE } from "../schemas";
import { planChangedContract, type ChangedContract } from "./changed-contract";
import { withFamilyFee } from "./family-fees";
import type { HeldContract, Holdings } from "./holdings";
import { planNewContract, statedEnd, type Holder, type NewContract } from "./new-contract";
import type { ContractRow, Person } from "./people";
import { error, warning } from "./problems";
import type { Setting } from "./setting";

interface Span {
  startDate?: IsoDate;
  endDate?: IsoDate | null;
}

function overlap(a: Span, b: Span): boolean {
  const endsBefore = ({ endDate }: Span, { startDate }: Span): boolean =>
    Boolean(endDate && startDate && endDate < startDate);
  return !endsBefore(a, b) && !endsBefore(b, a);
}

function spanOf(row: ContractRow, holder: Holder): Span {
  const startDate = row.values.contractStart ?? holder.joinDate;
  return { startDate, endDate: statedEnd(row, holder, startDate) };
}

type Rule = (row: ContractRow, contract: HeldContract) => boolean;

/** From the surest to the least sure. Each counts only where it fits one contract alone. */
function rulesFor(holder: Holder, { source }: Setting): Rule[] {
  const hasKey: Rule = ({ values }, { keys }) => keys.includes(`${source} ${values.contractKey}`);
  const hasOtherKey: Rule = ({ values }, { keys }) =>
    source !== FILE_SOURCE && Boolean(values.contractKey) && keys.some((key) => key.startsWith(`${source} `));
  const startsAlike: Rule = (row, { startDate }) => startDate === spanOf(row, holder).startDate;
  return [
    hasKey,
    // After a merge, two contracts of one member can have the same key.
    (row, held) => hasKey(row, held) && row.planId === held.planId,
    (row, held) =>
      row.values.contractKey === String(held.number) && (row.planId === held.planId || startsAlike(row, held)),
    (row, held) => row.planId === held.planId && startsAlike(row, held) && !hasOtherKey(row, held),
    (row, held) =>
      (row.planId ?? held.planId) === held.planId &&
      !row.values.contractStart &&
      overlap(spanOf(row, holder), held) &&
      !hasOtherKey(row, held),
  ];
}

function refuseRepeats(created: readonly NewContract[], { problems }: Holder): void {
  for (const [index, { row, plan, terms, ending }] of created.entries()) {
    const earlier = created
      .slice(0, index)
      .find(
        (other) =>
          (row.values.contractKey && row.values.contractKey === other.row.values.contractKey) ||
          (other.plan === plan && overlap({ ...terms, ...ending }, { ...other.terms, ...other.ending })),
      );
    if (!earlier) continue;
    const [key, otherKey] = [row.values.contractKey, earlier.row.values.contractKey];
    const report = key && otherKey && key !== otherKey ? warning : error;
    problems.push(
      report(row, "planName", report === error ? "repeatedContract" : "samePlanTwice", { row: earlier.row.row }),
    );
  }
}

const MAX_CONTRACTS = 200;

export function planContracts(
  person: Person,
  holder: Holder,
  holdings: Holdings,
  setting: Setting,
): { created: NewContract[]; changed: ChangedContract[] } {
  const { problems } = holder;
  if (person.contracts.length > MAX_CONTRACTS) {
    problems.push(error(person, "memberNumber", "tooManyContracts", { limit: MAX_CONTRACTS }));
    return { created: [], changed: [] };
  }
  const all = holdings.contracts.get(person.id) ?? [];
  const [open, free] = [new Set(person.contracts), new Set(all)];
  const changed: ChangedContract[] = [];
  const rules = all.length > 0 ? rulesFor(holder, setting) : [];
  for (const fits of rules) {
    for (const row of open) {
      const [held, second] = [...free].filter((contract) => fits(row, contract));
      if (!held || second) continue;
      open.delete(row);
      free.delete(held);
      changed.push(planChangedContract({ row, held, holder, setting }, holdings.items.get(held.id) ?? []));
    }
  }

  const created = [...open].flatMap((row) => {
    const { contractKey, priceCents, billedUntil } = row.values;
    const plan = setting.plans.get(row.planId ?? 0);
    if (!plan) {
      if (row.planId && row.planId > 0) problems.push(error(row, "planName", "unknownPlan"));
      else if (priceCents || billedUntil || contractKey) problems.push(warning(row, "planName", "noPlan"));
      return [];
    }
    const isOwnKey = (held: HeldContract): boolean => held.keys.includes(`${setting.source} ${contractKey}`);
    const repeated = changed.find(
      (other) =>
        isOwnKey(other.held) ||
        (other.held.planId === plan.id &&
          overlap(spanOf(row, holder), { ...other.held, ...other.ending }) &&
          (!contractKey || (other.row.values.contractKey ?? contractKey) === contractKey)),
    );
    if (repeated) problems.push(error(row, "planName", "repeatedContract", { row: repeated.row.row }));
    const rival = [...free].find(
      (held) => (held.endDate ?? held.startDate) >= held.startDate && overlap(spanOf(row, holder), held),
    );
    if (rival) {
      const isKeyedApart =
        setting.source !== FILE_SOURCE && rival.keys.some((key) => key.startsWith(`${setting.source} `));
      const isFurther = contractKey && !all.some(isOwnKey) && (isKeyedApart || rival.planId !== plan.id);
      const values = { plan: rival.planName, startDate: rival.startDate };
      problems.push(
        isFurther
          ? warning(row, "planName", "furtherContract", values)
          : error(row, "planName", "unsureContract", values),
      );
    }
    return planNewContract(withFamilyFee(row, problems), plan, holder, setting);
  });
  refuseRepeats(created, holder);
  return { created, changed };
}

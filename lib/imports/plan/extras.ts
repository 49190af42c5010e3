// Cards, tags, custom fields and the opening balance.
import { normaliseCode } from "@/lib/checkin/schemas";
import { unique } from "@/lib/core/lists";
import { toEuros, type Cents } from "@/lib/core/money";
import { checkFieldValue, type CheckedValue } from "@/lib/members/field-values";
import { fieldName, nameKey, tagName } from "@/lib/members/label-schemas";
import type { ImportProblem } from "../record";
import type { Holdings } from "./holdings";
import type { Person } from "./people";
import { error, problemAt, warning } from "./problems";
import type { Setting } from "./setting";

/** Only what the member does not have yet. */
export interface Extras {
  cards: string[];
  tags: string[];
  fieldValues: { name: string; value: string }[];
  openingBalance: Cents;
}

function planCards(person: Person, { cards }: Holdings, problems: ImportProblem[]): string[] {
  return unique(person.values.cardNumbers?.map(normaliseCode) ?? []).filter((code) => {
    const issued = cards.get(code) ?? [];
    const own = issued.filter(({ memberId }) => memberId === person.id);
    if (!/^[!-~]{4,}$/.test(code)) problems.push(warning(person, "cardNumbers", "unusableCard"));
    else if (own.length > 0) {
      if (own.every(({ isRevoked }) => isRevoked)) problems.push(warning(person, "cardNumbers", "cardStaysRevoked"));
    } else if (issued.some(({ isRevoked }) => !isRevoked)) problems.push(error(person, "cardNumbers", "cardTaken"));
    else return true;
    return false;
  });
}

function planTags(person: Person, { labels }: Holdings, problems: ImportProblem[]): string[] {
  const held = new Set(labels.get(person.id)?.tags.map(nameKey));
  return (person.values.tags ?? []).flatMap((given) => {
    const { data: name } = tagName.safeParse(given);
    if (!name) problems.push(error(person, "tags", "unusableName"));
    return name && !held.has(nameKey(name)) && held.add(nameKey(name)) ? name : [];
  });
}

function planValues(
  person: Person,
  { labels }: Holdings,
  { fields }: Setting,
  problems: ImportProblem[],
): Extras["fieldValues"] {
  return Object.entries(person.custom).flatMap(([column, text]) => {
    const field = fields.get(nameKey(column));
    const name = field?.name ?? fieldName.safeParse(column).data;
    const checked: CheckedValue = name
      ? checkFieldValue(field ?? { name, type: "TEXT", options: [] }, text)
      : { problem: { key: "imports.problems.unusableName" } as const };
    if (checked.problem) {
      problems.push({
        ...problemAt("ERROR", person, null, checked.problem),
        column,
        value: text.slice(0, 200).toWellFormed(),
      });
      return [];
    }
    const { value } = checked;
    return name && value !== null && value !== labels.get(person.id)?.values.get(field?.id ?? 0) ? { name, value } : [];
  });
}

/** Once a member has any transaction, the books here know their balance. */
function planBalance(person: Person, { balances }: Holdings, problems: ImportProblem[]): Cents {
  const given = person.values.openingBalanceCents;
  const present = balances.get(person.id);
  if (given === undefined || present === undefined) return given ?? 0;
  if (given !== present)
    problems.push(warning(person, "openingBalanceCents", "balanceStays", { balance: toEuros(present) }));
  return 0;
}

export function planExtras(person: Person, holdings: Holdings, setting: Setting, problems: ImportProblem[]): Extras {
  return {
    cards: planCards(person, holdings, problems),
    tags: planTags(person, holdings, problems),
    fieldValues: planValues(person, holdings, setting, problems),
    openingBalance: planBalance(person, holdings, problems),
  };
}

import { knownMeaning } from "./known-headers";
import { REPEATABLE_TARGETS, type ColumnMapping, type Mapping, type Target } from "./schemas";
import { folded } from "./words";

/** The entry for each header. One that is spelt exactly so comes before one that only reads alike. */
export function entriesFor(headers: readonly string[], mapping: Mapping): (ColumnMapping | undefined)[] {
  const exact = new Map(mapping.map((entry) => [entry.column, entry]));
  const alike = new Map(
    mapping.filter(({ column }) => !headers.includes(column)).map((entry) => [folded(entry.column), entry]),
  );
  return headers.map((header) => {
    if (exact.has(header)) return exact.get(header);
    const entry = alike.get(folded(header));
    alike.delete(folded(header));
    return entry;
  });
}

/** Where a column goes whose target another one has taken. */
const SECOND_CHOICE: Partial<Record<Target, Target>> = { memberNumber: "sourceKey", phone: "mobile" };

/** One entry for each header. A saved mapping holds for the headers that it names. */
export function suggestMapping(
  headers: readonly string[],
  { saved = [], customFields = [] }: { saved?: Mapping; customFields?: readonly string[] } = {},
): Mapping {
  const chosen = entriesFor(headers, saved);
  const meanings = headers.map((header, index) => chosen[index] ?? knownMeaning(header));
  const has = (target: Target): boolean => meanings.some((meaning) => meaning?.target === target);
  const taken = new Set(chosen.map((entry) => entry?.target));
  const isFree = (target: Target): boolean => REPEATABLE_TARGETS.includes(target) || !taken.has(target);

  return headers.map((column, index) => {
    const meaning = meanings[index];
    if (meaning && chosen[index]) return { ...meaning, column };
    const isSurname = folded(column) === "name" && has("firstName") && !has("lastName");
    // Further right, "Nr." is more likely the house number.
    const isNumber = index === 0 && ["nr", "nummer", "no"].includes(folded(column)) && !has("memberNumber");
    const first = isSurname ? "lastName" : isNumber ? "memberNumber" : meaning?.target;
    const target = first && [first, SECOND_CHOICE[first]].find((choice) => choice && isFree(choice));
    if (target) {
      taken.add(target);
      return { ...meaning, column, target };
    }
    const name = customFields.find((field) => folded(field) === folded(column));
    return name ? { column, target: "custom", name } : { column, target: "ignore" };
  });
}

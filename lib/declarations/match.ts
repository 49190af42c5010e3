// Whom and what a declaration means, as pure functions of what was typed and what is on file.
import type { IsoDate } from "@/lib/core/dates";
import { FACTS, type Declared, type MatchFact } from "./schemas";

/** Müller, Mueller and MULLER are one word, as in member search. */
export function wordsOf(text: string | null): string[] {
  const plain = (text ?? "").toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("ß", "ss");
  return plain.replace(/([aou])e+/g, "$1").match(/[\p{L}\d]+/gu) ?? [];
}

const SAYS_NOTHING = wordsOf(
  "mein meine meinen der die das den vertrag verträge mitgliedschaft mitgliedschaften abo tarif nr nummer " +
    "vertragsnummer my the contract contracts membership memberships plan no number",
);
const SAYS_ALL = ["alle", "alles", "all"];

/** The words of the contract's description that tell one contract from another. */
function tellingWords({ contract }: Pick<Declared, "contract">): string[] {
  return wordsOf(contract).filter((word) => !SAYS_NOTHING.includes(word));
}

/** The description's number, if it has just one. */
export function contractNumberIn(declared: Declared): number | null {
  const numbers = tellingWords(declared).filter((word) => /^\d{1,9}$/.test(word));
  return numbers.length === 1 ? Number(numbers[0]) : null;
}

export interface HeldContract {
  id: number;
  number: number;
  templateName: string;
}

export interface OnFile {
  name: string;
  memberNumber: string;
  dateOfBirth: IsoDate | null;
  addresses: string[];
  contracts: HeldContract[];
}

export interface Comparison {
  agrees: MatchFact[];
  contradicts: MatchFact[];
}

/** Another e-mail address contradicts nothing, since people have several. */
function compare(declared: Declared, person: OnFile): Comparison {
  const number = contractNumberIn(declared);
  const isPartOfPlanName = person.contracts.some(({ templateName }) => wordsOf(templateName).includes(String(number)));
  const verdicts: Record<MatchFact, boolean | null> = {
    name: wordsOf(declared.name).sort().join() === wordsOf(person.name).sort().join(),
    email: person.addresses.includes(declared.email) || null,
    memberNumber: declared.memberNumber
      ? declared.memberNumber.toLowerCase() === person.memberNumber.toLowerCase()
      : null,
    dateOfBirth: declared.dateOfBirth && person.dateOfBirth ? declared.dateOfBirth === person.dateOfBirth : null,
    contractNumber: number === null || isPartOfPlanName ? null : person.contracts.some((c) => c.number === number),
  };
  return {
    agrees: FACTS.filter((fact) => verdicts[fact] === true),
    contradicts: FACTS.filter((fact) => verdicts[fact] === false),
  };
}

/** A fact agrees if it fits the member or a record that was merged into them, such as a former name or number. */
export function compareWithFormer(declared: Declared, person: OnFile, former: readonly Partial<OnFile>[]): Comparison {
  const all = [{}, ...former].map((record) => compare(declared, { ...person, ...record }));
  const agrees = FACTS.filter((fact) => all.some((each) => each.agrees.includes(fact)));
  return { agrees, contradicts: compare(declared, person).contradicts.filter((fact) => !agrees.includes(fact)) };
}

/** The only one whose name and a second fact agree, unless anything speaks against them or for a namesake. */
export function surelyMeant<Person extends Comparison>(people: readonly Person[]): Person | null {
  const namesakes = people.filter(({ agrees }) => agrees.includes("name"));
  const [person, ...others] = namesakes.filter(({ agrees, contradicts }) => agrees.length > 1 && !contradicts.length);
  if (!person || others.length > 0) return null;
  return namesakes.every(({ agrees }) => agrees.every((fact) => person.agrees.includes(fact))) ? person : null;
}

/**
 * Empty when in doubt. Every telling word must fit, so that "my daughter's Fitness" is not taken for one's own.
 * Somebody with dependants may mean theirs, and so has to name the contract.
 */
export function contractsMeant<Contract extends HeldContract>(
  declared: Declared,
  contracts: readonly Contract[],
  hasDependants: boolean,
): Contract[] {
  const words = tellingWords(declared);
  const isUnnamed = words.every((word) => SAYS_ALL.includes(word));
  if (isUnnamed && hasDependants) return [];
  if (isUnnamed && (declared.allContracts || words.length > 0)) return [...contracts];
  const fitting = contracts.filter(({ number, templateName }) =>
    words.every((word) => word === String(number) || wordsOf(templateName).includes(word)),
  );
  if (declared.allContracts) return fitting.length === contracts.length ? fitting : [];
  return fitting.length === 1 ? fitting : [];
}

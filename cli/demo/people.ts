import { composeIBAN } from "ibantools";
import { addDays, addMonths, type IsoDate } from "@/lib/core/dates";
import { FROM_ELSEWHERE, GERMAN, GERMAN_CHILDREN, STREETS, type NameGroup } from "./names";
import type { Random } from "./random";

export interface Address {
  street: string;
  postCode: string;
  city: string;
}

export interface Person extends Address {
  firstName: string;
  lastName: string;
  gender: "FEMALE" | "MALE";
  dateOfBirth: IsoDate;
  email: string;
  phone: string;
}

/** The head pays for everyone, is the children's guardian and gets the household's mail. */
export interface Household {
  head: Person;
  partner: Person | null;
  children: Person[];
}

export const CITY = "Frankfurt am Main";
const POST_CODES = ["60316", "60318", "60320", "60385", "60389", "60431", "60433", "60435"];
const BANK_CODES = ["50050201", "50050201", "50190000", "50040000", "50010517", "12030000", "50010060", "43060967"];
/** The Federal Network Agency keeps these numbers free for films. */
const UNASSIGNED_PHONES = "069 90009";
const SPELLED_OUT: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ß: "ss", ı: "i", ł: "l" };

export function inventIban(random: Random): string {
  const bban = random.pick(BANK_CODES) + String(random.between(1_000_000_000, 4_000_000_000));
  return composeIBAN({ countryCode: "DE", bban }) as string;
}

export function inventAddress(random: Random): Address {
  return { street: `${random.pick(STREETS)} ${random.between(1, 89)}`, postCode: random.pick(POST_CODES), city: CITY };
}

function emailOf({ firstName, lastName }: Pick<Person, "firstName" | "lastName">): string {
  const name = `${firstName}.${lastName}`.toLowerCase().replace(/[äöüßıł]/g, (letter) => SPELLED_OUT[letter] ?? letter);
  return `${name.normalize("NFD").replace(/[^a-z.-]/g, "")}@example.org`;
}

export function bornAged(random: Random, day: IsoDate, minAge: number, maxAge: number): IsoDate {
  return addDays(addMonths(day, -12 * random.between(minAge, maxAge)), -random.between(1, 300));
}

/** Invents households whose heads all have different names. */
export class Town {
  private readonly emails = new Set<string>();

  constructor(private readonly random: Random) {}

  household(day: IsoDate): Household {
    const { random } = this;
    const names = random.chance(0.75) ? GERMAN : random.pick(FROM_ELSEWHERE);
    const childCount = random.chance(0.24) ? random.pick([1, 1, 2, 2, 3]) : 0;
    const head = this.adult(names, childCount > 0 ? bornAged(random, day, 35, 50) : this.adultBirthday(day));

    const taken = [head.firstName];
    const relative = (firstNames: Omit<NameGroup, "lastNames">, dateOfBirth: IsoDate): Person => {
      const gender = random.pick(["FEMALE", "MALE"] as const);
      const firstName = random.pick(firstNames[gender].filter((name) => !taken.includes(name)));
      taken.push(firstName);
      return { ...head, firstName, gender, dateOfBirth };
    };
    const hasPartner = head.dateOfBirth < addMonths(day, -12 * 28) && random.chance(0.14);
    return {
      head,
      partner: hasPartner ? relative(names, addDays(head.dateOfBirth, random.between(-1200, 1200))) : null,
      children: Array.from({ length: childCount }, () =>
        relative(names === GERMAN ? GERMAN_CHILDREN : names, bornAged(random, day, 5, 15)),
      ),
    };
  }

  private adultBirthday(day: IsoDate): IsoDate {
    return this.random.chance(0.75) ? bornAged(this.random, day, 18, 55) : bornAged(this.random, day, 56, 81);
  }

  private adult(names: NameGroup, dateOfBirth: IsoDate): Person {
    const { random } = this;
    const gender = random.pick(["FEMALE", "MALE"] as const);
    const name = { firstName: random.pick(names[gender]), lastName: random.pick(names.lastNames) };
    const email = emailOf(name);
    if (this.emails.has(email)) return this.adult(names, dateOfBirth);
    this.emails.add(email);
    const phone = UNASSIGNED_PHONES + String(random.between(100, 999));
    return { ...name, ...inventAddress(random), gender, dateOfBirth, email, phone };
  }
}

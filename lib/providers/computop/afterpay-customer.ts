import { exactly, freeText, splitStreet, type Fields } from "./formats";
import type { Customer, PayerField } from "./types";

const AFTERPAY_COUNTRIES: readonly string[] = ["AT", "BE", "CH", "DE", "DK", "FI", "NL", "NO", "SE"];

interface Rule {
  field: PayerField;
  name: string;
  requiredIn: string;
  /** Required only when asking which ways to pay there are. */
  forOffers?: true;
}

const RULES: Rule[] = [
  { field: "email", name: "bdEmail", requiredIn: "AT BE CH DE FI NL SE", forOffers: true },
  { field: "street", name: "AddrStreet", requiredIn: "DE DK NL", forOffers: true },
  { field: "streetNumber", name: "AddrStreetNr", requiredIn: "DK NL", forOffers: true },
  { field: "postCode", name: "AddrZip", requiredIn: "DE DK NL NO", forOffers: true },
  { field: "city", name: "AddrCity", requiredIn: "DE DK NL", forOffers: true },
  { field: "dateOfBirth", name: "DateOfBirth", requiredIn: "AT BE CH DK NL" },
  { field: "gender", name: "Salutation", requiredIn: "BE NL" },
  { field: "socialSecurityNumber", name: "SocialSecurityNumber", requiredIn: "FI NO SE" },
];

const SALUTATIONS = { MALE: "Mr", FEMALE: "Mrs", OTHER: null };

export function customerFields(payer: Customer, socialSecurityNumber?: string): Fields {
  const street = splitStreet(payer.street);
  return {
    CustomerID: freeText(payer.memberNumber, 20),
    Salutation: payer.gender && SALUTATIONS[payer.gender],
    FirstName: freeText(payer.firstName, 50),
    LastName: freeText(payer.lastName, 50),
    DateOfBirth: payer.dateOfBirth,
    SocialSecurityNumber: exactly(socialSecurityNumber?.replace(/\s/g, "") ?? null, 16),
    bdEmail: exactly(payer.email, 100),
    AddrStreet: freeText(street.name, 80),
    AddrStreetNr: street.number.slice(0, 50),
    // Denmark and the Netherlands require an addition, which most houses do not have.
    AddrStreetNr2: freeText(street.addition, 10) || (["DK", "NL"].includes(payer.country) ? "-" : null),
    AddrZip: freeText(payer.postCode, 10),
    AddrCity: freeText(payer.city, 100),
    AddrCountryCode: payer.country,
    Language: payer.locale.toUpperCase(),
  };
}

/** Names the country if AfterPay does not serve it. */
export function missingForAfterPay(
  payer: Customer,
  { twoStage = false, socialSecurityNumber }: { twoStage?: boolean; socialSecurityNumber?: string } = {},
): PayerField[] {
  if (!AFTERPAY_COUNTRIES.includes(payer.country)) return ["country"];
  const fields = customerFields(payer, socialSecurityNumber);
  return RULES.filter(({ requiredIn, forOffers }) => requiredIn.includes(payer.country) && (twoStage || !forOffers))
    .filter(({ name }) => !fields[name])
    .map(({ field }) => field);
}

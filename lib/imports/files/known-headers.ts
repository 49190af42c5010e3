import type { BillingCycle } from "@/lib/core/generated/enums";
import { LOCALES } from "@/lib/core/phrases";
import { translator } from "@/lib/core/translate";
import { MAX_LABEL_LENGTH, TARGETS, targetLabel, type ColumnMapping, type Target } from "./schemas";
import { folded, vocabulary } from "./words";

/** Beside each target's own name and its label in both languages. */
const SYNONYMS = vocabulary<Target>({
  memberNumber: `Mitglieds-Nr, Mitgl-Nr, Mitglied Nr, Mitgliednummer, Mitgliedsnr, MitgliedID, Mitglieds-ID, Kundennummer,
    Kunden-Nr, externe Mitgliedsnummer, member no, member id, membership number, membership no, customer number`,
  sourceKey: "id, external id, externe ID, id_adh",
  firstName: "Vornamen, Rufname, given name, forename, prenom_adh",
  lastName: "Familienname, Zuname, surname, family name, nom_adh",
  fullName: "Name, Vorname und Nachname, Name Vorname, Vorname Name, vollständiger Name, Mitglied, member, member name",
  title: "akademischer Titel",
  personType: "Personenart",
  dateOfBirth:
    "Geburtstag, Geb-Datum, Geb-Dat, geb, geboren, geboren am, geb am, birthday, birth date, born, DOB, ddn_adh",
  gender: "sex, m/w, m/w/d",
  companyName: "Firmenname, Unternehmen, Organisation, organization, societe_adh",
  vatId: "USt-ID, Umsatzsteuer-ID, VAT number",
  buyerReference: "Leitweg-ID",
  notes: `Notiz, Bemerkung, Bemerkungen, Anmerkung, Anmerkungen, Kommentar, Vermerk, Vermerk1, Vermerk2, note, comment,
    comments, remarks, info_adh, info_public_adh`,
  email: "Mail, Mailadresse, E-Mail privat, primäre E-Mail, Login E-Mail, email_adh",
  phone:
    "Tel, Tel-Nr, Telefon-Nr, Telefonnummer, Telefon privat, Festnetz, telephone, phone number, home phone, tel_adh",
  mobile: "Handy, Handynummer, Mobil, Mobilnummer, Mobilfunk, Telefon mobil, mobile number, cell, cell phone, gsm_adh",
  workPhone: "Telefon geschäftlich, business phone",
  street: `Straße, Str, Straße Hausnummer, Straße Nr, Straße und Nr, Adresse, Anschrift, address, street address,
    address line 1, address 1, adresse_adh`,
  houseNumber: "Haus-Nr, Hnr, house no, street number",
  addressExtra: "Adressierungszusatz, c/o, address 2",
  postCode: "PLZ, postal code, zip, zip code, cp_adh",
  city: "Wohnort, Stadt, town, ville_adh",
  postCodeAndCity: "PLZ Ort, PLZ und Ort",
  country: "Staat, Länderkürzel, country code, pays_adh",
  status: "Mitgliedsstatus, Mitgliederstatus, member status",
  joinDate: `Eintrittsdatum, Eintritt am, eingetreten, Beitritt, Beitrittsdatum, Mitglied seit, Aufnahmedatum, joined,
    date joined, member since, entry date, date_crea_adh`,
  exitDate: "Austrittsdatum, Austritt am, ausgetreten am, Mitglied bis, left, leaving date",
  diedOn: "Sterbedatum, Todestag, verstorben am",
  payer: "Zahler, zahlerid, Zahler-Nr, Beitragszahler, payer id, payer number, payer member number",
  guardian: "Gesetzliche Vertretung, gesetzlicher Vertreter, Erziehungsberechtigter, guardian id, guardian number",
  tags: "Schlagwörter, Schlagworte, Schlagwort, Merkmale, Eigenschaften, labels",
  cardNumbers: "Kartennummer, Karten-Nr, Karte, Ausweisnummer, Chipnummer, Chip, RFID, card, card number, card no",
  contractKey: "Vertrags-Nr, contract no, contract id",
  planName: `Tarifname, Beitragsart, Beitragsart_1, Beitragsgruppe, Beitragsklasse, Mitgliedschaft, Vertragsart,
    membership, membership type, membership plan, tariff, contract type`,
  priceCents: "Beitrag_1, Mitgliedsbeitrag, Beitragshöhe, Betrag, Preis, fee, membership fee, amount",
  vatRate: "USt, MwSt, USt-Satz, MwSt-Satz, Steuersatz, VAT",
  billingCycle: `Zahlungsrhytmus, Zahlungsrythmus, Zahlungsrytmus, Zahlrhythmus, Rhythmus, Zahlweise, Zahlungsweise,
    Zahlungsintervall, Intervall, Turnus, cycle, billing interval, interval, payment frequency, frequency`,
  contractStart: "Vertragsstart, Beginn, Startdatum, start, start date, contract start date",
  minimumTermEnd: "Mindestlaufzeit bis, Mindestlaufzeit Ende, minimum term until",
  cancelledOn: "Kündigung, Kündigungsdatum, Kündigungseingang, cancellation date, canceled on",
  contractEnd: "Ende, Enddatum, gekündigt zum, Kündigung zum, end, end date, contract end date",
  // Not "paid until": what was billed and is still open would be charged again, beside the opening balance.
  billedUntil: "berechnet bis, abgerechnet bis zum, billed through, billed to, invoiced until",
  paymentMethod: "Zahlart, Zahlungsweg, Zahlungsmethode, payment type",
  accountHolder: "Kontoinhaberin, Kontoinhaber/in, account owner, account name",
  iban: "IBAN_Nr, IBAN-Nummer",
  bic: "SWIFT, BIC/SWIFT, SWIFT-BIC, SWIFT code",
  mandateReference:
    "Mandatsref, Mandatsnummer, Mandats-ID, SEPA-Mandatsreferenz, Sepa_Mandats_Ref, mandate id, mandate ref",
  mandateSignedOn: `Mandatsdatum, Mandat_Datum, Mandat vom, Datum des Mandats, Unterschriftsdatum, Sepa_Datum_Mandats_Ref,
    mandate date, mandate sign date, mandate signature date, mandate signed, signature date`,
  mandateLastUsedOn: "letzte Lastschrift, letzter Einzug, letzte Nutzung, mandate last used, last used, last debit",
  mandateType: "Mandatstyp, Lastschriftart",
  creditorId: "Gläubiger-Identifikationsnummer, creditor identifier",
  openingBalanceCents: `Saldo, Anfangssaldo, Eröffnungssaldo, offener Betrag, offene Posten, Rückstand, balance,
    outstanding, outstanding balance, amount due, arrears`,
  accountNumber: "Kontonummer, Konto-Nr, Kto-Nr",
  bankCode: "Bankleitzahl, BLZ, sort code",
  // Columns of the built-in layouts that have no field here.
  custom: `Mandat_Version, Zahlungstermin, adresstyp, alternativer_zahlerid, Sepa_kz_ausfuehrung, prof_adh, pseudo_adh,
    login_adh, id_statut, Webseite, Benutzername`,
});

/** Headers of a fee that say what time it is for. */
const FEE_PERIODS = vocabulary({
  ANNUAL: "Jahresbeitrag, Beitrag pro Jahr, Beitrag/Jahr, Beitrag jährlich, annual fee, yearly fee, fee per year",
  SEMI_ANNUAL: "Halbjahresbeitrag, Beitrag pro Halbjahr",
  QUARTERLY: "Quartalsbeitrag, Vierteljahresbeitrag, Beitrag pro Quartal, quarterly fee",
  MONTHLY: "Monatsbeitrag, Beitrag pro Monat, Beitrag/Monat, Beitrag monatlich, monthly fee, fee per month",
});

const DEPARTMENTS = vocabulary({
  tags: "Abteilung, Abteilungen, Sparte, Sparten, Sportart, Sportarten, department, departments",
});

const HEADERS = new Map([
  ...TARGETS.filter((target) => !["custom", "tag", "ignore"].includes(target)).flatMap((target) => {
    // A column that is really called priceCents would hold cents, and is left to a person.
    // So is a bare "discount", which may be a percentage or an amount.
    const own = target === "discountCents" ? [] : [target.replace(/Cents$/, "")];
    const names = [...own, ...LOCALES.map((locale) => translator(locale)(targetLabel(target)))];
    return names.map((name) => [folded(name), target] as const);
  }),
  ...SYNONYMS,
  ...DEPARTMENTS,
  ...[...FEE_PERIODS.keys()].map((header) => [header, "priceCents"] as const),
]);

const PREFIXES: [RegExp, Target][] = [
  [/^(?:zusatzfeld_|(?:feld|field): )(.+)/i, "custom"],
  [/^eigenschaft_(.+)/i, "tag"],
  [/^sekund(?:ae|ä)r_(.+)/i, "secondaryPlan"],
];

const REMARK = /\s*(\((€|EUR|Euro|%|optional|Pflicht\w*|[TDMJY./-]{8,10})\)|in (€|EUR|Euro|%)|€|\bEUR)$/i;

export function knownMeaning(header: string): Omit<ColumnMapping, "column"> | null {
  for (const [prefix, target] of PREFIXES) {
    const name = prefix.exec(header)?.[1]?.slice(0, MAX_LABEL_LENGTH).trim();
    if (name) return { target, name };
  }
  const target = HEADERS.get(folded(header.replace(REMARK, "")));
  return target ? { target } : null;
}

export function feePeriodOf(header: string): BillingCycle | undefined {
  return FEE_PERIODS.get(folded(header.replace(REMARK, "")));
}

export function namesDepartments(header: string): boolean {
  return DEPARTMENTS.has(folded(header.replace(REMARK, "")));
}

export function isKnownHeader(text: string): boolean {
  return text.length < 100 && knownMeaning(text) !== null;
}

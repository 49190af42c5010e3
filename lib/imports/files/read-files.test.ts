import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { gzipSync, strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { addDays, daysBetween } from "@/lib/core/dates";
import { styled, workbook, type WorkbookCell } from "@/test/support/workbook";
import type { ImportValues } from "../record";
import { previewOf } from "./preview";
import { readTable } from "./read-table";
import { mappingSchema, type ReadOptions } from "./schemas";
import { suggestMapping } from "./suggest-mapping";
import { toRecords } from "./to-records";

const IBAN = "DE89370400440532013000";

function read(file: string | Buffer, options: ReadOptions = {}) {
  const table = readTable(Buffer.from(file), options);
  const mapping = mappingSchema.parse(suggestMapping(table.headers));
  const result = toRecords(table, mapping, { ...options, today: "2026-06-15" });
  const said = result.problems.map(({ severity, message, row, column }) =>
    [severity, message.key.split(".").at(-1), row, column].filter(Boolean).join(" "),
  );
  return { ...result, table, said, values: result.records.map(({ values }) => values) };
}

const column = (header: string, cells: string[], options?: ReadOptions) =>
  read([`Nachname;${header}`, ...cells.map((cell) => `Muster;${cell}`)].join("\n"), options);

describe("values", () => {
  test.each<[string, string[], keyof ImportValues, unknown[], ReadOptions?]>([
    [
      "Geburtsdatum",
      [
        "15.05.1990",
        "1990-05-15",
        "33008",
        "15.5.90",
        "15. Mai 1990",
        "May 15, 1990",
        "15-May-90",
        "19900515",
        "15051990",
        "1990-05-15 00:00:00",
      ],
      "dateOfBirth",
      Array(10).fill("1990-05-15"),
    ],
    [
      "Geburtsdatum",
      ["01.01.40", "01.01.10", "00.00.0000", "-"],
      "dateOfBirth",
      ["1940-01-01", "2010-01-01", undefined, undefined],
    ],
    ["Vertragsende", ["31.12.28", "31.12.9999"], "contractEnd", ["2028-12-31", undefined]],
    ["Eintritt", ["01/02/2024", "13/02/2024"], "joinDate", ["2024-02-01", "2024-02-13"]],
    ["Eintritt", ["01/02/2024", "02/13/2024"], "joinDate", ["2024-01-02", "2024-02-13"]],
    ["Eintritt", ["01/02/2024"], "joinDate", ["2024-01-02"], { dateOrder: "MONTH_FIRST" }],
    [
      "Beitrag (€)",
      ["1.234,50 €", "1.234", "29,-", "EUR 5", "1 234,5"],
      "priceCents",
      [123450, 123400, 2900, 500, 123450],
    ],
    ["Price", ["1,234.50", "1,234", "29.899999999999", "2.99e+01"], "priceCents", [123450, 123400, 2990, 2990]],
    ["Beitrag", ["1.234"], "priceCents", [123400], { decimalMark: "COMMA" }],
    ["Offener Saldo", ["-12,50", "12,50-", "(12,50)", "−12,50"], "openingBalanceCents", Array(4).fill(-1250)],
    ["MwSt", ["19 %", "5,5", "0"], "vatRate", [1900, 550, 0]],
    ["PLZ", ["01067", "'01067", '="01067"'], "postCode", Array(3).fill("01067")],
    ["Mitgliedsnummer", ["1001.0", "7.0"], "memberNumber", ["1001", "7"]],
    ["Mitgliedsnummer", ["7.0", "7.1", "007"], "memberNumber", ["7.0", "7.1", "007"]],
    ["Telefon", ["+4930123456", "'+4930123456"], "phone", Array(2).fill("+4930123456")],
    [
      "Vorname",
      ["'=1+1", "''t Hart", '"Max" Emil', '"a;""b"""', "Null"],
      "firstName",
      ["=1+1", "'t Hart", '"Max" Emil', 'a;"b"', "Null"],
    ],
    ["Land", ["Deutschland", "D", "austria", "Suisse", "UK"], "country", ["DE", "DE", "AT", "CH", "GB"]],
    ["IBAN", ["de89 3704 0044 0532 0130 00"], "iban", [IBAN]],
    ["Tags", ["Vorstand, Tennis|Vorstand"], "tags", [["Vorstand", "Tennis"]]],
    ["Tags", ["Turnen/Tennis"], "tags", [["Turnen/Tennis"]]],
    [
      "Abteilung",
      ["Turnen/Tennis", "Judo / Ski, Judo"],
      "tags",
      [
        ["Turnen", "Tennis"],
        ["Judo", "Ski"],
      ],
    ],
    ["Sparte", ["Fußball U11/U12", "Volleyball m/w"], "tags", [["Fußball U11/U12"], ["Volleyball m/w"]]],
    ["Anrede", ["Herr", "Frau", "Familie"], "gender", ["MALE", "FEMALE", undefined]],
  ])("%s: %j", (header, cells, field, expected, options) => {
    const { values, said } = column(header, cells, options);
    expect(said).toEqual([]);
    expect(values.map((row) => row[field])).toEqual(expected);
  });

  test.each([
    ["Geburtsdatum", "31.02.1990", "ERROR noSuchDate"],
    ["Geburtsdatum", "1990", "ERROR date"],
    ["Geburtsdatum", "01/02/2024", "ERROR dateOrder"],
    ["Geburtsdatum", "15-05-10", "ERROR dateOrder"],
    ["Geburtsdatum", "15.05.24", "WARNING century"],
    ["Geburtsdatum", "1990-05-14T22:00:00Z", "WARNING timeZone"],
    ["Vertragsende", "31.12.99", "WARNING century"],
    ["Beitrag", "1.234", "ERROR decimalMark"],
    ["Beitrag", "0,125", "ERROR tooManyDecimals"],
    ["Beitrag", "20 CHF", "ERROR amount"],
    ["Beitrag", "-5", "ERROR negativePrice"],
    ["Beitrag", "n/a", "WARNING noPrice"],
    ["MwSt", "0,19", "ERROR vatRate"],
    ["PLZ", "1067", "WARNING postCodeZero"],
    ["Telefon", "1761234567", "WARNING phoneZero"],
    ["Telefon", "4,91761E+12", "ERROR rounded"],
    ["Zahlungsart", "1", "ERROR paymentMethod"],
    ["Zahlweise", "12", "ERROR billingCycle"],
    ["E-Mail", "max(at)example.org", "ERROR email"],
    ["Ort", "#NV", "ERROR formula"],
    ["Ort", "KÃ¶ln", "WARNING garbled"],
    ["Ort", "K\0ln", "ERROR controlCharacter"],
    ["Vorname", "x".repeat(101), "ERROR tooLong"],
    ["Mandatsreferenz", "Mü_1", "ERROR mandateReference"],
    ["Gläubiger-ID", "DE99ZZZ0", "ERROR creditorId"],
  ])("%s: %j gives %s, with row, column and value", (header, cell, expected) => {
    const { said, problems, records } = column(header, [cell]);
    expect(said).toEqual([`${expected} 2 ${header}`]);
    expect(problems[0]!.value).toBe(cell.replace("\0", " "));
    expect(records).toHaveLength(expected.startsWith("ERROR") ? 0 : 1);
  });

  test("a column that proves nothing follows the file's other columns, unless they disagree", () => {
    const file = "Surname,Born,Joined\nA,05/15/1990,01/02/2024";
    expect(read(file).values[0]!.joinDate).toBe("2024-01-02");
    expect(read(`${file}\nB,15/05/1990,`).said).toEqual(["ERROR dateOrder 2 Joined"]);
  });

  test("no IBAN reaches a problem, a preview or a custom field, in whichever column it stands", () => {
    const { problems, table, rejected } = read(`Nachname;IBAN;Eintritt;zusatzfeld_Alt\nA;${IBAN}1;${IBAN};${IBAN}`);
    expect(problems.map(({ value }) => value?.slice(0, 6))).toEqual(Array(3).fill("DE89**"));
    expect(JSON.stringify([problems, previewOf(table), rejected])).not.toContain("0532");
  });

  test("helper columns are worked into fields, and what finds no field is kept", () => {
    const { records, said } = read(
      "Name;Titel;Str.;Haus-Nr;PLZ Ort;Telefon;Handy;Status\nWeiß, Zoë;Dr.;Markt;2a;01067 Dresden;0351 1;0170 2;passiv\n" +
        "Ute von der Aue;;;;;;0170 3;\nAnna Lena Roth;;;;;;;",
    );
    expect(records).toMatchObject([
      {
        values: {
          firstName: "Zoë",
          lastName: "Weiß",
          street: "Markt 2a",
          postCode: "01067",
          city: "Dresden",
          phone: "0351 1",
          tags: ["passiv"],
        },
        custom: { Titel: "Dr.", Handy: "0170 2" },
      },
      { values: { firstName: "Ute", lastName: "von der Aue", phone: "0170 3" } },
      { values: { firstName: "Anna Lena", lastName: "Roth" } },
    ]);
    expect(said).toEqual(["WARNING nameSplit 4 Name"]);
  });
});

describe("tables", () => {
  test.each<[string, string[], number[]]>([
    ['Liste 2026\n\nVorname;Nachname;Notiz\nA;B;"x\ny"\n;;\nC;D;', [], [4, 6]],
    ["sep=,\r\nVorname,Nachname\rA,B\r", [], [2]],
    ["Vorname,Nachname,Beitrag\nA,B,29,90\nC,D,5\nE,F,5", ["ERROR tooManyCells 2"], [3, 4]],
    ["Vorname;Nachname;Ort\nA;B;C\nD;E;F\nG;H", ["WARNING otherCellCount 4"], [2, 3, 4]],
    ['Vorname;Nachname;Notiz\nA;B;"x\nC;D;y\nE;F;19"\nG;H;', ["ERROR openQuote 2"], [3]],
    ["Vorname;Nachname\nA;B\nVorname;Nachname\nC;D", ["WARNING repeatedHeader 3"], [2, 4]],
    ["A;B;C\nVorname;Nachname;Ort\nD;E;F", ["WARNING aboveHeader 1"], [3]],
    ["Nachname;Ort;Ort;;Leer\nA;B;C;D;", ["WARNING unusedColumn Ort (2)", "WARNING unusedColumn [D]"], [2]],
    ["Nachname;Saldo\nA;5", ["WARNING balanceSign Saldo"], [2]],
    ["Nachname;Mitgliedsnummer\nA;1.001", ["WARNING groupedDigits Mitgliedsnummer"], [2]],
  ])("%j", (file, expected, rows) => {
    const { said, records } = read(file);
    expect([said, records.map(({ row }) => row)]).toEqual([expected, rows]);
  });

  test("a list without a header keeps its first member, and a saved mapping wins over the headers", () => {
    const { table, said } = read("Max;Muster;max@example.org\nEva;Probe;eva@example.org");
    expect([table.headers, table.rows.length, said[0]]).toEqual([["[A]", "[B]", "[C]"], 2, "ERROR noNameColumn"]);
    const saved = [{ column: "FAM", target: "lastName" as const }];
    expect(suggestMapping(["Fam", "Nachname", "trikot"], { saved, customFields: ["Trikot"] })).toEqual([
      { column: "Fam", target: "lastName" },
      { column: "Nachname", target: "ignore" },
      { column: "trikot", target: "custom", name: "Trikot" },
    ]);
    expect(mappingSchema.safeParse([...saved, { column: "x", target: "lastName" }]).success).toBe(false);
  });

  test.each([
    ["macintosh", "Müller"],
    ["macintosh", "Böhm"],
    ["cp850", "Müller"],
    ["windows-1250", "Wałęsa"],
    ["windows-1254", "Yılmaz"],
    ["windows-1251", "Иванов"],
  ] as const)("%s (%s) is asked for, never read as something else", (encoding, lastName) => {
    const file = iconv.encode(`Vorname;Nachname\nA;${lastName}`, encoding);
    expect(read(file)).toMatchObject({ said: ["ERROR codePage"], records: [] });
    expect(read(file, { encoding }).values).toEqual([{ firstName: "A", lastName }]);
  });

  test.each([false, true])("a workbook (1904: %s) is read as it is shown", (date1904) => {
    const serial = date1904 ? 31546 : 33008;
    const inline = {
      attributes: 't="inlineStr"',
      xml: "<is><r><t>Mü</t></r><r><t>ller</t></r><rPh><t>x</t></rPh></is>",
    };
    const sheet: WorkbookCell[][] = [
      ["Mitglieder"],
      [],
      ["Nachname", "Geburtstag", "PLZ", "Beitrag", "MwSt", "Karte", "zusatzfeld_Seit"],
      [
        inline,
        styled("date", serial),
        styled("postCode", 1067),
        styled("euros", 29.900000000000002),
        styled("percent", 0.07),
        4711,
        styled("ownDate", serial),
      ],
      [{ attributes: 't="str"', xml: "<f>A1</f><v>Roth</v>" }, serial, 1067, { xml: "<f>1+1</f><v>1234</v>" }],
      ["A", null, null, { xml: "<f>1+1</f>" }, { attributes: 't="e"', xml: "<v>#DIV/0!</v>" }, 1234567890123456],
    ];
    const file = workbook({ Hinweise: [["Bitte ausfüllen"]], Liste: sheet, Leer: [] }, { date1904 });
    const { records, said, problems } = read(file);
    expect(records).toEqual([
      {
        row: 4,
        values: {
          lastName: "Müller",
          dateOfBirth: "1990-05-15",
          postCode: "01067",
          priceCents: 2990,
          vatRate: 700,
          cardNumbers: ["4711"],
        },
        custom: { Seit: "1990-05-15" },
      },
      {
        row: 5,
        values: { lastName: "Roth", dateOfBirth: "1990-05-15", postCode: "1067", priceCents: 123400 },
        custom: {},
      },
    ]);
    expect(said).toEqual([
      "WARNING otherSheets",
      "WARNING postCodeZero 5 PLZ",
      "ERROR formula 6 Beitrag",
      "ERROR formula 6 MwSt",
      "ERROR rounded 6 Karte",
    ]);
    expect(problems[0]!.message.values).toEqual({ sheet: "Liste", others: "Hinweise" });
    expect(() => read(file, { sheet: "Alt" })).toThrow("noSuchSheet");
  });

  const zipOf = (name: string) => Buffer.from(zipSync({ [name]: strToU8("x") }));
  const withSheet = (xml: string) => workbook({ A: [] }, { parts: { "xl/worksheets/sheet0.xml": xml } });

  test.each<[string, () => string | Buffer]>([
    ["oldExcel", () => Buffer.from("d0cf11e0a1b11ae1", "hex")],
    ["pdf", () => "%PDF-1.7"],
    ["image", () => Buffer.from("89504e470d0a", "hex")],
    ["archive", () => zipOf("members.csv")],
    ["archive", () => Buffer.from(gzipSync(strToU8("a;b")))],
    ["otherSpreadsheet", () => zipOf("content.xml")],
    ["word", () => zipOf("word/document.xml")],
    ["markup", () => "<html><table>"],
    ["otherText", () => '[{"name": "A"}]'],
    ["notText", () => Buffer.from([7, 1, 2, 3, 4, 5, 6, 200])],
    ["noRows", () => "\n\n"],
    ["noRows", () => "Vorname;Nachname\n"],
    ["damaged", () => workbook({ A: [["Nachname"], ["A"]] }).subarray(0, 400)],
    ["damaged", () => withSheet("<worksheet><sheetData>")],
    ["damaged", () => withSheet('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')],
    ["unpacksTooLarge", () => withSheet(`<a>${" ".repeat(20_000_000)}</a>`)],
    ["tooManyColumns", () => withSheet('<a><row><c r="XFD1"><v>1</v></c></row></a>')],
    ["tooManyRows", () => `Nachname\n${"A\n".repeat(200_001)}`],
    ["tooBig", () => Buffer.alloc(50 * 1024 * 1024 + 1)],
  ])("refuses by name: %s", (name, file) => {
    expect(() => read(file())).toThrow(`importFiles.errors.${name},`);
  });

  test("takes exactly 200,000 rows", () => {
    expect(readTable(Buffer.from(`Nachname\n${"A\n".repeat(200_000)}`)).rows).toHaveLength(200_000);
  });
});

describe("layouts", () => {
  const inLayout = (row: Record<string, string>, options?: ReadOptions) =>
    read(iconv.encode(`${Object.keys(row).join(";")}\r\n${Object.values(row).join(";")}\r\n`, "latin1"), options);

  const jverein = {
    ...{ Mitglieds_Nr: "22", Personenart: "n", Anrede: "Frau", Titel: "Dr.", Nachname: "Größe", Vorname: "Eva" },
    ...{
      Adressierungszusatz: "Hinterhaus",
      Strasse: "Weg 1",
      Plz: "01067",
      Ort: "Dresden",
      Staat: "",
      Geburtsdatum: "01/02/90",
    },
    ...{ Sterbetag: "", Geschlecht: "w", BIC: "COBADEFFXXX", IBAN, Bankleitzahl: "37040044", Kontonummer: "532013000" },
    ...{ Mandat_Datum: "01.03.14", Mandat_Version: "1", Zahlungsart: "l", Zahlungsrhytmus: "3", Zahlungstermin: "" },
    ...{
      Kontoinhaber: "Eva Größe",
      Telefon_privat: "",
      Telefon_dienstlich: "0351 2",
      Handy: "0170 1",
      Email: "eva@example.org",
    },
    ...{
      Eintritt: "01.01.2010",
      Beitragsart_1: "Erwachsene",
      Beitrag_1: "22,00",
      individuellerbeitrag: "",
      Austritt: "31.12.2026",
    },
    ...{ Kuendigung: "01.06.2026", Vermerk1: "eins", Vermerk2: "zwei" },
  };

  test("JVerein", () => {
    const { records, said, table } = inLayout(jverein);
    expect([table.detected.layout, said]).toEqual(["JVEREIN", ["WARNING priceBasis Beitrag_1"]]);
    expect(records[0]!.custom).toEqual({ Titel: "Dr.", Mandat_Version: "1", Telefon_dienstlich: "0351 2" });
    expect(records[0]!.values).toEqual({
      ...{ memberNumber: "22", firstName: "Eva", lastName: "Größe", gender: "FEMALE", dateOfBirth: "1990-02-01" },
      ...{ street: "Weg 1, Hinterhaus", postCode: "01067", city: "Dresden", phone: "0170 1", email: "eva@example.org" },
      ...{
        iban: IBAN,
        bic: "COBADEFFXXX",
        accountHolder: "Eva Größe",
        mandateSignedOn: "2014-03-01",
        notes: "eins\nzwei",
      },
      ...{ paymentMethod: "DIRECT_DEBIT", billingCycle: "QUARTERLY", planName: "Erwachsene", priceCents: 2200 },
      ...{ joinDate: "2010-01-01", exitDate: "2026-12-31", cancelledOn: "2026-06-01" },
    });
    const other = inLayout(
      { ...jverein, IBAN: "", individuellerbeitrag: "10,00", Sterbetag: "02.02.2026" },
      { priceBasis: "MONTH" },
    );
    expect(other.said).toEqual(["WARNING accountWithoutIban 2 Kontonummer"]);
    expect(other.values).toMatchObject([{ priceCents: 3000, exitDate: "2026-02-02", status: "INACTIVE" }]);
  });

  test.each<[string, Record<string, string>, ImportValues, Record<string, string>, string[]]>([
    [
      "OPEN_JVEREIN",
      {
        id: "5",
        vorname: "Eva",
        name: "Roth",
        geschlecht: "o",
        beitragsgruppe: "Voll",
        zahlungsweg: "2",
        zahlungsrhythmus: "12",
        externemitgliedsnummer: "A5",
        zahlerid: "4",
        eigenschaft_Tennis: "ja",
        eigenschaft_Golf: "nein",
        eigenschaft_Amt: "Kasse",
        zusatzfeld_Trikot: "M",
        sekundaer_Sauna: "x",
      },
      {
        sourceKey: "5",
        firstName: "Eva",
        lastName: "Roth",
        planName: "Voll",
        paymentMethod: "BANK_TRANSFER",
        billingCycle: "ANNUAL",
        memberNumber: "A5",
        payer: "4",
        tags: ["Tennis", "Amt: Kasse"],
        notes: "sekundaer_Sauna: x",
      },
      { Trikot: "M" },
      ["WARNING secondaryPlan 2 sekundaer_Sauna"],
    ],
    [
      "SPG_VEREIN",
      {
        MitgliedID: "9",
        Nachname: "Roth",
        IBAN_Nr: IBAN,
        Zahlart: "Lastschrift",
        Sepa_Mandats_Ref: "M-9",
        Sepa_kz_ausfuehrung: "f",
        Sepa_Datum_Mandats_Ref: "01.02.2020",
      },
      {
        memberNumber: "9",
        lastName: "Roth",
        iban: IBAN,
        paymentMethod: "DIRECT_DEBIT",
        mandateReference: "M-9",
        mandateSignedOn: "2020-02-01",
      },
      { Sepa_kz_ausfuehrung: "f" },
      [],
    ],
    [
      "GALETTE",
      {
        nom_adh: "Roux",
        prenom_adh: "Léa",
        ddn_adh: "01/02/1990",
        cp_adh: "75001",
        pays_adh: "Allemagne",
        gsm_adh: "06 1",
        prof_adh: "Juge",
        date_crea_adh: "2020-01-01",
        info_adh: "x",
      },
      {
        lastName: "Roux",
        firstName: "Léa",
        dateOfBirth: "1990-02-01",
        postCode: "75001",
        country: "DE",
        phone: "06 1",
        joinDate: "2020-01-01",
        notes: "x",
      },
      { prof_adh: "Juge" },
      [],
    ],
    [
      "ADMIDIO",
      {
        Nachname: "Roth",
        Straße: "Weg 1",
        Handy: "0170 1",
        Geburtstag: "15.05.1990",
        Geschlecht: "männlich",
        Webseite: "example.org",
      },
      { lastName: "Roth", street: "Weg 1", phone: "0170 1", dateOfBirth: "1990-05-15", gender: "MALE" },
      { Webseite: "example.org" },
      [],
    ],
    [
      "EASY_VEREIN",
      { Firma: "Muster GmbH", Vorname: "", Nachname: "", "Login E-Mail": "info@example.org" },
      { companyName: "Muster GmbH", email: "info@example.org" },
      {},
      [],
    ],
  ])("%s", (layout, row, values, custom, expected) => {
    const { records, said, table } = inLayout(row);
    expect([table.detected.layout, said, records]).toEqual([layout, expected, [{ row: 2, values, custom }]]);
  });
});

test("one member list reads the same in any encoding, separator and spelling", () => {
  const pick = fc.constantFrom;
  const member = fc.record({
    firstName: pick("Jürgen", "Zoë", "Anne-Marie", 'Max "Mo"', "René", "=1+1"),
    lastName: pick("Weiß", "O’Neil", "Müller, geb. Roth", "Ångström", "Groß; Klein"),
    dateOfBirth: fc.nat(30_000).map((days) => addDays("1935-01-01", days)),
    postCode: pick("01067", "50667"),
    priceCents: fc.nat(500_000),
    notes: pick("zwei\nZeilen", "5 € | bar", "a\tb"),
  });
  // Its birthday proves the order of day and month.
  const first = {
    firstName: "Eva",
    lastName: "Süß",
    dateOfBirth: "1990-05-15",
    postCode: "10115",
    priceCents: 123450,
    notes: "x",
  };
  const spelling = fc.record({
    encoding: pick("utf-8", "utf-16le", "utf-16be", "windows-1252", "xlsx"),
    addBOM: fc.boolean(),
    delimiter: pick(";", ",", "\t"),
    lineEnd: pick("\n", "\r\n"),
    quoted: fc.boolean(),
    title: pick<string[][]>([], [["Mitglieder, Stand Juni"]], [["TSV Beispiel", "2026"], [""]]),
    hasGaps: fc.boolean(),
    padding: pick("", " "),
    headers: pick(
      ["Vorname", "Nachname", "Geburtsdatum", "PLZ", "Beitrag", "Bemerkung"],
      ["First name", "Surname", "Date of birth", "ZIP code", "Fee", "Notes"],
      ["first_name", "last_name", "birth_date", "postCode", "price", "comment"],
    ),
    letterCase: pick("toString", "toUpperCase", "toLowerCase"),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
    date: pick("$1$2-$3-$4", "$4.$3.$1$2", "$4.$3.$2", "$4/$3/$1$2", "$3/$4/$1$2", "$1$2-$3-$4T00:00:00", "serial"),
    amount: pick(
      ...["de", "en"].flatMap((locale) => [
        new Intl.NumberFormat(locale, { style: "currency", currency: "EUR" }),
        new Intl.NumberFormat(locale),
        new Intl.NumberFormat(locale, { useGrouping: false }),
      ]),
    ),
  });

  const property = fc.property(fc.array(member, { maxLength: 6 }), spelling, (others, style) => {
    const members = [first, ...others];
    const date = (iso: string) =>
      style.date === "serial"
        ? String(daysBetween("1899-12-30", iso))
        : iso.replace(/(\d\d)(\d\d)-(\d\d)-(\d\d)/, style.date);
    const rows = [
      style.headers.map((header) => header[style.letterCase]()),
      ...members.map((m) => [
        m.firstName,
        m.lastName,
        date(m.dateOfBirth),
        m.postCode,
        style.amount.format(m.priceCents / 100),
        m.notes,
      ]),
    ].map((cells) => style.order.map((at) => style.padding + cells[at]! + style.padding));
    const lines = [...style.title, ...rows.flatMap((cells) => (style.hasGaps ? [cells, ["", ""]] : [cells]))];
    const { delimiter, quoted, encoding } = style;
    const text = stringify(lines, { delimiter, quoted, record_delimiter: style.lineEnd, quoted_match: /\n/ });
    const file =
      encoding === "xlsx" ? workbook({ Liste: lines }) : iconv.encode(text, encoding, { addBOM: style.addBOM });
    const { values, said } = read(file);
    expect([said, values]).toEqual([[], members]);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test("a fee's header says what time it is for, and words for nothing are no errors", () => {
  const { values, said } = read(
    [
      "Nr.;Nachname;Jahresbeitrag (€);Zahlweise;Abteilung;E-Mail;Geburtsdatum",
      "1;Adler;120;;Tennis, Turnen;keine;?",
      "2;Berg;120;vierteljährlich;;;",
    ].join("\n"),
  );
  expect(said).toEqual([]);
  expect(values).toEqual([
    { memberNumber: "1", lastName: "Adler", priceCents: 12000, billingCycle: "ANNUAL", tags: ["Tennis", "Turnen"] },
    { memberNumber: "2", lastName: "Berg", priceCents: 3000, billingCycle: "QUARTERLY" },
  ]);
});

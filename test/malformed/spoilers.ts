import type { JsonSchema } from "@/lib/api/openapi-schemas";

const WRONG_TYPES = [undefined, null, true, "", " ", "text", [], [null], [[1]], {}, { toString: 1, length: 1 }];
const NUMBERS = [0, -1, 0.5, 1e-7, 32_768, 2 ** 31 - 1, 2 ** 31, 2 ** 53, 1e21, Infinity, "1e3", "9".repeat(30)];
const AMOUNTS = [0.01, 999_999.99, 100];
const TEXTS = ["a\0b", "a\ud800", "a\r\nb", "%_\\'\"&|!(:*", "{{ x {% ${", "__proto__", "constructor", "\u202e\u0301"];
const DATES = ["2027-02-30", "0000-00-00", "0001-01-01", "1900-01-01", "2199-12-31", "9999-12-31", "+275760-09-13"];
const TIMES = ["24:00", "2027-13", "9999-12", "0000-01-01T00:00:00Z", "9999-12-31T23:59:59Z", "2027-03-28T02:30:00"];
const EXTREME_TIMES = ["1900-01-01T00:00:00", "2199-12-31T23:59:00", "2027-02-30T25:61:00"];
const LONG = ["x".repeat(7000), Array<number>(1001).fill(1)];
/** None of them names a host, so none can send the product anywhere. */
const FOR_EVERY_FIELD = [WRONG_TYPES, NUMBERS, AMOUNTS, TEXTS, DATES, TIMES, EXTREME_TIMES, LONG].flat(1);

async function spoiltFiles(file: File): Promise<File[]> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const contents = [
    ...["", "\0\0\0\0", "PK\x03\x04", "%PDF-", '<?xml version="1.0"?><Document>', '"a;b\n\0;"', ":20:\n:61:"],
    bytes.slice(0, bytes.length / 2),
    bytes.map((byte, index) => (index > 16 && index % 7 === 0 ? 0 : byte)),
    bytes.map((byte, index) => (index > 16 && index % 7 === 0 ? 255 : byte)),
  ];
  return [
    ...contents.map((content) => new File([content], file.name)),
    ...["a\0b", "..", "😀".repeat(500)].map((name) => new File([bytes], name)),
  ];
}

function spoiltKeys(valid: object): object[] {
  return ["a\0b", "a\ud800", "constructor"].map((key) => ({ ...valid, [key]: Object.values(valid)[0] ?? "x" }));
}

/** What the schema just allows and just forbids. The former is what reaches the database. */
function edgesOf({ minimum, maximum, maxLength, maxItems, enum: options = [] }: JsonSchema, valid: unknown): unknown[] {
  const entry: unknown = Array.isArray(valid) ? valid[0] : undefined;
  return [
    ...options,
    ...(minimum === undefined ? [] : [minimum, minimum - 1]),
    ...(maximum === undefined ? [] : [maximum, maximum + 1]),
    // The last ones grow when their case is changed or they are normalized.
    ...(maxLength ? ["x", "😀", "ß", "İ", "\ufdfa"].map((letter) => letter.repeat(maxLength / letter.length)) : []),
    ...(maxLength ? ["x".repeat(maxLength + 1), `x${"😀".repeat((maxLength - 1) / 2)}`] : []),
    ...(entry === undefined ? [] : [2, Math.min(maxItems ?? 1001, 1001)].map((length) => Array(length).fill(entry))),
  ];
}

/** The values to put in the place of a valid one. */
export async function spoilersFor(forms: JsonSchema[], valid: unknown): Promise<unknown[]> {
  const values = [
    ...FOR_EVERY_FIELD,
    ...forms.flatMap((form) => edgesOf(form, valid)),
    ...(typeof valid === "string" ? [`${valid}\0`, `${valid}\ud800`] : []),
    ...(forms.some(({ type }) => type === "object") ? spoiltKeys(valid as object) : []),
    ...(valid instanceof File ? await spoiltFiles(valid) : []),
  ];
  return [...new Set(values)].filter((value) => value !== valid);
}

export const BROKEN_BODIES: Record<string, string> = {
  "cut off": '{"a": "',
  "a list": "[1]",
  null: "null",
  NUL: "\0",
  "a form": "a=%ff&b=%00",
  "NUL in a key": '{"a\\u0000": 1, "\\ud800": 1}',
  "a prototype": '{"__proto__": {"id": 1}, "constructor": null}',
  "deeply nested": `{"a": ${"[".repeat(20_000)}${"]".repeat(20_000)}}`,
  oversized: `{"a": "${"x".repeat(1024 * 1024)}"}`,
};

export const BROKEN_QUERIES = [
  "%ff=%ff",
  "%00=%00",
  "__proto__=1&constructor=1",
  "entityId=1&entityId=2",
  "format=csv",
];

export const BROKEN_HEADERS: Record<string, string>[] = [
  { "x-entity-id": "99999999999" },
  { "idempotency-key": "ÿ".repeat(255) },
  { "idempotency-key": "x".repeat(256) },
  { "accept-language": "*;q=ÿ,,", "if-none-match": '"', "accept-encoding": ";;" },
  { "content-type": "multipart/form-data; boundary=" },
  { authorization: "Bearer a.b.c" },
  { authorization: "Bearer partner_99999999999_x" },
  { authorization: "Bearer device_99999999999_x" },
  { cookie: "=;%ff=%ff" },
];

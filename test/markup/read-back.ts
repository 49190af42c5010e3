// Reads a file or a mail as the program at the other end would, and names what is wrong with it.
import { parse } from "csv-parse/sync";
import { unzipSync } from "fflate";
import iconv from "iconv-lite";
import type { ParsedMail } from "mailparser";
import { SaxesParser } from "saxes";
import { textOf } from "@/test/support/documents";
import { MARKED_ATTRIBUTE, type Marks } from "./marks";

export interface Reading {
  kind: string;
  /** Each cell, element or page. */
  texts: string[];
  faults: string[];
  /** The format has no room or no characters for a whole text. */
  isLossy?: true;
}

const startsFormula = (cell: string) => /^\s*[=+\-@]./s.test(cell) && !/^-[\d.,]+$/.test(cell);
const formulasIn = (cells: string[]) => cells.filter(startsFormula).map((cell) => `starts a formula: ${cell}`);

/** The parser throws at a row with more or fewer cells than the first. */
function readCsv(text: string): Reading {
  const delimiter = text.split("\r\n")[0].includes(";") ? ";" : ",";
  const texts = parse(text, { bom: true, delimiter, record_delimiter: ["\r\n", "\n", "\r"] }).flat();
  // A list within a cell, such as a member's tags, quotes its items once more.
  const unquoted = texts.map((cell) => (cell.startsWith('"') ? cell.replaceAll('""', '"') : cell));
  return { kind: "CSV", texts: unquoted, faults: formulasIn(texts) };
}

function readDatev(bytes: Buffer): Reading {
  const [header, ...rows] = iconv
    .decode(bytes, "windows-1252")
    .trimEnd()
    .split(/\r\n|\r|\n/);
  const texts = [header, rows.join("\n")].flatMap((lines) => parse(lines, { delimiter: ";" }).flat());
  return { kind: "DATEV", texts, faults: formulasIn(texts), isLossy: true };
}

/** Nothing is quoted in these files, so a record is as long as its commas say. */
function readComputopBatch(text: string): Reading {
  const records = text
    .trimEnd()
    .split(/\r\n|\r|\n/)
    .map((line) => line.split(","));
  const lengths: Record<string, number> = { HEAD: 4, EDD: 15, FOOT: 3 };
  const misshapen = records.filter((record) => record.length !== lengths[record[0]]);
  const texts = records.flat();
  const faults = [...misshapen.map((record) => `is no record: ${record}`), ...formulasIn(texts)];
  return { kind: "Computop batch", texts, faults, isLossy: true };
}

function readXml(text: string): Reading {
  const [texts, faults]: string[][] = [[], []];
  const parser = new SaxesParser();
  parser.on("text", (content) => texts.push(content));
  parser.on("opentag", ({ name, attributes }) => {
    texts.push(...Object.values(attributes));
    if (/^Mark\d/.test(name) || MARKED_ATTRIBUTE in attributes) faults.push(`has become an element: ${name}`);
  });
  parser.write(text).close();
  if (!text.includes("pain.008")) return { kind: "e-invoice", texts, faults };
  const foreign = texts.filter((each) => /[^\w\s/\-?:().,'+]/.test(each));
  return {
    kind: "SEPA",
    texts,
    faults: [...faults, ...foreign.map((each) => `is no SEPA text: ${each}`)],
    isLossy: true,
  };
}

function readCalendar(text: string): Reading {
  const lines = text
    .replace(/\r\n[ \t]/g, "")
    .trimEnd()
    .split(/\r\n|\r|\n/);
  const isSound = (line: string) =>
    /^[A-Z-]+[;:]/.test(line) && !/^(SUMMARY|LOCATION|NAME|X-WR-CALNAME):(\\.|[^\\;,])*[;,]/.test(line);
  const texts = lines.map((line) => line.replace(/\\(.)/g, (_escape, sign: string) => (sign === "n" ? "\n" : sign)));
  return {
    kind: "iCal",
    texts,
    faults: lines.filter((line) => !isSound(line)).map((line) => `is not escaped: ${line}`),
  };
}

/** For the markup that the product writes by hand, whose only entities are numeric. */
function readHtml(html: string, kind: string): Reading {
  const data = /<script type="application\/ld\+json">(.*?)<\/script>/gs;
  const tags = html.replace(data, "").match(/<[^>]*>/g) ?? [];
  const broken = tags.filter((tag) => /Mark\d|marked/.test(tag.replace(/="[^"]*"/g, "")));
  const visible = html.replace(data, "").replace(/<[^>]*>/g, " ");
  const texts = [visible.replace(/&#(\d+);/g, (_entity, code) => String.fromCharCode(Number(code)))];
  return { kind, texts, faults: broken.map((tag) => `has become markup: ${tag}`) };
}

function readJson(text: string): Reading {
  const texts: string[] = [];
  JSON.parse(text, (_key, value) => (typeof value === "string" && texts.push(value), value));
  return { kind: "JSON", texts, faults: [] };
}

export async function readFile(bytes: Buffer, fileName: string): Promise<Reading[]> {
  const text = bytes.toString();
  if (text.startsWith("%PDF")) {
    return [{ kind: "PDF", texts: [await textOf({ body: bytes, fileName, contentType: "" })], faults: [] }];
  }
  if (fileName.endsWith(".zip")) {
    const entries = Object.entries(unzipSync(bytes));
    return (await Promise.all(entries.map(([name, content]) => readFile(Buffer.from(content), name)))).flat();
  }
  if (text.startsWith('"EXTF"')) return [readDatev(bytes)];
  if (text.startsWith("HEAD,")) return [readComputopBatch(text)];
  if (text.startsWith("BEGIN:VCALENDAR")) return [readCalendar(text)];
  if (text.startsWith("<?xml")) return [readXml(text)];
  if (text.startsWith("<!doctype html>")) return [readHtml(text, "HTML")];
  if (fileName.endsWith(".csv")) return [readCsv(text)];
  if (fileName.endsWith(".json")) return [readJson(text)];
  if (fileName.endsWith(".txt")) return [];
  throw new Error(`test/markup/read-back.ts cannot read ${fileName}.`);
}

export function readFileName(disposition: string): Reading & { fileName: string } {
  const [, plain, encoded = plain] =
    /^attachment; filename="([\w.() -]+)"(?:; filename\*=UTF-8''([\w%.!~-]+))?$/.exec(disposition) ?? [];
  const fileName = decodeURIComponent(encoded ?? "");
  const faults = /^[^\\/"<>\p{C}]+\.\w+$/u.test(fileName) ? [] : [`is no file name: ${disposition}`];
  return { kind: "file name", fileName, texts: [fileName], faults, isLossy: true };
}

const HEADERS =
  /^(from|to|reply-to|subject|date|message-id|mime-version|content-type|auto-submitted|list-unsubscribe(-post)?)$/;

export async function readMail(mail: ParsedMail): Promise<Reading[]> {
  const extra = mail.headerLines.filter(({ key }) => !HEADERS.test(key)).map(({ line }) => `has the header ${line}`);
  const addresses = [mail.from, mail.to].flat().flatMap((each) => each!.value);
  if (addresses.length !== 2) extra.push(`has the addresses ${JSON.stringify(addresses)}`);
  const attached = await Promise.all(mail.attachments.map(({ content, filename }) => readFile(content, filename!)));
  return [
    { kind: "mail header", texts: [mail.subject!, addresses[0].name], faults: extra },
    { kind: "mail text", texts: [mail.text!], faults: [] },
    readHtml(mail.html as string, "mail HTML"),
    ...attached.flat(),
  ];
}

export function faultsOf({ texts, faults, isLossy }: Reading, marks: Marks) {
  return isLossy ? faults : [...faults, ...texts.flatMap((text) => marks.alteredIn(text))];
}

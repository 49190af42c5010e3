import { MEGABYTE } from "@/lib/core/files";
import type { ImportProblem } from "../record";
import { csvRows, decodeCsv, shapeProblems } from "./csv";
import { isZip } from "./file-kind";
import { guessHeader, headersOf, type HeaderGuess } from "./header-row";
import { layoutOf } from "./layouts";
import { phraseOf, problem, refusal, showable, tooLarge } from "./problems";
import { MAX_IMPORT_MEGABYTES, MAX_IMPORT_ROWS, type ReadOptions } from "./schemas";
import type { Cell, Table, TableRow } from "./table";
import { openWorkbook } from "./xlsx";

// A small workbook can stand for a huge table, through gaps and shared text.
const MAX_CELLS = 20_000_000;
const MAX_CHARACTERS = 200_000_000;
const SHEETS_TO_LOOK_AT = 20;

interface Body {
  header: Cell[];
  rows: TableRow[];
  /** Up to the last column that holds something. */
  width: number;
  problems: ImportProblem[];
}

function usedWidth(cells: readonly Cell[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** A title has a cell or two. More than that above the header may be a member. */
function aboveHeader({ row, cells }: TableRow): ImportProblem[] {
  const texts = cells.filter((cell) => cell !== "");
  if (texts.length <= 2) return [];
  return [problem("WARNING", phraseOf("aboveHeader"), { row, value: showable(texts.slice(0, 5).join(", ")) })];
}

/** A word such as "Summe" and nothing but figures. */
function isTotal(cells: readonly Cell[]): boolean {
  const words = cells.filter((cell) => typeof cell === "string" && !/^[\d\s.,€-]*$/.test(cell));
  return words.length === 1 && /^(summe|gesamt|gesamtsumme|total):?$/i.test(String(words[0]));
}

function readBody(source: Iterable<TableRow>, headerRow: number): Body {
  const body: Body = { header: [], rows: [], width: 0, problems: [] };
  let [cellCount, characters] = [0, 0];
  for (const line of source) {
    const { row, cells } = line;
    cellCount += cells.length;
    for (const cell of cells) if (typeof cell === "string") characters += cell.length;
    if (cellCount > MAX_CELLS || characters > MAX_CHARACTERS) throw tooLarge("tooManyCells");
    if (row < headerRow) body.problems.push(...aboveHeader(line));
    else if (row === headerRow) body.header = cells;
    else if (headerRow > 0 && cells.every((cell, index) => cell === (body.header[index] ?? "")) && cells.length > 1) {
      if (body.problems.length < 1000) body.problems.push(problem("WARNING", phraseOf("repeatedHeader"), { row }));
    } else if (body.rows.push(line) > MAX_IMPORT_ROWS) throw tooLarge("tooManyRows", { limit: MAX_IMPORT_ROWS });
    if (row >= headerRow) body.width = Math.max(body.width, usedWidth(cells));
  }
  const last = body.rows.at(-1);
  if (last && isTotal(last.cells)) {
    body.rows.pop();
    body.problems.push(problem("WARNING", phraseOf("totalRow"), { row: last.row }));
  }
  if (headerRow > 0 && body.header.length === 0) throw refusal("emptyHeaderRow", { row: headerRow });
  if (body.rows.length === 0) throw refusal("noRows");
  return body;
}

/** The candidate with the most known headers; among equals the widest, and then the first. */
function likeliest<Candidate extends { guess: HeaderGuess | null }>(
  candidates: Candidate[],
): Candidate & { guess: HeaderGuess } {
  const [best] = candidates
    .filter((candidate): candidate is Candidate & { guess: HeaderGuess } => candidate.guess !== null)
    .sort(({ guess: a }, { guess: b }) => b.knownHeaders - a.knownHeaders || b.width - a.width);
  if (!best) throw refusal("noRows");
  return best;
}

function readCsv(bytes: Buffer, options: ReadOptions): Table {
  const { text, encoding, separators, problems } = decodeCsv(bytes, options);
  const { separator, guess } = likeliest(
    separators.map((candidate) => ({ separator: candidate, guess: guessHeader(csvRows(text, candidate, true)) })),
  );
  const headerRow = options.headerRow ?? guess.row;
  const body = readBody(csvRows(text, separator), headerRow);
  const headers = headersOf(body.header, headerRow > 0 ? Math.min(body.width, body.header.length) : body.width);
  return {
    detected: { format: "CSV", encoding, separator, headerRow, sheet: null, sheets: [], layout: layoutOf(headers) },
    headers,
    rows: body.rows,
    date1904: false,
    problems: problems.concat(body.problems, shapeProblems(body.rows, body.header.length || body.width, separator)),
  };
}

function readWorkbook(bytes: Buffer, options: ReadOptions): Table {
  const workbook = openWorkbook(bytes);
  const sheets = workbook.sheets.map(({ name }) => name);
  const wanted = workbook.sheets.filter(({ name, isHidden }) => (options.sheet ? name === options.sheet : !isHidden));
  if (wanted.length === 0) throw refusal("noSuchSheet", { sheets: sheets.join(", ") });
  const candidates = wanted.slice(0, SHEETS_TO_LOOK_AT).map((sheet) => ({ sheet, guess: guessHeader(sheet.rows()) }));
  const { sheet, guess } = likeliest(candidates);
  const headerRow = options.headerRow ?? guess.row;
  const { header, rows, width, problems } = readBody(sheet.rows(), headerRow);

  const empty = candidates.filter((candidate) => !candidate.guess).map((candidate) => candidate.sheet.name);
  const others = options.sheet ? [] : sheets.filter((name) => name !== sheet.name && !empty.includes(name));
  if (others.length > 0) {
    problems.push(problem("WARNING", phraseOf("otherSheets", { sheet: sheet.name, others: others.join(", ") })));
  }
  const merged = sheet.mergedRows.find((range) => Number(/\d+/.exec(range)?.[0]) > headerRow);
  if (merged) problems.push(problem("WARNING", phraseOf("mergedCells"), { value: merged }));

  const headers = headersOf(header, width);
  const layout = layoutOf(headers);
  return {
    detected: { format: "XLSX", encoding: null, separator: null, headerRow, sheet: sheet.name, sheets, layout },
    headers,
    rows,
    date1904: workbook.date1904,
    problems,
  };
}

/** Goes by what the file holds, never by its name. */
export function readTable(bytes: Buffer, options: ReadOptions = {}): Table {
  if (bytes.length > MAX_IMPORT_MEGABYTES * MEGABYTE) throw tooLarge("tooBig", { megabytes: MAX_IMPORT_MEGABYTES });
  return isZip(bytes) ? readWorkbook(bytes, options) : readCsv(bytes, options);
}

import { isValidIBAN } from "ibantools";
import type { Phrase } from "@/lib/core/phrases";
import { unguardText } from "@/lib/core/spreadsheet";
import type { ImportValues } from "../record";
import { isField, type Column } from "./columns";
import type { RowDraft } from "./combine";
import { phraseOf } from "./problems";
import { answerOf } from "./read-codes";
import { READERS } from "./read-values";
import type { Reading } from "./reading";
import type { Cell } from "./table";

const SPREADSHEET_ERROR = /^#(N\/A|NV|NAME\?|(VALUE|WERT|REF|BEZUG|DIV\/0|NUM|ZAHL|NULL|FORMULA)!|#{3,})$/;
/** Copied along from web pages and mails. The joiners that some scripts need are not among them. */
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\xad]/g;

/** What people and database dumps write for "nothing". Null may be somebody's name. */
const PLACEHOLDERS = new Set(["-", "--", "–", "—", "n/a", "N/A", "NULL", "\\N", "?", "??", "???", "k.A.", "k. A."]);

/** As in "Turnen/Tennis", but not in "U11/U12" or "m/w". */
const SLASH_BETWEEN_WORDS = /(?<=\p{L}{2}) *\/ *(?=\p{L}{2})/u;

export function tidied(cell: Cell | undefined): Cell {
  if (!cell || typeof cell === "number") return cell ?? "";
  return PLACEHOLDERS.has(cell) ? "" : unguardText(cell.replace(INVISIBLE, "")).trim();
}

function addItems(values: ImportValues, field: "tags" | "cardNumbers", items: string[]): void {
  if (items.length > 0) values[field] = [...new Set([...(values[field] ?? []), ...items])];
}

function addNote(values: ImportValues, note: string): void {
  values.notes = values.notes ? `${values.notes}\n${note}` : note;
}

/** A ticked column stands for its name. Any other text names one of several kinds. */
function labelOf({ name }: Column, text: string): string | null {
  const answer = answerOf(text);
  return answer === "NO" ? null : answer === "YES" || text === name ? name : `${name}: ${text}`;
}

/** For the targets that take text and may have several columns. */
function addText({ values, custom }: RowDraft, column: Column, text: string): Reading<never> {
  if (column.target === "notes") addNote(values, text);
  else if (column.target === "custom") {
    if (/^[A-Z]{2}\d\d/.test(text) && isValidIBAN(text.replace(/\s/g, "")))
      return { warning: phraseOf("ibanInCustom") };
    custom[column.name] = text;
  } else {
    const label = labelOf(column, text);
    if (label === null) return {};
    if (column.target === "secondaryPlan") {
      addNote(values, `${column.header}: ${text}`);
      return { warning: phraseOf("secondaryPlan") };
    }
    const tag = READERS.tags(label.replace(/ *[,;|] */g, " / "), column.style);
    if (tag.error) return { error: tag.error };
    addItems(values, "tags", tag.value ?? []);
  }
  return {};
}

/** Puts a cell that holds something into the draft. */
export function takeCell(draft: RowDraft, column: Column, cell: Cell): { error?: Phrase; warning?: Phrase } {
  if (typeof cell === "string" && SPREADSHEET_ERROR.test(cell)) return { error: phraseOf("formula") };
  const { target } = column;
  const reading = READERS[target](column.hasZeroFraction ? String(cell).slice(0, -2) : cell, column.style);
  const { value } = reading;
  if (value === undefined) return reading;
  if (target === "notes" || target === "custom" || target === "tag" || target === "secondaryPlan") {
    return { ...reading, ...addText(draft, column, String(value)) };
  }
  if (Array.isArray(value)) {
    const items = column.listsDepartments ? value.flatMap((item) => item.split(SLASH_BETWEEN_WORDS)) : value;
    addItems(draft.values, target === "tags" ? "tags" : "cardNumbers", items);
  } else
    (isField(target) ? (draft.values as Record<string, unknown>) : (draft.helpers as Record<string, unknown>))[target] =
      value;
  // A passive member is a member, and the club will want to tell them apart.
  if (target === "status" && /^passiv/i.test(String(cell))) addItems(draft.values, "tags", [String(cell).slice(0, 20)]);
  return reading;
}

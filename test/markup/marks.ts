// Harmless texts that show where they were read as more than text. Each carries its own mark, such as <Mark012>.
import { Random } from "@/cli/demo/random";

const PIECES = {
  lineBreak: "\r\nX-Mark: 1",
  liquid: "{{club}}",
  icu: "{club}{%if%}",
  quotes: `" marked '`,
  entity: "&lt;&",
  cdata: "]]>",
  separators: ";=1,@2\\",
  script: "</script>",
  replacement: "$&",
};

export type Piece = keyof typeof PIECES;

const NAMES = Object.keys(PIECES) as Piece[];

/** What to leave out for a field that refuses its text, in the order of trying. */
export const OMISSIONS: Piece[][] = [
  [],
  ["lineBreak"],
  ...NAMES.slice(1).map((piece) => [piece]),
  ...NAMES.slice(1).map((piece): Piece[] => ["lineBreak", piece]),
  // Both hold a semicolon.
  ["lineBreak", "separators", "entity"],
];

export const MARK = /Mark\d{3}/g;
/** What an HTML parser makes of a text that was not escaped. */
export const MARKED_ELEMENT = /^mark\d{3}$/i;
export const MARKED_ATTRIBUTE = "marked";

/** Ends the name of a field that loses some characters on upload. */
export const FILE_NAME = "file name";

const SEED = process.env.MARKUP_SEED ?? "1";

const squeezed = (text: string) => text.replace(/\s/g, "");

export class Marks {
  private readonly sent = new Map<string, { field: string; text: string }>();

  add(field: string) {
    const mark = `Mark${String(this.sent.size).padStart(3, "0")}`;
    this.sent.set(mark, { field, text: "" });
    return mark;
  }

  /** The seed chooses the formula's sign and the order of the pieces, and so which of them a short field gets. */
  write(mark: string, maxLength = Infinity, omitted: Piece[] = []) {
    const random = new Random(`${SEED} ${mark}`);
    const ranks = new Map(NAMES.map((piece) => [piece, random.between(0, 999)]));
    const order = NAMES.toSorted((a, b) => ranks.get(a)! - ranks.get(b)!);
    let text = `${random.pick([..."=+-@"])}<${mark}>`;
    for (const piece of order) {
      if (!omitted.includes(piece) && text.length + PIECES[piece].length <= maxLength) text += PIECES[piece];
    }
    return (this.sent.get(mark)!.text = text);
  }

  /** For the content of a file. */
  line(field: string, maxLength?: number) {
    return this.write(this.add(field), maxLength, ["lineBreak"]);
  }

  fieldsIn(text: string) {
    return (text.match(MARK) ?? []).map((mark) => this.sent.get(mark)!.field);
  }

  /** Where a mark is not followed by what was sent. White space may differ, and a text may be cut short. */
  alteredIn(text: string) {
    const shown = squeezed(text);
    return [...shown.matchAll(MARK)].flatMap(({ 0: mark, index }) => {
      const { field, text: whole } = this.sent.get(mark)!;
      const expected = squeezed(whole).slice(1);
      const actual = shown.slice(index - 1, index - 1 + expected.length);
      const isKept = actual.startsWith("<") && expected.startsWith(actual.split("…")[0]);
      return isKept || field.endsWith(FILE_NAME) ? [] : [`${field} was sent as ${expected} and came back as ${actual}`];
    });
  }
}

import { Prisma } from "./database";

type Cell = string | number | boolean | null | undefined;

/** A column's type in PostgreSQL, and its value in a row. */
type Column<Row> = readonly [type: string, valueIn: (row: Row) => Cell];

function element(cell: Cell): string {
  return typeof cell === "string" ? `"${cell.replace(/["\\]/g, "\\$&")}"` : String(cell ?? "NULL");
}

/**
 * Rows for a FROM clause, with one array parameter for each column. PostgreSQL reads that twice as fast as JSON
 * objects, and the client need not convert each value. Names and types go into the statement, so they must be ours.
 */
export function rowsSql<Row>(alias: string, rows: readonly Row[], columns: Record<string, Column<Row>>): Prisma.Sql {
  const arrays = Object.values(columns).map(([type, valueIn]) => {
    const array = `{${rows.map((row) => element(valueIn(row))).join()}}`;
    return Prisma.sql`${array}::${Prisma.raw(type)}[]`;
  });
  return Prisma.sql`unnest(${Prisma.join(arrays)}) AS ${Prisma.raw(`${alias}(${Object.keys(columns).join()})`)}`;
}

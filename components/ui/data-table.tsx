import type { Key, ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import { cn } from "./cn";
import { Link } from "./link";
import { EmptyList, Pagination, SortableHeader } from "./list-navigation";

// By the table's own width, so that the same columns work on a phone and inside a card.
const PRIORITIES = { 1: "", 2: "hidden @lg:table-cell", 3: "hidden @2xl:table-cell", 4: "hidden @4xl:table-cell" };

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** The operation's sort field. */
  sort?: string;
  align?: "right";
  /** 1, the default, always shows; give it to three columns at most. 2, 3 and 4 appear from 512, 672 and 896 px. */
  priority?: keyof typeof PRIORITIES;
  /** For a column of buttons. */
  hideHeader?: boolean;
  className?: string;
}

interface Props<Row> {
  /** Names the table for screen readers. */
  label: string;
  columns: (Column<Row> | false)[];
  /** An operation's page, which brings pagination, or plain rows. */
  rows: Page<Row> | readonly Row[];
  /** By default the row's `id`. */
  rowKey?: (row: Row) => Key;
  /** The first cell becomes a link that covers the row. */
  rowHref?: (row: Row) => string;
  /** The operation's own order, such as `lastName,asc`. */
  defaultSort?: string;
  empty?: ReactNode;
}

const FRAME =
  "@container overflow-clip rounded-xl border shadow-card in-data-flush:rounded-none in-data-flush:border-0 in-data-flush:shadow-none";

function cellClass<Row>({ align, priority = 1, className }: Column<Row>): string {
  return cn(
    "px-2 first:pl-4 last:pr-4 @lg:not-first:pl-3",
    align === "right" ? "text-right" : "text-left",
    PRIORITIES[priority],
    className,
  );
}

function Header<Row>({ column, defaultSort }: { column: Column<Row>; defaultSort?: string }): ReactNode {
  const className = cn(cellClass(column), "h-9 text-xs font-medium text-muted");
  if (column.sort) {
    return (
      <SortableHeader field={column.sort} defaultSort={defaultSort} className={className}>
        {column.header}
      </SortableHeader>
    );
  }
  return (
    <th scope="col" className={className}>
      <span className={cn(column.hideHeader && "sr-only")}>{column.header}</span>
    </th>
  );
}

function idOf(row: object): Key | undefined {
  return "id" in row ? String(row.id) : undefined;
}

export function DataTable<Row extends object>({
  label,
  rows,
  rowKey,
  rowHref,
  defaultSort,
  empty,
  ...props
}: Props<Row>): ReactNode {
  const columns = props.columns.filter((column) => column !== false);
  const { content, ...paging } = "content" in rows ? rows : { content: rows };
  if (content.length === 0)
    return <div className={FRAME}>{"page" in paging ? <EmptyList>{empty}</EmptyList> : empty}</div>;
  return (
    <>
      <div className={FRAME}>
        <table aria-label={label} className="w-full">
          <thead className="bg-subtle">
            <tr>
              {columns.map((column) => (
                <Header key={column.header} column={column} defaultSort={defaultSort} />
              ))}
            </tr>
          </thead>
          <tbody>
            {content.map((row, position) => (
              <tr
                key={(rowKey ?? idOf)(row) ?? position}
                className={cn("relative border-t", rowHref && "hover:bg-subtle")}
              >
                {columns.map((column, index) => (
                  <td
                    key={column.header}
                    className={cn(
                      "h-12 py-1.25 wrap-anywhere hyphens-auto [hyphenate-limit-chars:11_4_4] [&_:is(a,button):not([data-row-link])]:relative [&_:is(a,button):not([data-row-link])]:z-1",
                      cellClass(column),
                    )}
                  >
                    {rowHref && index === 0 ? (
                      <Link
                        data-row-link
                        href={rowHref(row)}
                        prefetch={false}
                        className="block font-medium outline-none after:absolute after:inset-0 after:rounded-lg after:-outline-offset-2 after:outline-accent-ink focus-visible:after:outline-2"
                      >
                        {column.cell(row)}
                      </Link>
                    ) : (
                      column.cell(row)
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {"page" in paging && (
        <div className="pt-3 in-data-flush:border-t in-data-flush:px-4 in-data-flush:py-2">
          <Pagination {...paging} />
        </div>
      )}
    </>
  );
}

/** A cell's second, quieter line. */
export function CellNote({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return <span className={cn("block text-xs font-normal text-muted", className)}>{children}</span>;
}

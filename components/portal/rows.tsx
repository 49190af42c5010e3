// Lists for a thumb: one row, one target.
import { ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

interface Words {
  title: ReactNode;
  note?: ReactNode;
}

const ROW = "flex min-h-14 items-center gap-3 px-4 py-2.5";

function RowWords({ title, note }: Words): ReactNode {
  return (
    <span className="min-w-0 grow">
      <span className="block font-medium">{title}</span>
      {note && <span className="block text-compact text-muted">{note}</span>}
    </span>
  );
}

export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y">{children}</ul>;
}

export function Row({ children, ...words }: Words & { children?: ReactNode }): ReactNode {
  return (
    <li className={ROW}>
      <RowWords {...words} />
      {children}
    </li>
  );
}

type LinkProps = Words & { href: string; icon?: LucideIcon; children?: ReactNode };

export function LinkRow({ href, icon: Icon, children, ...words }: LinkProps): ReactNode {
  return (
    <li>
      <Link href={href} prefetch={false} className={`${ROW} -outline-offset-2 hover:bg-hover`}>
        {Icon && <Icon className="size-5 shrink-0 text-accent-ink" />}
        <RowWords {...words} />
        {children}
        <ChevronRight className="size-4 shrink-0 text-muted" />
      </Link>
    </li>
  );
}

export function Stack({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 gap-4">{children}</div>;
}

import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "./link";

interface Props {
  title: ReactNode;
  description?: ReactNode;
  /** Stands beside the title, usually a status. */
  badge?: ReactNode;
  /** Stands before the title, usually an avatar. */
  leading?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
}

export function PageHeader({ title, description, badge, leading, back, actions }: Props): ReactNode {
  return (
    <header className="mb-6">
      {back && (
        <Link
          href={back.href}
          className="mb-2 -ml-1 inline-flex min-h-6 max-w-full items-center gap-0.5 rounded-sm text-compact font-medium text-muted hover:text-ink"
        >
          <ChevronLeft className="size-4 shrink-0" />
          <span className="truncate">{back.label}</span>
        </Link>
      )}
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3">
        <div className="flex min-w-0 flex-auto items-center sm:flex-1 sm:basis-64 gap-3.5">
          {leading}
          <div className="min-w-0">
            <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
              <h1 className="min-w-0 text-[1.375rem]/8 font-semibold tracking-tight">{title}</h1>
              {badge}
            </div>
            {description && <div className="max-w-2xl text-muted">{description}</div>}
          </div>
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2 empty:hidden">{actions}</div>}
      </div>
    </header>
  );
}

import type { ReactNode } from "react";
import { cn } from "./cn";
import { Link } from "./link";

const COLOURS = { success: "text-success", warning: "text-warning", danger: "text-danger" };

interface Props {
  label: string;
  value: ReactNode;
  hint?: ReactNode;
  tone?: keyof typeof COLOURS;
  /** The list behind the figure. */
  href?: string;
}

export function Stat({ label, value, hint, tone, href }: Props): ReactNode {
  return (
    <div className={cn("relative min-w-0 rounded-xl border bg-surface p-4 shadow-card", href && "hover:bg-subtle")}>
      <p className="text-compact font-medium text-muted">
        {href ? (
          <Link href={href} className="after:absolute after:inset-0">
            {label}
          </Link>
        ) : (
          label
        )}
      </p>
      <p className={cn("mt-1 text-xl font-semibold tracking-tight tabular-nums sm:text-2xl", tone && COLOURS[tone])}>
        {value}
      </p>
      {hint && <p className="mt-0.5 text-xs text-muted">{hint}</p>}
    </div>
  );
}

export function StatGrid({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return <div className={cn("grid grid-cols-[repeat(auto-fit,minmax(9.5rem,1fr))] gap-3", className)}>{children}</div>;
}

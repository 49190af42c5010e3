"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { currentLink } from "./current-link";
import { Link } from "./link";

interface Props {
  label: string;
  tabs: { href: string; label: ReactNode }[];
  /** The current tab's `href`, where the path alone does not tell. */
  current?: string;
}

/** The row wraps, since nobody looks for a tab that is scrolled out of sight. */
export function Tabs({ label, tabs, current }: Props): ReactNode {
  const pathname = usePathname();
  const chosen =
    current ??
    currentLink(
      pathname,
      tabs.map((tab) => tab.href),
    );
  return (
    <nav aria-label={label} className="mb-6 flex flex-wrap gap-x-5 shadow-[inset_0_-1px_var(--color-line)]">
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab.href === chosen ? "page" : undefined}
          className="flex min-w-0 items-center wrap-anywhere -outline-offset-2 gap-1.5 border-b-2 border-transparent py-2.5 font-medium text-muted hover:text-ink aria-[current]:border-accent-ink aria-[current]:text-ink"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}

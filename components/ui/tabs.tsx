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

function revealSideways(tab: HTMLElement | null): void {
  const row = tab?.parentElement;
  if (tab && row)
    row.scrollLeft += tab.getBoundingClientRect().left - row.getBoundingClientRect().left - row.clientWidth / 3;
}

export function Tabs({ label, tabs, current }: Props): ReactNode {
  const pathname = usePathname();
  const chosen =
    current ??
    currentLink(
      pathname,
      tabs.map((tab) => tab.href),
    );
  return (
    <nav aria-label={label} className="mb-6 flex gap-x-5 overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]">
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          ref={tab.href === chosen ? revealSideways : undefined}
          aria-current={tab.href === chosen ? "page" : undefined}
          className="flex shrink-0 items-center -outline-offset-2 gap-1.5 border-b-2 border-transparent py-2.5 font-medium text-muted hover:text-ink aria-[current]:border-accent-ink aria-[current]:text-ink"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}

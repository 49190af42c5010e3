"use client";

import { ChevronDown } from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactNode } from "react";
import { currentLink } from "@/components/ui/current-link";
import { Link } from "@/components/ui/link";
import type { NavigationGroup } from "./navigation";

/** What stands at the end of a sidebar entry, by the entry's `href`. */
export type NavigationBadges = Record<string, ReactNode>;

// Not scrollIntoView, which would also move the keyboard's starting point past the skip link.
function reveal(entry: HTMLElement | null): void {
  const list = entry?.closest("nav");
  if (entry && list)
    list.scrollTop += Math.max(0, entry.getBoundingClientRect().bottom + 24 - list.getBoundingClientRect().bottom);
}

function Fold({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  if (!title) return children;
  return (
    <details open className="group/fold">
      <summary className="flex min-h-6 cursor-pointer list-none items-center gap-1 rounded-md px-2.5 text-xs font-medium text-muted hover:text-ink">
        {title}
        <ChevronDown className="size-3 -rotate-90 group-open/fold:rotate-0" />
      </summary>
      {children}
    </details>
  );
}

export function SidebarNavigation({
  groups,
  badges,
}: {
  groups: NavigationGroup[];
  badges?: NavigationBadges;
}): ReactNode {
  const t = useTranslations();
  const pathname = usePathname();
  const listed = groups.map((group) => ({ ...group, items: group.items.filter((item) => !item.searchOnly) }));
  const hrefs = listed.flatMap((group) => group.items.map((item) => item.href));
  // Every page lies under /admin, but only one is the overview.
  const current = currentLink(
    pathname,
    hrefs.filter((href) => href !== "/admin" || pathname === href),
  );
  return (
    <nav aria-label={t("nav.label")} className="-mx-1 grow space-y-4 overflow-y-auto p-1">
      {listed.map(({ label, items }) => (
        <Fold key={label ?? ""} title={label && t(label)}>
          <ul aria-label={label && t(label)} className="space-y-px">
            {items.map(({ href, label, icon: Icon }) => (
              <li key={href}>
                <Link
                  href={href}
                  ref={href === current ? reveal : undefined}
                  aria-current={href === current ? "page" : undefined}
                  className="group flex h-10 items-center gap-2.5 rounded-md px-2.5 font-medium text-ink/80 hover:bg-hover hover:text-ink aria-[current]:bg-raised aria-[current]:text-ink aria-[current]:shadow-card aria-[current]:ring-1 aria-[current]:ring-line lg:h-8"
                >
                  <Icon className="size-4 shrink-0 text-muted group-aria-[current]:text-accent-ink" />
                  <span className="grow truncate">{t(label)}</span>
                  {badges?.[href]}
                </Link>
              </li>
            ))}
          </ul>
        </Fold>
      ))}
    </nav>
  );
}

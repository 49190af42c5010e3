"use client";

import { CalendarDays, House, Menu, QrCode, ReceiptText } from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

/** The bar has room for five entries at 390 px. */
const ENTRIES = [
  { href: "/portal", label: "overview", icon: House },
  { href: "/portal/checkin", label: "nav.checkin", icon: QrCode },
  { href: "/portal/dates", label: "nav.dates", icon: CalendarDays },
  { href: "/portal/invoices", label: "nav.invoices", icon: ReceiptText },
  { href: "/portal/more", label: "nav.more", icon: Menu },
] as const;

const UNDER_DATES = ["/portal/courses", "/portal/book", "/portal/events"];

/** At the bottom of a phone, and under the header where there is room. */
export function PortalNavigation(): ReactNode {
  const t = useTranslations();
  const page = usePathname().split("/").slice(0, 3).join("/");
  const section = UNDER_DATES.includes(page) ? "/portal/dates" : page;
  const current = ENTRIES.some(({ href }) => href === section) ? section : "/portal/more";
  return (
    <nav
      aria-label={t("nav.label")}
      className="fixed inset-x-0 bottom-0 z-30 flex border-t bg-surface pb-[env(safe-area-inset-bottom)] sm:static sm:mb-6 sm:rounded-xl sm:border sm:pb-0 print:hidden"
    >
      {ENTRIES.map(({ href, label, icon: Icon }) => (
        <Link
          prefetch="auto"
          key={href}
          href={href}
          aria-current={href === current ? "page" : undefined}
          className="flex min-h-14 min-w-0 flex-1 flex-col items-center justify-center gap-0.5 rounded-xl text-xs font-medium text-muted hover:text-ink aria-[current]:font-semibold aria-[current]:text-accent-ink sm:min-h-11 sm:flex-row sm:gap-2 sm:text-sm"
        >
          <Icon className="size-5 sm:size-4" />
          {t(`portal.${label}`)}
        </Link>
      ))}
    </nav>
  );
}

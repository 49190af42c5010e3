import { UserRound } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { navigationFor } from "@/components/shell/navigation";
import { Section } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import type { Permission } from "@/lib/core/permissions";

const PROFILE = { href: "/admin/profile", label: "nav.profile", icon: UserRound } as const;

/** The pages that someone may open, for roles that see few figures or none. */
export function Shortcuts({ permissions }: { permissions: readonly Permission[] }): ReactNode {
  const t = useTranslations();
  const pages = navigationFor(permissions, true)
    .flatMap(({ items }) => items)
    .filter(({ href, searchOnly }) => href !== "/admin" && !searchOnly);
  return (
    <Section title={t("dashboard.shortcuts")}>
      <ul className="grid grid-cols-2 gap-3 md:grid-cols-3">
        {[...pages, PROFILE].map(({ href, label, icon: Icon }) => (
          <li key={href}>
            <Link
              href={href}
              className="flex h-full items-center gap-3 rounded-xl border p-4 font-medium shadow-card hover:bg-subtle"
            >
              <Icon className="size-4 shrink-0 text-muted" />
              {t(label)}
            </Link>
          </li>
        ))}
      </ul>
    </Section>
  );
}

import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { titled } from "@/app/_lib/title";
import { clubWorkspace } from "@/app/_lib/workspace";
import { REPORT_GROUPS, REPORTS } from "@/components/reports/catalogue";
import { Section } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";

export const generateMetadata = titled("reports.title");

export default async function ReportsPage(): Promise<ReactNode> {
  const t = await getTranslations("reports");
  const { permissions } = await clubWorkspace("ENTITY_READ");
  const groups = REPORT_GROUPS.map((name) => ({
    name,
    reports: REPORTS.filter(({ group, permission }) => group === name && permissions.includes(permission)),
  })).filter(({ reports }) => reports.length > 0);
  return (
    <>
      <PageHeader title={t("title")} />
      <div className="grid grid-cols-1 gap-8">
        {groups.map(({ name, reports }) => (
          <Section key={name} title={t(`groups.${name}`)}>
            <ul className="grid grid-cols-1 gap-3 sm:grid-cols-2 xl:grid-cols-3">
              {reports.map(({ key, href, icon: Icon }) => (
                <li key={key}>
                  <Link
                    href={href}
                    prefetch={false}
                    className="flex h-full gap-3 rounded-xl border p-4 shadow-card hover:bg-subtle"
                  >
                    <Icon className="mt-0.5 size-4 shrink-0 text-muted" />
                    <span>
                      <span className="block font-medium">{t(`catalogue.${key}.title`)}</span>
                      <span className="text-compact text-muted">{t(`catalogue.${key}.description`)}</span>
                    </span>
                  </Link>
                </li>
              ))}
            </ul>
          </Section>
        ))}
      </div>
    </>
  );
}

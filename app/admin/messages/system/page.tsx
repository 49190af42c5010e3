import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { MessagesHeader } from "@/components/communications/messages-header";
import { DataTable } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import { EDITABLE_KINDS, listSystemTemplates } from "@/lib/communications/system-templates";
import { LOCALES } from "@/lib/core/phrases";

export const generateMetadata = titled("communications.tabs.system");

export default async function SystemTemplatesPage(): Promise<ReactNode> {
  const t = await getTranslations();
  const edited = (await load(listSystemTemplates, {})).filter((template) => template.edited);
  const rows = EDITABLE_KINDS.map((kind) => ({ kind, name: t(`mailTexts.${kind}.name`) }));
  return (
    <>
      <MessagesHeader />
      <p className="mb-4 text-muted">{t("communications.system.description")}</p>
      <DataTable
        label={t("communications.tabs.system")}
        rows={rows}
        rowKey={({ kind }) => kind}
        columns={[
          { header: t("communications.system.mail"), cell: ({ name }) => name },
          ...LOCALES.map((locale) => ({
            header: t(`communications.locale.${locale}`),
            cell: ({ kind, name }: (typeof rows)[number]) => (
              <Link
                href={`/admin/messages/system/${kind}/${locale}`}
                prefetch={false}
                className="link whitespace-nowrap"
              >
                <span className="sr-only">{`${name}, ${t(`communications.locale.${locale}`)}: `}</span>
                {edited.some((each) => each.kind === kind && each.locale === locale)
                  ? t("communications.system.edited")
                  : t("communications.system.default")}
              </Link>
            ),
          })),
        ]}
      />
    </>
  );
}

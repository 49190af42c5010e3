import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { BackToWizard } from "@/components/onboarding/back-to-wizard";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";

export default async function SettingsLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const t = await getTranslations("organizations");
  const tabs = [
    { href: "/admin/settings", label: t("settings.general") },
    { href: "/admin/settings/fields", label: (await getTranslations("nav"))("fieldsAndTags") },
    { href: "/admin/settings/billing", label: t("settings.billing") },
    { href: "/admin/settings/dunning", label: (await getTranslations("dunning"))("title") },
    { href: "/admin/settings/documents", label: (await getTranslations("documents"))("title") },
    { href: "/admin/settings/joining", label: (await getTranslations("joining"))("settings.title") },
    { href: "/admin/settings/portal", label: (await getTranslations("nav"))("portalRules") },
    { href: "/admin/settings/cash360", label: t("collector.CASH360") },
    { href: "/admin/settings/finion", label: t("collector.FINION") },
    { href: "/admin/settings/computop", label: t("collector.COMPUTOP") },
  ];
  const back = <BackToWizard label={(await getTranslations("onboarding"))("backToWizard")} />;
  return (
    <>
      <PageHeader title={t("settings.title")} actions={back} />
      <Tabs label={t("settings.title")} tabs={tabs} />
      {children}
    </>
  );
}

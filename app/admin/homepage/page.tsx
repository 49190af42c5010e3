import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can } from "@/app/_lib/workspace";
import { LogoCard } from "@/components/documents/logo-card";
import { ColourCard } from "@/components/homepage/colour-card";
import { HeroCard } from "@/components/homepage/hero-card";
import { ImprintDialog, LegalCard } from "@/components/homepage/legal-card";
import { PublishActions, PublishBadge } from "@/components/homepage/publishing";
import { SectionList } from "@/components/homepage/section-list";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { DetailColumns } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { getLogoStatus } from "@/lib/documents/logo";
import { getHomepage } from "@/lib/homepage/publishing";
import { getJoiningSettings } from "@/lib/joining/settings";
import { getOrganization } from "@/lib/organizations/read-organizations";

export const generateMetadata = titled("homepage.title");

async function JoiningHint(): Promise<ReactNode> {
  if (!(await can("SETTINGS_WRITE")) || (await load(getJoiningSettings, {})).enabled) return null;
  const t = await getTranslations("homepage.editor");
  const setUp = (
    <ButtonLink href="/admin/settings/joining" size="sm">
      {t("toJoining")}
    </ButtonLink>
  );
  return (
    <Alert className="mb-5" action={setUp}>
      {t("joiningOff")}
    </Alert>
  );
}

export default async function HomepagePage(): Promise<ReactNode> {
  const t = await getTranslations("homepage");
  const [homepage, club, { logoVersion }] = await Promise.all([
    load(getHomepage, {}),
    load(getOrganization, {}),
    load(getLogoStatus, {}),
  ]);
  const { url, draft, imprintGaps } = homepage;
  const address = (
    <a href={url} target="_blank" className="link break-all">
      {url}
    </a>
  );
  const remedy = imprintGaps.some((gap) => gap !== "representatives") ? (
    <Link href="/admin/settings" className="link">
      {t("editor.clubData")}
    </Link>
  ) : (
    <ImprintDialog homepage={homepage} trigger={<Button size="sm">{t("editor.completeImprint")}</Button>} />
  );
  return (
    <>
      <PageHeader
        title={t("title")}
        badge={<PublishBadge homepage={homepage} />}
        description={homepage.publishedAt ? address : t("editor.offlineHint")}
        actions={<PublishActions homepage={homepage} entityId={club.id} />}
      />
      {imprintGaps.length > 0 && (
        <Alert tone="warning" className="mb-5" action={remedy}>
          {t("editor.gaps", { parts: imprintGaps.map((gap) => t(`gap.${gap}`)).join(", ") })}
        </Alert>
      )}
      <JoiningHint />
      <DetailColumns
        aside={
          <>
            <LogoCard version={logoVersion} />
            <ColourCard colour={club.brandColour} />
            <LegalCard homepage={homepage} />
          </>
        }
      >
        <HeroCard draft={draft} />
        <SectionList sections={draft.sections} />
      </DetailColumns>
    </>
  );
}

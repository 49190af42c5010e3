import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { clubWorkspace } from "@/app/_lib/workspace";
import { SisterClubsCard } from "@/components/checkin/sister-clubs-card";
import { GroupTotals, GroupTree } from "@/components/groups/group-figures";
import { GroupHeader } from "@/components/groups/group-header";
import { AddClubLink, NoClubsBelow } from "@/components/groups/no-clubs-below";
import { ActionButton } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Section } from "@/components/ui/card";
import { ExportButton } from "@/components/ui/list-toolbar";
import { getGroupOverview, listGroupClubs } from "@/lib/groups/figures";
import { countFiguresAction } from "./actions";

export const generateMetadata = titled("groups.title");

export default async function GroupPage(): Promise<ReactNode> {
  const t = await getTranslations("groups");
  const format = await getFormat();
  const { club } = await clubWorkspace();
  const { total, countedAt, clubs } = await load(getGroupOverview, {});
  const isGroup = clubs.length > 1;
  const leftOut = clubs.filter(({ closed }) => closed).length;
  const uncounted = clubs.filter(({ closed, figures }) => !closed && !figures).length;
  return (
    <>
      <GroupHeader name={club.name} actions={isGroup && <AddClubLink />} />
      {isGroup ? (
        <div className="grid grid-cols-1 gap-6">
          <div className="flex flex-wrap items-center justify-between gap-3">
            <p className="text-muted">{countedAt && t("asOf", { time: format.dateTime(countedAt) })}</p>
            <ActionButton action={countFiguresAction} input={{}} size="sm">
              {t("count")}
            </ActionButton>
          </div>
          {uncounted > 0 && <Alert tone="info">{t("uncounted", { count: uncounted })}</Alert>}
          {countedAt && <GroupTotals total={total} />}
          {leftOut > 0 && <Alert tone="warning">{t("leftOut", { count: leftOut })}</Alert>}
          <Section
            title={t("clubs")}
            description={t("clubsHint")}
            actions={<ExportButton operation={listGroupClubs.spec.name} />}
          >
            <GroupTree clubs={clubs} />
          </Section>
          <SisterClubsCard groupId={club.id} />
        </div>
      ) : (
        <NoClubsBelow />
      )}
    </>
  );
}

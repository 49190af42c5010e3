import { getTranslations } from "next-intl/server";
import { cache, type ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { recordAnswerAction } from "@/app/admin/privacy/actions";
import { isMergedAway } from "@/components/merging/merge-notice";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { DownloadButton } from "@/components/ui/download-button";
import { Link } from "@/components/ui/link";
import { fullName } from "@/lib/core/format";
import type { MemberDto } from "@/lib/members/schemas";
import { exportMemberData } from "@/lib/privacy/export";
import { getMemberPrivacy } from "@/lib/privacy/overview";
import { ConsentList } from "./consent-list";
import { EraseDialog } from "./erase-dialog";
import { KeptList } from "./erasure-facts";

const loadPrivacy = cache((memberId: number) => load(getMemberPrivacy, { memberId }));

export async function isErased(memberId: number): Promise<boolean> {
  return (await loadPrivacy(memberId)).erasedAt !== null;
}

export async function MemberPrivacyCard({ member }: { member: MemberDto }): Promise<ReactNode> {
  const [t, format] = [await getTranslations("privacy"), await getFormat()];
  const { id: memberId } = member;
  const { consents, request, obstacles, erasedAt, kept } = await loadPrivacy(memberId);
  if (erasedAt) {
    return (
      <Card title={t("erased.on", { date: format.dateTime(erasedAt) })} description={t("erased.hint")}>
        <KeptList kept={kept} />
      </Card>
    );
  }
  // A merged duplicate is exported and erased with its survivor.
  if (await isMergedAway(memberId)) return null;
  const mayErase = await can("MEMBER_DELETE");
  const causes = obstacles.map((obstacle) => t(`obstacles.${obstacle}`)).join(", ");
  const toRequests = mayErase && (
    <Link href="/admin/privacy" className="link">
      {t("requests.title")}
    </Link>
  );
  return (
    <Card title={t("title")}>
      <div className="grid grid-cols-1 gap-3">
        {request?.status === "WAITING" && (
          <Alert tone="warning" action={toRequests}>
            {t("requests.waiting", { date: format.date(request.answerBy) })}
          </Alert>
        )}
        <ConsentList
          memberId={memberId}
          consents={consents}
          action={(await can("MEMBER_WRITE")) ? recordAnswerAction : undefined}
        />
        {mayErase && (
          <div className="flex flex-wrap items-center gap-2">
            <DownloadButton size="sm" operation={exportMemberData.spec.name} input={{ memberId }}>
              {t("export.action")}
            </DownloadButton>
            {causes ? (
              <p className="text-compact text-muted">{t("errors.obstacles", { causes })}</p>
            ) : (
              <EraseDialog memberId={memberId} name={fullName(member)} />
            )}
          </div>
        )}
      </div>
    </Card>
  );
}

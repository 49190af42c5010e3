import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { ReceiptDialog } from "@/components/donations/receipt-dialog";
import { DownloadButton } from "@/components/ui/download-button";
import { fullName } from "@/lib/core/format";
import { downloadMemberCard } from "@/lib/documents/member-card";
import { getDonationSettings } from "@/lib/donations/settings";
import type { MemberDto } from "@/lib/members/schemas";
import { DocumentsCard } from "./documents-card";

export async function MemberDocumentsCard({ member }: { member: MemberDto }): Promise<ReactNode> {
  const t = await getTranslations("documents.card");
  // Staff who see the access cards print it there.
  const offersCard = member.status === "ACTIVE" && !(await can("CHECKIN_READ"));
  const mayIssue = (await can("TRANSACTION_WRITE")) && (await can("SETTINGS_READ"));
  const takesDonations = mayIssue && (await load(getDonationSettings, {})).settings !== null;
  return (
    <DocumentsCard
      link={{ linkedType: "MEMBER", linkedId: member.id }}
      actions={
        <>
          {offersCard && (
            <DownloadButton size="sm" operation={downloadMemberCard.spec.name} input={{ memberId: member.id }}>
              {t("title")}
            </DownloadButton>
          )}
          {takesDonations && <ReceiptDialog memberId={member.id} name={fullName(member)} />}
        </>
      }
    />
  );
}

import type { Metadata } from "next";
import { cache, type ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { typedTitle } from "@/app/_lib/title";
import { clubWorkspace } from "@/app/_lib/workspace";
import { AuditHistory, HISTORY_PAGE } from "@/components/audit/audit-history";
import { MemberBalanceCard } from "@/components/billing/member-balance";
import { MemberTransactionsCard } from "@/components/billing/member-transactions";
import { MemberBookings } from "@/components/bookings/member-bookings";
import { MemberAccessCard } from "@/components/checkin/member-access-card";
import { PayerCard } from "@/components/collection/payer-card";
import { MemberMessagesCard } from "@/components/communications/member-messages";
import { MemberContractsCard } from "@/components/contracts/member-contracts";
import { MemberCoursesCard } from "@/components/courses/member-courses";
import { MemberDeclarationsCard } from "@/components/declarations/member-declarations";
import { MemberDocumentsCard } from "@/components/documents/member-documents";
import { AccessBlockAlert, MemberDunningCard } from "@/components/dunning/member-dunning";
import { FinionDebtorCard } from "@/components/finion/debtor-card";
import { MemberLabelsCard } from "@/components/labels/member-labels-card";
import { MemberPaymentCard } from "@/components/cards/member-payment-card";
import { BankAccountsCard } from "@/components/mandates/bank-accounts-card";
import { ContactCard, MembershipCard } from "@/components/members/member-details";
import { FamilyCard } from "@/components/members/member-family";
import { MemberHeader } from "@/components/members/member-header";
import { LoginCard } from "@/components/members/member-login";
import { NotesCard } from "@/components/members/member-notes";
import { isMergedAway, MergeNotice } from "@/components/merging/merge-notice";
import { MemberPassesCard } from "@/components/passes/member-passes";
import { isErased, MemberPrivacyCard } from "@/components/privacy/member-privacy";
import { DetailColumns } from "@/components/ui/card";
import { fullName } from "@/lib/core/format";
import { listMemberAudit } from "@/lib/members/member-audit";
import { getMember } from "@/lib/members/search-members";
import { clubLabels } from "../club-labels";

const HISTORY_LENGTH = 8;

const loadMember = cache((id: string) => load(getMember, { id }));

export async function generateMetadata({ params }: PageProps<"id">): Promise<Metadata> {
  return typedTitle(fullName(await loadMember((await params).id)));
}

export default async function MemberPage({ params, searchParams }: PageProps<"id">): Promise<ReactNode> {
  const { id } = await params;
  const { club, permissions } = await clubWorkspace();
  const page = (await searchParams)[HISTORY_PAGE];
  const [member, labels, history] = await Promise.all([
    loadMember(id),
    clubLabels(),
    permissions.includes("AUDIT_READ") && load(listMemberAudit, { id, size: HISTORY_LENGTH }, { page }),
  ]);
  const canEdit =
    permissions.includes("MEMBER_WRITE") && !(await isErased(member.id)) && !(await isMergedAway(member.id));
  return (
    <>
      <MemberHeader member={member} canEdit={canEdit} />
      <DetailColumns
        aside={
          <>
            <ContactCard member={member} />
            <MembershipCard member={member} today={club.today} />
            <MemberLabelsCard member={member} labels={labels} canEdit={canEdit} />
            <MemberDunningCard member={member} />
            <LoginCard member={member} />
            <MemberPrivacyCard member={member} />
            <PayerCard member={member} />
            <FinionDebtorCard memberId={member.id} />
          </>
        }
        footer={history && <AuditHistory entries={history} />}
      >
        <MergeNotice memberId={member.id} />
        <AccessBlockAlert memberId={member.id} />
        <MemberBalanceCard member={member} />
        <MemberContractsCard member={member} />
        <BankAccountsCard member={member} />
        <MemberPaymentCard member={member} />
        <MemberTransactionsCard member={member} />
        <MemberAccessCard memberId={member.id} />
        <MemberPassesCard memberId={member.id} />
        <MemberCoursesCard memberId={member.id} />
        <MemberBookings memberId={member.id} />
        <MemberDocumentsCard member={member} />
        <MemberDeclarationsCard memberId={member.id} />
        <MemberMessagesCard member={member} />
        <FamilyCard member={member} />
        <NotesCard member={member} />
      </DetailColumns>
    </>
  );
}

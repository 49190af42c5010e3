import { Merge, Plus, Upload, Users } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_lib/load";
import { titled } from "@/app/_lib/title";
import { can } from "@/app/_lib/workspace";
import { BulkTagDialog } from "@/components/labels/bulk-tag-dialog";
import { FieldFilter } from "@/components/labels/field-filter";
import { InviteAllDialog } from "@/components/members/invite-all-dialog";
import { MemberTable } from "@/components/members/member-table";
import { ButtonLink } from "@/components/ui/button";
import { DateRangeFilter } from "@/components/ui/date-range-filter";
import { EmptyState } from "@/components/ui/empty-state";
import { ExportButton, ListFilter, ListSearch, ListToolbar } from "@/components/ui/list-toolbar";
import { PageHeader } from "@/components/ui/page-header";
import { MemberStatus, PaymentMethod } from "@/lib/core/generated/enums";
import { MISSABLE } from "@/lib/members/schemas";
import { searchMembers } from "@/lib/members/search-members";
import { clubLabels } from "./club-labels";

export const generateMetadata = titled("members.list.title");

export default async function MembersPage({ searchParams }: PageProps): Promise<ReactNode> {
  const t = await getTranslations("members");
  const params = await searchParams;
  const [members, { tags, fields }] = await Promise.all([load(searchMembers, {}, params), clubLabels()]);
  const count = members.totalElements;
  const add = (await can("MEMBER_WRITE")) && (
    <ButtonLink href="/admin/members/new" variant="primary">
      <Plus />
      {t("list.add")}
    </ButtonLink>
  );
  const importList = (await can("IMPORT_RUN")) && (
    <ButtonLink href="/admin/imports">
      <Upload />
      {t("list.import")}
    </ButtonLink>
  );
  const firstSteps = (
    <>
      {importList}
      {add}
    </>
  );
  const emptyHint = t(importList ? "list.emptyHintWithImport" : "list.emptyHint");
  const actions = (
    <>
      {(await can("MEMBER_DELETE")) && (
        <ButtonLink href="/admin/members/duplicates" prefetch={false}>
          <Merge />
          {t("list.duplicates")}
        </ButtonLink>
      )}
      {(await can("MAIL_SEND")) && <InviteAllDialog />}
      {add}
    </>
  );
  return (
    <>
      <PageHeader title={t("list.title")} actions={actions} />
      <ListToolbar>
        <ListSearch name="query" label={t("list.search")} />
        <ListFilter
          name="status"
          label={t("fields.status")}
          options={Object.values(MemberStatus).map((value) => ({ value, label: t(`status.${value}`) }))}
        />
        <ListFilter
          name="paymentMethod"
          label={t("fields.paymentMethod")}
          options={Object.values(PaymentMethod).map((value) => ({ value, label: t(`paymentMethod.${value}`) }))}
        />
        {params.missing && (
          <ListFilter
            name="missing"
            label={t("list.missing")}
            options={MISSABLE.map((value) => ({ value, label: t("list.without", { field: t(`fields.${value}`) }) }))}
          />
        )}
        {tags.length > 0 && (
          <ListFilter
            name="tagId"
            label={t("fields.tagIds")}
            options={tags.map(({ id, name }) => ({ value: String(id), label: name }))}
          />
        )}
        {fields.length > 0 && <FieldFilter fields={fields} />}
        <DateRangeFilter label={t("fields.joinDate")} names={["joinedFrom", "joinedTo"]} onlyWhenSet />
        <DateRangeFilter label={t("fields.exitDate")} names={["leftFrom", "leftTo"]} onlyWhenSet />
        {add && tags.length > 0 && count > 0 && <BulkTagDialog tags={tags} count={count} />}
        <ExportButton operation={searchMembers.spec.name} />
      </ListToolbar>
      <MemberTable
        members={members}
        empty={<EmptyState icon={Users} title={t("list.empty")} description={emptyHint} action={firstSteps} />}
      />
    </>
  );
}

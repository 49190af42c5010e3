import { Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { deleteFieldAction, deleteTagAction } from "@/app/admin/settings/fields/actions";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CellNote, DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import type { FieldUsageDto, TagUsageDto } from "@/lib/members/label-schemas";
import { EditFieldDialog, NewFieldDialog } from "./field-dialogs";
import { TagBadge } from "./tag-badge";
import { TagDialog } from "./tag-dialog";

type Kind = "tag" | "field";
type Definition = TagUsageDto | FieldUsageDto;

function DeleteDialog({ kind, definition }: { kind: Kind; definition: Definition }): ReactNode {
  const t = useTranslations("labels.settings");
  const { id, name, memberCount } = definition;
  return (
    <ConfirmDialog
      danger
      trigger={
        <Button variant="ghost" size="icon" aria-label={t("deleteNamed", { name })}>
          <Trash2 />
        </Button>
      }
      title={t("deleteTitle", { name })}
      description={t(`${kind}.consequence`, { count: memberCount })}
      confirmLabel={t("delete")}
      action={kind === "tag" ? deleteTagAction : deleteFieldAction}
      input={{ id }}
      successMessage={t("deleted", { name })}
    />
  );
}

function useSharedColumns<Row extends Definition>(
  kind: Kind,
  editDialog: false | ((row: Row) => ReactNode),
): (Column<Row> | false)[] {
  const t = useTranslations();
  return [
    {
      header: t("labels.fields.memberCount"),
      align: "right",
      cell: ({ id, memberCount }) => (
        <Link href={`/admin/members?${kind}Id=${id}`} prefetch={false} className="link tabular-nums">
          {t("labels.settings.members", { count: memberCount })}
        </Link>
      ),
    },
    editDialog && {
      header: t("common.actions"),
      hideHeader: true,
      align: "right",
      className: "w-24 whitespace-nowrap",
      cell: (row) => (
        <>
          {editDialog(row)}
          <DeleteDialog kind={kind} definition={row} />
        </>
      ),
    },
  ];
}

export function TagsCard({ tags, canEdit }: { tags: TagUsageDto[]; canEdit: boolean }): ReactNode {
  const t = useTranslations("labels");
  const shared = useSharedColumns<TagUsageDto>("tag", canEdit && ((tag) => <TagDialog tag={tag} />));
  const title = t("settings.tag.title");
  return (
    <Card flush title={title} description={t("settings.tag.hint")} actions={canEdit && <TagDialog />}>
      <DataTable
        label={title}
        rows={tags}
        empty={<EmptyState size="compact" title={t("settings.tag.empty")} description={t("settings.tag.emptyHint")} />}
        columns={[
          { header: t("fields.name"), cell: (tag) => <TagBadge name={tag.name} colour={tag.colour} /> },
          ...shared,
        ]}
      />
    </Card>
  );
}

export function FieldsCard({ fields, canEdit }: { fields: FieldUsageDto[]; canEdit: boolean }): ReactNode {
  const t = useTranslations("labels");
  const shared = useSharedColumns<FieldUsageDto>("field", canEdit && ((field) => <EditFieldDialog field={field} />));
  const title = t("settings.field.title");
  const described = ({ name, type, options }: FieldUsageDto): ReactNode => (
    <>
      <span className="font-medium">{name}</span>
      <CellNote className="line-clamp-2">
        {t(`type.${type}`)}
        {options.length > 0 && `: ${options.join(", ")}`}
      </CellNote>
    </>
  );
  return (
    <Card flush title={title} description={t("settings.field.hint")} actions={canEdit && <NewFieldDialog />}>
      <DataTable
        label={title}
        rows={fields}
        empty={
          <EmptyState size="compact" title={t("settings.field.empty")} description={t("settings.field.emptyHint")} />
        }
        columns={[{ header: t("fields.name"), cell: described }, ...shared]}
      />
    </Card>
  );
}

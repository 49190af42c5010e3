import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { pullAction } from "@/app/admin/imports/aidoo/actions";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DataTable } from "@/components/ui/data-table";
import { DescriptionList } from "@/components/ui/description-list";
import { Blank, DateTimeText } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { MoveDto, Pull } from "@/lib/aidoo/schemas";
import { Consequences } from "./consequences";

export function PullCard({ move: { lastPull, importJob, work } }: { move: MoveDto }): ReactNode {
  const t = useTranslations("aidoo");
  const statusOf = useTranslations("imports.statuses");
  const label = t(lastPull ? "pull.again" : "pull.start");
  const href = `/admin/imports/${importJob?.id}`;
  const isWaiting = ["UPLOADED", "VALIDATING", "VALIDATED"].includes(importJob?.status ?? "");
  const actions = (
    <>
      <ConfirmDialog
        action={pullAction}
        input={{}}
        title={label}
        description={t("pull.unbilled")}
        confirmLabel={label}
        trigger={
          <Button variant={lastPull ? "secondary" : "primary"} disabled={work !== null}>
            {label}
          </Button>
        }
      >
        <Consequences items={[t("pull.atOnce"), t("pull.dryRun"), t("pull.limits")]} />
      </ConfirmDialog>
      {isWaiting && !work && (
        <ButtonLink variant="primary" href={href}>
          {t("pull.review")}
        </ButtonLink>
      )}
    </>
  );
  if (!lastPull) {
    return (
      <Card title={t("steps.pull")} actions={actions}>
        <p className="text-muted">{t("pull.hint")}</p>
      </Card>
    );
  }
  const { members, contracts, leads } = lastPull;
  return (
    <Card title={t("steps.pull")} actions={actions}>
      <DescriptionList
        items={[
          { label: t("pull.at"), value: <DateTimeText value={lastPull.at} /> },
          { label: t("pull.found"), value: t("pull.counts", { members, contracts, leads }) },
          importJob && {
            label: t("pull.import"),
            value: (
              <Link href={href} className="link">
                {statusOf(importJob.status)}
              </Link>
            ),
          },
        ]}
      />
    </Card>
  );
}

export function ContractTypesCard({ types }: { types: Pull<string>["contractTypes"] }): ReactNode {
  const t = useTranslations("aidoo.pull");
  if (types.length === 0) return null;
  return (
    <Card title={t("types")} flush>
      <DataTable
        label={t("types")}
        rows={types.map((type, id) => ({ ...type, id }))}
        columns={[
          { header: t("type"), cell: (type) => type.name },
          {
            header: t("plan"),
            priority: 2,
            cell: (type) => type.planName ?? <Badge tone="danger">{t("noPlan")}</Badge>,
          },
          {
            header: t("notes"),
            className: "py-2 whitespace-normal",
            cell: ({ notes }) => (notes.length > 0 ? notes.map((note) => <p key={note}>{note}</p>) : <Blank />),
          },
        ]}
      />
    </Card>
  );
}

import { ExternalLink } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { publishHomepageAction, unpublishHomepageAction } from "@/app/admin/homepage/actions";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Button, buttonClass } from "@/components/ui/button";
import type { HomepageDto } from "@/lib/homepage/schemas";

export function PublishBadge({ homepage }: { homepage: HomepageDto }): ReactNode {
  const t = useTranslations("homepage.state");
  if (!homepage.publishedAt) return <Badge>{t("offline")}</Badge>;
  if (homepage.hasUnpublishedChanges) return <Badge tone="warning">{t("changed")}</Badge>;
  return <Badge tone="success">{t("live")}</Badge>;
}

export function PublishActions({ homepage, entityId }: { homepage: HomepageDto; entityId: number }): ReactNode {
  const t = useTranslations("homepage");
  const gaps = homepage.imprintGaps.map((gap) => t(`gap.${gap}`));
  return (
    <>
      {homepage.publishedAt && (
        <ConfirmDialog
          danger
          trigger={<Button variant="ghost">{t("editor.unpublish")}</Button>}
          title={t("editor.unpublish")}
          description={t("editor.unpublishHint")}
          confirmLabel={t("editor.unpublish")}
          action={unpublishHomepageAction}
          input={{}}
          successMessage={t("audit.unpublished")}
        />
      )}
      <a href={`/admin/homepage/preview?entityId=${entityId}`} target="homepage-preview" className={buttonClass()}>
        <ExternalLink />
        {t("editor.preview")}
      </a>
      <ConfirmDialog
        trigger={
          <Button variant="primary" disabled={!homepage.hasUnpublishedChanges}>
            {t("editor.publish")}
          </Button>
        }
        title={t("editor.publish")}
        description={t("editor.publishHint", { url: homepage.url })}
        confirmLabel={t("editor.publish")}
        action={publishHomepageAction}
        input={{}}
        successMessage={t("audit.published")}
      >
        {gaps.length > 0 && <Alert tone="warning">{t("editor.gaps", { parts: gaps.join(", ") })}</Alert>}
      </ConfirmDialog>
    </>
  );
}

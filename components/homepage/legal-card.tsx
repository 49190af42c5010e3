"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { updateLegalTextsAction } from "@/app/admin/homepage/actions";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { FormDialog } from "@/components/ui/form-dialog";
import { TextareaField, TextField } from "@/components/ui/text-fields";
import { legalInput, type HomepageDto } from "@/lib/homepage/schemas";

export function ImprintDialog({ homepage, trigger }: { homepage: HomepageDto; trigger: ReactNode }): ReactNode {
  const t = useTranslations("homepage");
  const common = useTranslations("common");
  const { representatives, register, imprintNote } = homepage;
  return (
    <FormDialog
      wide
      trigger={trigger}
      title={t("site.imprint")}
      successMessage={common("saved")}
      description={t("editor.imprintHint")}
      schema={legalInput}
      action={updateLegalTextsAction}
      defaultValues={{ representatives, register, imprintNote }}
    >
      <TextField name="representatives" label={t("fields.representatives")} hint={t("editor.representativesHint")} />
      <TextField name="register" label={t("fields.register")} hint={t("editor.registerHint")} optional />
      <TextareaField name="imprintNote" label={t("fields.imprintNote")} hint={t("editor.textHint")} optional />
    </FormDialog>
  );
}

export function LegalCard({ homepage }: { homepage: HomepageDto }): ReactNode {
  const t = useTranslations("homepage");
  const common = useTranslations("common");
  const { url, privacyText, generatedPrivacyText } = homepage;
  const editButton = (page: "imprint" | "privacy"): ReactNode => (
    <Button size="sm" aria-label={t("editor.edit", { title: t(`site.${page}`) })}>
      {common("edit")}
    </Button>
  );
  return (
    <Card flush title={t("editor.legal")} description={t("editor.legalHint")}>
      <div className="flex items-center justify-between gap-3 border-b px-4 py-3">
        <a href={`${url}/imprint`} target="_blank" className="link">
          {t("site.imprint")}
        </a>
        <ImprintDialog homepage={homepage} trigger={editButton("imprint")} />
      </div>
      <div className="flex items-center justify-between gap-3 px-4 py-3">
        <div>
          <a href={`${url}/privacy`} target="_blank" className="link">
            {t("site.privacy")}
          </a>
          <p className="text-compact text-muted">{t(privacyText ? "editor.ownText" : "editor.generatedText")}</p>
        </div>
        <FormDialog
          wide
          trigger={editButton("privacy")}
          title={t("site.privacy")}
          successMessage={common("saved")}
          description={t("editor.privacyHint")}
          schema={legalInput}
          action={updateLegalTextsAction}
          defaultValues={{ privacyText: privacyText ?? generatedPrivacyText }}
          // Saved unchanged, the template stays one, and goes on following the club's details.
          prepare={(values) => (values.privacyText === generatedPrivacyText ? { privacyText: null } : values)}
        >
          <TextareaField name="privacyText" label={t("fields.privacyText")} hint={t("editor.textHint")} rows={18} />
        </FormDialog>
      </div>
    </Card>
  );
}

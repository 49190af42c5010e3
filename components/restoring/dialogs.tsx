"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { bookLostFilesAction, compareAction, previewLostFilesAction } from "@/app/admin/restore/actions";
import { resumeAction, skipNumbersAction } from "@/app/admin/restore/actions";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { CheckboxField, RadioCardsField } from "@/components/ui/choice-fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { useFormat } from "@/components/ui/format";
import { DateField, NumberField } from "@/components/ui/text-fields";
import { useActionQuery } from "@/components/ui/use-action-query";
import { bookCollectedInput, compareInput, resumeInput, skipNumbersInput } from "@/lib/restoring/schemas";

export function SkipNumbersDialog(): ReactNode {
  const t = useTranslations("restoring.skip");
  return (
    <FormDialog
      trigger={<Button>{t("title")}</Button>}
      title={t("title")}
      description={t("hint")}
      submitLabel={t("title")}
      successMessage={t("done")}
      schema={skipNumbersInput}
      action={skipNumbersAction}
      defaultValues={{}}
    >
      <NumberField name="lastUsed" label={t("lastUsed")} />
    </FormDialog>
  );
}

export function CompareDialog({
  label,
  through,
  isNext,
}: {
  label: string;
  through: string;
  isNext: boolean;
}): ReactNode {
  const t = useTranslations("restoring.compare");
  return (
    <FormDialog
      trigger={<Button variant={isNext ? "primary" : undefined}>{label}</Button>}
      title={label}
      description={t("aheadHint")}
      submitLabel={label}
      successMessage={t("billed")}
      schema={compareInput}
      action={compareAction}
      defaultValues={{ through }}
    >
      <DateField name="through" label={t("through")} />
    </FormDialog>
  );
}

function Preview(): ReactNode {
  const t = useTranslations("restoring.book");
  const format = useFormat();
  const input = bookCollectedInput.safeParse({ ...useWatch(), dryRun: true }).data;
  const { data } = useActionQuery("lost files", previewLostFilesAction, input ?? null);
  return input && data && <Alert>{t("preview", { count: data.count, amount: format.money(data.amount) })}</Alert>;
}

export function BookLostFilesDialog(): ReactNode {
  const t = useTranslations("restoring.book");
  return (
    <FormDialog
      trigger={<Button>{t("title")}</Button>}
      title={t("title")}
      description={t("hint")}
      submitLabel={t("title")}
      successMessage={t("done")}
      schema={bookCollectedInput}
      action={bookLostFilesAction}
      defaultValues={{}}
    >
      <DateField name="dueBy" label={t("dueBy")} />
      <DateField name="paidOn" label={t("paidOn")} />
      <Preview />
    </FormDialog>
  );
}

export function ResumeDialog({ unmatchedSeen }: { unmatchedSeen: number }): ReactNode {
  const t = useTranslations("restoring.resume");
  const options = resumeInput.shape.openInvoices.options.map((value) => ({
    value,
    label: t(`${value}.label`),
    description: t(`${value}.hint`),
  }));
  return (
    <FormDialog
      trigger={<Button variant="primary">{t("action")}</Button>}
      title={t("action")}
      submitLabel={t("action")}
      successMessage={t("done")}
      schema={resumeInput}
      action={resumeAction}
      defaultValues={{ openInvoices: "HOLD", unmatchedSeen, confirmed: false }}
    >
      {unmatchedSeen > 0 && <Alert tone="warning">{t("unmatched", { count: unmatchedSeen })}</Alert>}
      <RadioCardsField name="openInvoices" label={t("openInvoices")} options={options} />
      <CheckboxField name="confirmed" label={t("confirmed")} />
    </FormDialog>
  );
}

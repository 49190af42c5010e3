"use client";

import { Plus } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { inviteStaffAction } from "@/app/admin/staff/actions";
import { LanguageField } from "@/components/auth/account-fields";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { EmailField, TextField } from "@/components/ui/text-fields";
import { invitationInput, type StaffRole } from "@/lib/identity/staff-schemas";
import { RolesField } from "./roles-field";

export function InviteDialog({ grantable }: { grantable: readonly StaffRole[] }): ReactNode {
  const t = useTranslations("staff");
  return (
    <FormDialog
      trigger={
        <Button variant="primary">
          <Plus />
          {t("invite.open")}
        </Button>
      }
      title={t("invite.title")}
      description={t("invite.description")}
      submitLabel={t("invite.submit")}
      schema={invitationInput}
      action={inviteStaffAction}
      defaultValues={{ roles: [], locale: useLocale() }}
      successMessage={({ email }) => t("invite.done", { email })}
    >
      <EmailField name="email" label={t("fields.email")} autoComplete="off" />
      <TextField name="name" label={t("fields.name")} hint={t("invite.nameHint")} autoComplete="off" optional />
      <RolesField grantable={grantable} />
      <LanguageField label={t("fields.locale")} />
    </FormDialog>
  );
}

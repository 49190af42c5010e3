"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { issueCredentialAction, revokeCredentialAction } from "@/app/admin/access/actions";
import { MemberPicker } from "@/components/members/member-picker";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { CheckboxField, SelectField } from "@/components/ui/choice-fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { TextField } from "@/components/ui/text-fields";
import { CREDENTIAL_TYPES, credentialInput, type CredentialDto } from "@/lib/checkin/setup-schemas";
import { RemoveDialog } from "./remove-dialog";

/** Goes last in its form, because a reader ends with Enter and so sends it. */
export function CodeField({ autoFocus }: { autoFocus: boolean }): ReactNode {
  const t = useTranslations("checkin");
  return (
    <TextField
      name="code"
      label={t("fields.code")}
      hint={t("credentials.codeHint")}
      autoComplete="off"
      autoFocus={autoFocus}
    />
  );
}

export function RevokeOthersField(): ReactNode {
  const t = useTranslations("checkin.credentials");
  return <CheckboxField name="revokeOthers" label={t("revokeOthers")} hint={t("revokeOthersHint")} />;
}

export function IssueCredentialDialog({ memberId }: { memberId?: number }): ReactNode {
  const t = useTranslations("checkin");
  const types = CREDENTIAL_TYPES.map((value) => ({ value, label: t(`type.${value}`) }));
  return (
    <FormDialog
      title={t("credentials.add")}
      trigger={<Button size={memberId ? "sm" : "md"}>{t("credentials.add")}</Button>}
      submitLabel={t("credentials.add")}
      successMessage={t("credentials.issued")}
      schema={credentialInput}
      action={issueCredentialAction}
      defaultValues={{ memberId, type: "NFC", code: "" }}
    >
      {!memberId && <MemberPicker name="memberId" label={t("fields.member")} />}
      <SelectField name="type" label={t("fields.type")} options={types} />
      <TextField name="label" label={t("fields.label")} optional />
      <RevokeOthersField />
      <CodeField autoFocus={Boolean(memberId)} />
    </FormDialog>
  );
}

export function RevokeCredential({ credential }: { credential: CredentialDto }): ReactNode {
  const t = useTranslations("checkin");
  if (credential.revokedAt) return <Badge>{t("status.REVOKED")}</Badge>;
  return (
    <RemoveDialog
      action={revokeCredentialAction}
      id={credential.id}
      label={t("revoke")}
      title={t("credentials.revokeTitle", { name: credential.memberName })}
      description={t(credential.isMemberCard ? "credentials.revokeCardHint" : "credentials.revokeHint")}
    />
  );
}

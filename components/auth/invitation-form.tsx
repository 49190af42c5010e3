"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { acceptInvitationAction } from "@/app/(auth)/actions";
import { FieldGrid, Form, SubmitButton } from "@/components/ui/form";
import { acceptance, newcomerAcceptance } from "@/lib/identity/staff-schemas";
import { CurrentPasswordField, KnownAddress, NameFields, NewPasswordField } from "./account-fields";

/** A guess for the person to correct: the first word is the first name. */
function nameParts(name: string): { firstName: string; lastName: string } {
  const [firstName = "", ...rest] = name.split(/\s+/);
  return { firstName, lastName: rest.join(" ") };
}

export function InvitationForm({
  token,
  email,
  name,
  hasAccount,
}: {
  token: string;
  email: string;
  name: string | null;
  hasAccount: boolean;
}): ReactNode {
  const t = useTranslations("auth.invitation");
  const locale = useLocale();
  return (
    <Form
      schema={hasAccount ? acceptance : newcomerAcceptance}
      action={acceptInvitationAction}
      defaultValues={name && !hasAccount ? nameParts(name) : undefined}
      prepare={(values) => ({ ...values, token, locale })}
    >
      <KnownAddress email={email} />
      {hasAccount ? (
        <CurrentPasswordField name="password" />
      ) : (
        <>
          <FieldGrid>
            <NameFields />
          </FieldGrid>
          <NewPasswordField name="password" />
        </>
      )}
      <SubmitButton className="mt-1">{t("submit")}</SubmitButton>
    </Form>
  );
}

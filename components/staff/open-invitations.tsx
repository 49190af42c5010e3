"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { resendInvitationAction, revokeInvitationAction } from "@/app/admin/staff/actions";
import { ActionButton, ConfirmDialog } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DateTimeText } from "@/components/ui/format";
import type { InvitationDto, StaffRole } from "@/lib/identity/staff-schemas";
import { RoleBadges } from "./role-badges";

function InvitationActions({ id, email }: Pick<InvitationDto, "id" | "email">): ReactNode {
  const t = useTranslations("staff.invitations");
  return (
    <div className="flex gap-2">
      <ActionButton size="sm" action={resendInvitationAction} input={{ id }} successMessage={t("resent", { email })}>
        {t("resend")}
      </ActionButton>
      <ConfirmDialog
        trigger={<Button size="sm">{t("revoke")}</Button>}
        title={t("revokeTitle")}
        description={t("revokeText", { email })}
        confirmLabel={t("revoke")}
        danger
        action={revokeInvitationAction}
        input={{ id }}
        successMessage={t("revoked")}
      />
    </div>
  );
}

interface Props {
  invitations: readonly InvitationDto[];
  grantable: readonly StaffRole[];
}

export function OpenInvitations({ invitations, grantable }: Props): ReactNode {
  const t = useTranslations("staff");
  return (
    <Card flush title={t("invitations.title")}>
      <ul className="divide-y">
        {invitations.map(({ id, email, name, roles, expired, expiresAt }) => (
          <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
            <div className="min-w-0 flex-1 basis-56">
              <p className="font-medium wrap-anywhere">{name ? `${name} · ${email}` : email}</p>
              <div className="mt-1 flex flex-wrap items-center gap-x-2 gap-y-1 text-compact text-muted">
                <RoleBadges roles={roles} />
                {expired ? (
                  <Badge tone="warning">{t("invitations.expired")}</Badge>
                ) : (
                  <span>
                    {t("fields.expiresAt")} <DateTimeText value={expiresAt} />
                  </span>
                )}
              </div>
            </div>
            {roles.every((role) => grantable.includes(role)) && <InvitationActions id={id} email={email} />}
          </li>
        ))}
      </ul>
    </Card>
  );
}

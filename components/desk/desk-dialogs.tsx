"use client";

import { UserPlus } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { addGuestAction, assignCardAction, checkInAction } from "@/app/admin/desk/actions";
import { CodeField, RevokeOthersField } from "@/components/checkin/credential-controls";
import { MemberPicker } from "@/components/members/member-picker";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { TextField } from "@/components/ui/text-fields";
import { checkInInput, type CheckInResult } from "@/lib/checkin/schemas";
import { credentialInput } from "@/lib/checkin/setup-schemas";
import { guestInput, type VisitorDto } from "@/lib/desk/schemas";
import type { Person } from "./use-desk";

export function GuestDialog({ onAdded }: { onAdded: (memberId: number) => void }): ReactNode {
  const t = useTranslations("desk.guest");
  return (
    <FormDialog
      trigger={
        <Button>
          <UserPlus />
          {t("action")}
        </Button>
      }
      title={t("action")}
      description={t("hint")}
      submitLabel={t("confirm")}
      schema={guestInput}
      action={addGuestAction}
      onSuccess={({ memberId }) => onAdded(memberId)}
    >
      <TextField name="name" label={t("name")} />
    </FormDialog>
  );
}

interface OverrideProps {
  person: Person;
  zoneId: number | null;
  refusal: CheckInResult;
  onAdmitted: (result: CheckInResult) => void;
}

export function OverrideDialog({ person, zoneId, refusal, onAdmitted }: OverrideProps): ReactNode {
  const t = useTranslations("desk.override");
  return (
    <FormDialog
      trigger={<Button>{t("action")}</Button>}
      title={t("action")}
      description={`${refusal.memberName}: ${refusal.message}`}
      submitLabel={t("confirm")}
      schema={checkInInput}
      action={checkInAction}
      defaultValues={{ ...person, zoneId, override: true }}
      onSuccess={onAdmitted}
    >
      <TextField name="note" label={t("note")} hint={t("hint")} />
    </FormDialog>
  );
}

export function AssignCardDialog({ code, onAssigned }: { code: string; onAssigned: () => void }): ReactNode {
  const t = useTranslations("desk");
  return (
    <FormDialog
      trigger={<Button>{t("card.action")}</Button>}
      title={t("card.action")}
      description={t("card.hint")}
      submitLabel={t("card.confirm")}
      successMessage={t("card.done")}
      schema={credentialInput}
      action={assignCardAction}
      defaultValues={{ code }}
      onSuccess={onAssigned}
    >
      <MemberPicker name="memberId" label={t("member")} />
      <RevokeOthersField />
    </FormDialog>
  );
}

export function NewCardDialog({ visitor, onIssued }: { visitor: VisitorDto; onIssued: () => void }): ReactNode {
  const t = useTranslations();
  const { memberId, name, cardCount: count } = visitor;
  const title = t(count > 0 ? "desk.card.replace" : "checkin.credentials.add");
  return (
    <FormDialog
      trigger={<Button>{title}</Button>}
      title={title}
      description={t("desk.card.newHint", { name, count })}
      submitLabel={title}
      successMessage={t(count > 0 ? "desk.card.replaced" : "checkin.credentials.issued")}
      schema={credentialInput}
      action={assignCardAction}
      defaultValues={{ memberId, code: "", revokeOthers: count > 0 }}
      onSuccess={onIssued}
    >
      <CodeField autoFocus />
    </FormDialog>
  );
}

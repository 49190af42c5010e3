"use client";

import { ArrowDown, ArrowUp, Eye, EyeOff, Pencil, Plus, Trash2 } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import {
  addSectionAction,
  moveSectionAction,
  removeSectionAction,
  updateSectionAction,
} from "@/app/admin/homepage/actions";
import { ActionButton, ConfirmDialog } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/badge";
import { Button, type ButtonProps } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { FormDialog } from "@/components/ui/form-dialog";
import { sectionChanges, sectionInput, type Section } from "@/lib/homepage/schemas";
import { SectionFields } from "./section-fields";

function isEmpty({ kind, text, imageId, people, hours }: Section): boolean {
  if (kind === "TEXT") return !text && !imageId;
  return (kind === "TEAM" && people.length === 0) || (kind === "HOURS" && hours.length === 0);
}

function SectionRow({ section, isFirst, isLast }: { section: Section; isFirst: boolean; isLast: boolean }): ReactNode {
  const t = useTranslations("homepage");
  const { key, kind, title, hidden, text, imageId, people, hours } = section;
  const icon = (verb: "edit" | "UP" | "DOWN" | "hide" | "show" | "remove"): ButtonProps => {
    const label = t(`editor.${verb}`, { title });
    return { variant: "ghost", size: "icon", title: label, "aria-label": label };
  };
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3">
      <div className="min-w-0 flex-1 basis-48">
        <p className="flex flex-wrap items-center gap-2 font-medium">
          {title}
          {hidden ? (
            <Badge>{t("editor.hidden")}</Badge>
          ) : (
            isEmpty(section) && <Badge tone="warning">{t("editor.empty")}</Badge>
          )}
        </p>
        {kind === "TEXT" && text ? (
          <p className="truncate text-compact text-muted">{text}</p>
        ) : (
          <p className="text-compact text-muted">{t(`kind.${kind}`)}</p>
        )}
      </div>
      <div className="flex">
        {kind === "TEXT" && (
          <ConfirmDialog
            danger
            trigger={
              <Button {...icon("remove")}>
                <Trash2 />
              </Button>
            }
            title={t("editor.remove", { title })}
            description={t("editor.removeHint")}
            confirmLabel={t("editor.delete")}
            action={removeSectionAction}
            input={{ key }}
          />
        )}
        <ActionButton {...icon("UP")} disabled={isFirst} action={moveSectionAction} input={{ key, direction: "UP" }}>
          <ArrowUp />
        </ActionButton>
        <ActionButton {...icon("DOWN")} disabled={isLast} action={moveSectionAction} input={{ key, direction: "DOWN" }}>
          <ArrowDown />
        </ActionButton>
        <ActionButton {...icon(hidden ? "show" : "hide")} action={updateSectionAction} input={{ key, hidden: !hidden }}>
          {hidden ? <EyeOff /> : <Eye />}
        </ActionButton>
        <FormDialog
          wide
          trigger={
            <Button {...icon("edit")}>
              <Pencil />
            </Button>
          }
          title={t("editor.edit", { title })}
          schema={sectionChanges}
          action={updateSectionAction}
          defaultValues={{ key, title, text, imageId, people, hours }}
          successMessage={t("editor.draftSaved")}
        >
          <SectionFields kind={kind} />
        </FormDialog>
      </div>
    </li>
  );
}

export function SectionList({ sections }: { sections: Section[] }): ReactNode {
  const t = useTranslations("homepage.editor");
  const add = (
    <FormDialog
      wide
      trigger={
        <Button size="sm">
          <Plus />
          {t("addSection")}
        </Button>
      }
      title={t("addSection")}
      schema={sectionInput}
      action={addSectionAction}
      successMessage={t("draftSaved")}
    >
      <SectionFields kind="TEXT" />
    </FormDialog>
  );
  return (
    <Card flush title={t("sections")} description={t("sectionsHint")} actions={add}>
      <ol className="divide-y">
        {sections.map((section, place) => (
          <SectionRow
            key={section.key}
            section={section}
            isFirst={place === 0}
            isLast={place === sections.length - 1}
          />
        ))}
      </ol>
    </Card>
  );
}

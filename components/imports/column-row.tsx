"use client";

import { ArrowRight } from "lucide-react";
import { useTranslations } from "next-intl";
import { memo, useId, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { useFormat } from "@/components/ui/format";
import { Select } from "@/components/ui/select";
import { isIsoDate } from "@/lib/core/dates";
import { MAX_LABEL_LENGTH, TARGET_GROUPS, type ColumnMapping, type Target } from "@/lib/imports/files/schemas";

// First what people look for when a column was not recognised.
const { other, ...fields } = TARGET_GROUPS;
const GROUPS = Object.entries({ other, ...fields }) as [keyof typeof TARGET_GROUPS, readonly Target[]][];

// A wide file has thousands of these options, and none changes while someone types a name.
const TargetOptions = memo(function TargetOptions(): ReactNode {
  const t = useTranslations("importFiles");
  return GROUPS.map(([group, targets]) => (
    <optgroup key={group} label={t(`groups.${group}`)}>
      {targets.map((target) => (
        <option key={target} value={target}>
          {t(`targets.${target}`)}
        </option>
      ))}
    </optgroup>
  ));
});

interface Props {
  entry: ColumnMapping;
  samples: string[];
  /** Another column with the same target, where only one may have it. */
  rival: string | undefined;
  /** The list of the club's custom fields. */
  suggestionsId: string;
  onChange: (entry: ColumnMapping) => void;
}

export function ColumnRow({ entry, samples, rival, suggestionsId, onChange }: Props): ReactNode {
  const t = useTranslations("importWizard.columns");
  const format = useFormat();
  const id = useId();
  const { column, target, name } = entry;
  return (
    <li className="grid grid-cols-1 items-start gap-x-4 gap-y-2 border-t px-4 py-3 sm:grid-cols-[minmax(0,1fr)_auto_minmax(0,1fr)]">
      <div className="min-w-0">
        <div className="flex flex-wrap items-center gap-x-2">
          <label htmlFor={id} className="min-w-0 font-medium wrap-anywhere">
            {column}
          </label>
          {target === "ignore" && samples.length > 0 && <Badge tone="warning">{t("ignored")}</Badge>}
        </div>
        <p id={`${id}-samples`} className="line-clamp-2 text-compact wrap-anywhere text-muted">
          {samples.map((sample) => (isIsoDate(sample) ? format.date(sample) : sample)).join(" · ") || t("empty")}
        </p>
      </div>
      <ArrowRight className="mt-2.5 size-4 text-muted max-sm:hidden" />
      <div className="grid min-w-0 grid-cols-1 gap-2">
        <Select
          id={id}
          value={target}
          aria-invalid={rival === undefined ? undefined : true}
          aria-describedby={rival === undefined ? `${id}-samples` : `${id}-rival`}
          onChange={(event) => onChange({ column, target: event.target.value as Target })}
        >
          <TargetOptions />
        </Select>
        {rival !== undefined && (
          <p id={`${id}-rival`} className="text-compact text-danger">
            {t("rival", { column: rival })}
          </p>
        )}
        {(target === "custom" || target === "tag") && (
          <label className="grid grid-cols-1 gap-1 text-compact text-muted">
            {t(`nameOf.${target}`)}
            <input
              value={name ?? ""}
              placeholder={column}
              maxLength={MAX_LABEL_LENGTH}
              list={target === "custom" ? suggestionsId : undefined}
              autoComplete="off"
              onChange={(event) => onChange({ ...entry, name: event.target.value })}
              className="control text-ink"
            />
          </label>
        )}
      </div>
    </li>
  );
}

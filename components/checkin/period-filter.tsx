"use client";

import { useLocale, useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { useListState } from "@/components/ui/use-list-state";
import { date } from "@/lib/core/fields";
import { formatDate } from "@/lib/core/format";

const ENDS = ["from", "to"] as const;

/** Typed as in forms, since a native date input follows the browser's language instead of the reader's. */
function DayFilter({ end, fallback }: { end: (typeof ENDS)[number]; fallback?: string }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { params, update } = useListState();
  const day = date.safeParse(params.get(end) ?? fallback).data;
  // What was typed counts only until the list shows another day.
  const [draft, setDraft] = useState<{ over?: string; text: string; isWrong?: boolean } | null>(null);
  if (draft && draft.over !== day) setDraft(null);

  function apply(): void {
    if (!draft) return;
    const next = date.safeParse(draft.text).data;
    if (!next && draft.text.trim()) return setDraft({ ...draft, isWrong: true });
    const shown = next ?? (params.get(end) ? undefined : day);
    setDraft({ over: day, text: shown ? formatDate(shown, locale) : "" });
    if (next !== day) update({ [end]: next ?? null });
  }

  return (
    <label className="flex flex-wrap items-center gap-2 text-muted">
      {t(`checkin.fields.${end}`)}
      <input
        placeholder={t("common.datePattern")}
        autoComplete="off"
        aria-invalid={draft?.isWrong}
        value={draft?.text ?? (day ? formatDate(day, locale) : "")}
        onChange={({ target }) => setDraft({ over: day, text: target.value })}
        onBlur={apply}
        onKeyDown={({ key }) => key === "Enter" && apply()}
        className="control w-32 text-ink tabular-nums"
      />
      {draft?.isWrong && (
        <span role="alert" className="text-compact text-danger">
          {t("validation.date")}
        </span>
      )}
    </label>
  );
}

/** `from` and `to` are what the operation takes when the URL names none. */
export function PeriodFilter(defaults: { from?: string; to?: string }): ReactNode {
  return ENDS.map((end) => <DayFilter key={end} end={end} fallback={defaults[end]} />);
}

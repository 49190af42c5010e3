"use client";

import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import type { z } from "zod";
import type { IsoDate } from "@/lib/core/dates";
import { ButtonLink } from "./button";
import { Form, SubmitButton } from "./form";
import { DateField } from "./text-fields";
import type { Action } from "./use-action";
import { useListState } from "./use-list-state";

interface Period {
  from: IsoDate;
  to: IsoDate;
}

interface Props extends Period {
  /** Sent along with the dates. */
  hidden?: object;
  schema: z.ZodType;
  /** Checks what was typed, and answers with the period to show. */
  action: Action<never, Period>;
  picks: (Period & { label: string })[];
}

/** Keeps a period in the URL, as `from` and `to`. */
export function PeriodPicker({ from, to, hidden, schema, action, picks }: Props): ReactNode {
  const t = useTranslations("accounting");
  const { update, hrefWith } = useListState();
  // Two picks can mean the same days, as twelve months and this year do in December.
  const [pressed, setPressed] = useState<string>();
  const fitting = picks.filter((pick) => pick.from === from && pick.to === to).map(({ label }) => label);
  const current = fitting.find((label) => label === pressed) ?? fitting[0];
  return (
    <div className="mb-5 flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <Form
        key={`${from} ${to}`}
        className="max-w-sm grid-cols-[1fr_1fr_auto] items-start gap-2"
        schema={schema}
        action={action}
        defaultValues={{ ...hidden, from, to }}
        onSuccess={(period) => update({ from: period.from, to: period.to })}
      >
        <DateField name="from" label={t("fields.from")} />
        <DateField name="to" label={t("fields.to")} />
        <SubmitButton variant="secondary" className="mt-6">
          {t("show")}
        </SubmitButton>
      </Form>
      <nav aria-label={t("picks.label")} className="flex flex-wrap gap-2">
        {picks.map(({ label, ...pick }) => (
          <ButtonLink
            key={label}
            href={hrefWith(pick)}
            prefetch={false}
            onClick={() => setPressed(label)}
            aria-current={label === current || undefined}
            className="aria-[current]:border-accent-ink aria-[current]:text-accent-ink"
          >
            {label}
          </ButtonLink>
        ))}
      </nav>
    </div>
  );
}

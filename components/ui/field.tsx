"use client";

import { useTranslations } from "next-intl";
import { useId, type ReactNode } from "react";
import { useController } from "react-hook-form";
import { cn } from "./cn";
import type { FormValues } from "./form";

export interface FieldProps {
  /** The input's name in the operation, dotted when nested. */
  name: string;
  label: ReactNode;
  hint?: ReactNode;
  /** Marks the label. Whether a value is needed is the schema's decision. */
  optional?: boolean;
  /** Takes the whole width of a `FieldGrid`. */
  wide?: boolean;
  disabled?: boolean;
}

export interface FieldState {
  value: unknown;
  setValue: (value: unknown) => void;
  error: string | undefined;
  control: { id: string; name: string; disabled?: boolean; "aria-invalid"?: true; "aria-describedby"?: string };
}

/** With `Field`, all that a new kind of field needs. */
export function useField({ name, hint, disabled }: FieldProps): FieldState {
  const id = useId();
  const { field, fieldState } = useController<FormValues>({ name });
  const error = fieldState.error?.message;
  return {
    value: field.value,
    setValue: field.onChange,
    error,
    control: {
      id,
      name,
      disabled,
      "aria-invalid": error ? true : undefined,
      "aria-describedby": error || hint ? `${id}-note` : undefined,
    },
  };
}

export function FieldNote({ state, hint }: { state: FieldState; hint: ReactNode }): ReactNode {
  const note = state.error ?? hint;
  if (!note) return null;
  // An error replaces a plain hint. One with markup stays, since its link may be the way out.
  const keepsHint = state.error !== undefined && typeof hint === "object" && hint !== null;
  return (
    <p id={`${state.control.id}-note`} className={cn("mt-1 text-compact", state.error ? "text-danger" : "text-muted")}>
      {note}
      {keepsHint && <span className="block text-muted">{hint}</span>}
    </p>
  );
}

export function Field({
  name,
  label,
  hint,
  optional,
  wide,
  state,
  children,
}: FieldProps & { state: FieldState; children: ReactNode }): ReactNode {
  const t = useTranslations("common");
  return (
    <div data-field={name} className={cn("min-w-0", wide && "col-span-full")}>
      <div className="mb-1 flex items-baseline justify-between gap-2">
        <label htmlFor={state.control.id} className="text-compact font-medium">
          {label}
        </label>
        {optional && <span className="text-xs text-muted">{t("optional")}</span>}
      </div>
      {children}
      <FieldNote state={state} hint={hint} />
    </div>
  );
}

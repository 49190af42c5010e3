"use client";

import { Download, LoaderCircle, Search } from "lucide-react";
import { useTranslations } from "next-intl";
import { useContext, useEffect, useEffectEvent, useOptimistic, useRef, startTransition, type ReactNode } from "react";
import { buttonClass } from "./button";
import { Select } from "./select";
import { ClubContext } from "./use-club";
import { useListState } from "./use-list-state";

const TYPING_PAUSE_MS = 250;

export function ListToolbar({ children }: { children: ReactNode }): ReactNode {
  return <div className="mb-3 flex flex-wrap items-center gap-2">{children}</div>;
}

export function ListSearch({ label, name = "search" }: { label: string; name?: string }): ReactNode {
  const { params, update, pending } = useListState();
  const inUrl = params.get(name) ?? "";
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);

  function search(delay: number): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => update({ [name]: input.current?.value.trim() ?? null }), delay);
  }

  // Text typed before the page's scripts arrived.
  const catchUp = useEffectEvent(() => input.current?.value.trim() !== inUrl.trim() && search(0));
  useEffect(() => {
    catchUp();
    return () => clearTimeout(timer.current);
  }, []);

  // Follows a link that changes the search, but never overwrites someone who is typing.
  useEffect(() => {
    if (input.current && document.activeElement !== input.current) input.current.value = inUrl;
  }, [inUrl]);

  const Icon = pending ? LoaderCircle : Search;
  return (
    <div className="relative max-sm:-order-2 max-sm:grow max-sm:basis-3/4 sm:w-80">
      <Icon
        className={`pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-muted ${pending ? "animate-spin" : ""}`}
      />
      <input
        ref={input}
        type="search"
        aria-label={label}
        placeholder={label}
        defaultValue={inUrl}
        maxLength={100}
        autoComplete="off"
        onChange={() => search(TYPING_PAUSE_MS)}
        onKeyDown={(event) => event.key === "Enter" && search(0)}
        className="control pl-8.5 text-ellipsis"
      />
    </div>
  );
}

interface FilterProps {
  name: string;
  label: string;
  options: readonly { value: string; label: string }[];
  /** Names the choice that leaves the filter out of the URL. By default "Label: all". */
  allLabel?: string;
}

export function ListFilter({ name, label, options, allLabel }: FilterProps): ReactNode {
  const t = useTranslations("common.list");
  const { params, update } = useListState();
  const [value, showValue] = useOptimistic(params.get(name) ?? "");
  function choose(chosen: string): void {
    startTransition(() => {
      showValue(chosen);
      update({ [name]: chosen });
    });
  }
  return (
    <Select
      aria-label={label}
      value={value}
      onChange={(event) => choose(event.target.value)}
      className="max-w-56 max-sm:flex-1 max-sm:basis-32"
    >
      <option value="">{allLabel ?? t("all", { label })}</option>
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </Select>
  );
}

/** Downloads every row that the list's search and filters find. `operation` is the operation's `spec.name`. */
export function ExportButton({
  operation,
  input,
  label,
}: {
  operation: string;
  input?: Record<string, string | number>;
  /** For a button away from the toolbar, which must say what it exports. */
  label?: string;
}): ReactNode {
  const t = useTranslations("common.list");
  const query = new URLSearchParams(useListState().params.toString());
  const entityId = useContext(ClubContext)?.id ?? "";
  for (const [name, value] of Object.entries({ entityId, ...input })) query.set(name, String(value));
  return (
    <a
      href={`/admin/export/${operation}?${query.toString()}`}
      download
      className={buttonClass(label ? { size: "sm" } : { className: "ml-auto max-sm:-order-1 max-sm:w-10 max-sm:px-0" })}
    >
      <Download />
      {label ?? <span className="max-sm:sr-only">{t("export")}</span>}
    </a>
  );
}

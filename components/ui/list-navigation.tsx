"use client";

import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, ChevronsUpDown, SearchX } from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import { Button, ButtonLink } from "./button";
import { EmptyState } from "./empty-state";
import { Link } from "./link";
import { useListState } from "./use-list-state";

interface HeaderProps {
  field: string;
  defaultSort?: string;
  className: string;
  children: ReactNode;
}

export function SortableHeader({ field, defaultSort, className, children }: HeaderProps): ReactNode {
  const { params, hrefWith } = useListState();
  const [sorted, direction = "asc"] = (params.get("sort") ?? defaultSort ?? "").split(",");
  const order = sorted !== field ? undefined : direction === "asc" ? "ascending" : "descending";
  const Icon = order ? { ascending: ArrowUp, descending: ArrowDown }[order] : ChevronsUpDown;
  return (
    <th scope="col" aria-sort={order} className={className}>
      <Link
        href={hrefWith({ sort: `${field},${order === "ascending" ? "desc" : "asc"}` })}
        prefetch={false}
        scroll={false}
        replace
        className={`inline-flex min-h-6 items-center gap-1 rounded-sm hover:text-ink ${order ? "text-ink" : ""}`}
      >
        {children}
        <Icon className={`size-3 shrink-0 ${order ? "" : "opacity-50"}`} />
      </Link>
    </th>
  );
}

type PaginationProps = Omit<Page<unknown>, "content"> & {
  /** The page number's name in the URL, for a second list on one page. */
  name?: string;
  /** Stays where it is instead of going to the top, for a list inside a card. */
  inPlace?: boolean;
};

export function Pagination({
  page,
  size,
  totalElements,
  totalPages,
  name = "page",
  inPlace,
}: PaginationProps): ReactNode {
  const t = useTranslations("common.list");
  const { hrefWith } = useListState();
  const step = (target: number, label: string, icon: ReactNode): ReactNode =>
    target < 0 || target >= totalPages ? (
      <Button size="icon" aria-label={label} disabled>
        {icon}
      </Button>
    ) : (
      <ButtonLink
        size="icon"
        aria-label={label}
        prefetch={false}
        scroll={!inPlace}
        href={hrefWith({ [name]: target ? String(target) : null })}
      >
        {icon}
      </ButtonLink>
    );
  return (
    <div className="flex min-h-8 items-center gap-1.5">
      <p role="status" className="mr-auto text-compact text-muted tabular-nums">
        {totalPages > 1
          ? t("range", {
              first: page * size + 1,
              last: Math.min((page + 1) * size, totalElements),
              total: totalElements,
            })
          : t("count", { total: totalElements })}
      </p>
      {totalPages > 1 && (
        <>
          {step(page - 1, t("previous"), <ChevronLeft />)}
          {step(page + 1, t("next"), <ChevronRight />)}
        </>
      )}
    </div>
  );
}

const NOT_FILTERS = ["page", "size", "sort"];

/** An empty list means "nothing yet" only while no search or filter hides anything. */
export function EmptyList({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations("common.list");
  const pathname = usePathname();
  const given = [...new URLSearchParams(useListState().params.toString())];
  if (!given.some(([name, value]) => value && !NOT_FILTERS.includes(name))) return children;
  const reset = <ButtonLink href={pathname}>{t("reset")}</ButtonLink>;
  return (
    <div role="status">
      <EmptyState icon={SearchX} title={t("noMatches")} description={t("noMatchesHint")} action={reset} />
    </div>
  );
}

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

interface Props {
  title: string;
  description?: string;
  /** The way on, below the card. */
  link?: "login" | { href: string; label: string };
  children?: ReactNode;
}

export function AuthCard({ title, description, link, children }: Props): ReactNode {
  const t = useTranslations("auth");
  const way = link === "login" ? { href: "/login", label: t("toLogin") } : link;
  return (
    <>
      <div className="grid grid-cols-1 gap-5 rounded-xl border bg-surface p-5 shadow-card sm:p-7">
        {/* A form's success replaces this text, and is read out that way. */}
        <div aria-live="polite">
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="mt-1.5 text-muted">{description}</p>}
        </div>
        {children}
      </div>
      {way && (
        <p className="mt-4 text-center">
          <Link href={way.href} className="link inline-block py-1">
            {way.label}
          </Link>
        </p>
      )}
    </>
  );
}

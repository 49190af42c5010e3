"use client";

import { Check, Ellipsis } from "lucide-react";
import { useTranslations } from "next-intl";
import { DropdownMenu as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "./button";
import { cn } from "./cn";
import { Link } from "./link";

interface Props {
  /** By default a button with three dots, named by `label`. */
  trigger?: ReactNode;
  label?: string;
  align?: "start" | "end";
  children: ReactNode;
}

export function DropdownMenu({ trigger, label, align = "end", children }: Props): ReactNode {
  const t = useTranslations("common");
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>
        {trigger ?? (
          <Button variant="ghost" size="icon" aria-label={label ?? t("moreActions")}>
            <Ellipsis />
          </Button>
        )}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          align={align}
          sideOffset={6}
          collisionPadding={8}
          className="floating max-h-(--radix-dropdown-menu-content-available-height) max-w-80 min-w-54 overflow-y-auto p-1 outline-none"
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface ItemProps {
  href?: string;
  onSelect?: () => void;
  danger?: boolean;
  children: ReactNode;
}

export function MenuItem({ href, onSelect, danger, children }: ItemProps): ReactNode {
  return (
    <Radix.Item
      asChild={Boolean(href)}
      onSelect={onSelect}
      className={cn("menu-item", danger && "text-danger [&>svg]:text-danger")}
    >
      {href ? <Link href={href}>{children}</Link> : children}
    </Radix.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <Radix.Separator className="-mx-1 my-1 h-px bg-line" />;
}

interface ChoiceProps {
  label: string;
  value: string;
  options: { value: string; label: string; icon?: ReactNode }[];
  onChange: (value: string) => void;
}

export function MenuChoice({ label, value, options, onChange }: ChoiceProps): ReactNode {
  return (
    <Radix.RadioGroup aria-label={label} value={value} onValueChange={onChange}>
      <Radix.Label className="px-2.5 py-1.5 text-xs font-medium text-muted">{label}</Radix.Label>
      {options.map((option) => (
        <Radix.RadioItem key={option.value} value={option.value} className="menu-item">
          {option.icon}
          <span className="min-w-0 grow truncate">{option.label}</span>
          <Radix.ItemIndicator>
            <Check className="size-4" />
          </Radix.ItemIndicator>
        </Radix.RadioItem>
      ))}
    </Radix.RadioGroup>
  );
}

import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";
import { Link } from "./link";

const VARIANTS = {
  primary: "bg-accent text-white shadow-card hover:bg-accent-hover",
  secondary: "border-line-strong bg-raised text-ink shadow-card hover:bg-hover",
  ghost: "text-muted hover:bg-hover hover:text-ink",
  danger: "bg-danger-solid text-white shadow-card hover:brightness-90",
};

const SIZES = { sm: "h-8 px-2.5 text-compact sm:h-7", md: "h-10 px-3.5 text-sm sm:h-9", icon: "size-9 sm:size-8" };

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

export function buttonClass({ variant = "secondary", size = "md", className }: ButtonLook = {}): string {
  return cn(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border border-transparent font-medium whitespace-nowrap transition-colors",
    "disabled:opacity-55 aria-disabled:pointer-events-none aria-disabled:opacity-55 [&_svg]:size-4 [&_svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export type ButtonProps = ComponentProps<"button"> & ButtonLook & { pending?: boolean };

export function Button({ variant, size, className, pending, children, ...props }: ButtonProps): ReactNode {
  // A pending button is not `disabled`, which would drop the keyboard's focus.
  return (
    <button
      type="button"
      aria-disabled={pending || undefined}
      className={buttonClass({ variant, size, className })}
      {...props}
    >
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  size,
  className,
  ...props
}: ComponentProps<typeof Link> & ButtonLook): ReactNode {
  return <Link className={buttonClass({ variant, size, className })} {...props} />;
}

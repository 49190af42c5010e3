import type { ReactNode } from "react";
import { cn } from "./cn";

/** Without a value it shows that work is under way, but not how far. A full bar would read as done. */
export function Progress({ label, value, max = 100 }: { label: string; value?: number; max?: number }): ReactNode {
  const share = value === undefined ? 1 / 3 : max === 0 ? 1 : Math.min(value / max, 1);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={value}
      aria-valuemin={0}
      aria-valuemax={max}
      className="h-1.5 overflow-hidden rounded-full bg-hover"
    >
      <div
        className={cn(
          "h-full rounded-full bg-accent-ink transition-[width]",
          value === undefined && "mx-auto motion-safe:animate-sweep",
        )}
        style={{ width: `${share * 100}%` }}
      />
    </div>
  );
}

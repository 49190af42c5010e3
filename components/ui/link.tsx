"use client";

import NextLink from "next/link";
import { useState, type ComponentProps, type ReactNode } from "react";

/** Prefetches once it is pointed at. Next.js would do so for every link in view, at two requests each. */
export function Link({ prefetch, onPointerEnter, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  const [isAimedAt, setAimedAt] = useState(false);
  return (
    <NextLink
      {...props}
      prefetch={prefetch ?? (isAimedAt && "auto")}
      onPointerEnter={(event) => {
        setAimedAt(true);
        onPointerEnter?.(event);
      }}
    />
  );
}

import type { ReactNode } from "react";
import { Blank } from "./format";

export interface Description {
  label: string;
  value: ReactNode;
}

/** An empty value shows a dash; an item that is `false` or `null` is left out. */
export function DescriptionList({ items }: { items: (Description | false | null | undefined)[] }): ReactNode {
  return (
    <dl className="grid grid-cols-[minmax(min-content,min(38%,12rem))_minmax(0,1fr)] gap-x-3 gap-y-2.5">
      {items.map(
        (item) =>
          item && (
            <div key={item.label} className="col-span-2 grid grid-cols-subgrid">
              <dt className="max-w-48 text-compact wrap-break-word hyphens-auto text-muted">{item.label}</dt>
              <dd>{item.value || item.value === 0 ? item.value : <Blank />}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

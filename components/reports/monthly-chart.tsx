import type { ComponentProps, ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Chart } from "@/components/ui/chart";
import type { IsoDate } from "@/lib/core/dates";
import { useMonthName } from "./month-text";

interface Props extends Omit<ComponentProps<typeof Chart>, "label" | "points"> {
  title: string;
  description?: string;
  /** `month` is any day of it. */
  points: { month: IsoDate; values: number[] }[];
}

/** Left out for a single month, which has nothing to be compared with. */
export function MonthlyChart({ title, description, points, ...chart }: Props): ReactNode {
  const monthName = useMonthName();
  if (points.length < 2) return null;
  return (
    <Card title={title} description={description}>
      <Chart
        {...chart}
        label={title}
        points={points.map(({ month, values }) => ({ label: monthName(month), values }))}
      />
    </Card>
  );
}

import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

export function MemberLink({ id, name }: { id: number; name: ReactNode }): ReactNode {
  return (
    <Link href={`/admin/members/${id}`} prefetch={false} className="link">
      {name}
    </Link>
  );
}

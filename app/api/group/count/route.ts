import { route } from "@/lib/api/route";
import { countGroupFigures } from "@/lib/groups/count-figures";

export const POST = route(countGroupFigures);

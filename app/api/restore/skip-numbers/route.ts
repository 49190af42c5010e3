import { route } from "@/lib/api/route";
import { skipLostNumbers } from "@/lib/restoring/skip-numbers";

export const POST = route(skipLostNumbers);

import { route } from "@/lib/api/route";
import { discardComputopBatch } from "@/lib/computop/trace-batches";

export const POST = route(discardComputopBatch);

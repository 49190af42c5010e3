import { route } from "@/lib/api/route";
import { readComputopBatchResponse } from "@/lib/computop/batch-response";

export const POST = route(readComputopBatchResponse);

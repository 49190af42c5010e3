"use server";

import { action } from "@/app/_lib/action";
import { makeComputopBatch } from "@/lib/computop/make-batch";
import { discardComputopBatch } from "@/lib/computop/trace-batches";

export const makeBatchAction = action(makeComputopBatch);
export const previewBatchAction = action(makeComputopBatch, { refresh: false });
export const discardBatchAction = action(discardComputopBatch);

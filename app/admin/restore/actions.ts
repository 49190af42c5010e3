"use server";

import { action } from "@/app/_lib/action";
import { bookLostFiles } from "@/lib/restoring/book-collected";
import { compareAfterRestore } from "@/lib/restoring/compare";
import { resumeAfterRestore } from "@/lib/restoring/resume";
import { skipLostNumbers } from "@/lib/restoring/skip-numbers";

export const skipNumbersAction = action(skipLostNumbers);
export const compareAction = action(compareAfterRestore);
export const bookLostFilesAction = action(bookLostFiles);
export const previewLostFilesAction = action(bookLostFiles, { refresh: false });
export const resumeAction = action(resumeAfterRestore);

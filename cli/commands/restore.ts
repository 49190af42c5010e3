import { SetupError } from "@/lib/core/config";
import { fileArgument } from "../backup/file-argument";
import { checkBackup, restoreBackup } from "../backup/restore";
import { progress } from "../bootstrap/output.mjs";
import { markDemoFolder, refuseDemoFolder } from "../demo-mark";
import { lockDataFolder, openDatabase } from "../installation";

export async function run(args: string[]): Promise<void> {
  const file = fileArgument(args);
  if (!file) throw new SetupError("Name the backup: membership-one restore <file>");
  progress("Checking the backup");
  const header = await checkBackup(file);
  if (header.isDemo) markDemoFolder();
  else refuseDemoFolder();
  await lockDataFolder();
  await openDatabase(() => {
    progress("Restoring");
    return restoreBackup(file, header);
  });
  console.log(`Restored the backup of ${header.takenAt}. Make sure that the old installation is stopped for good.`);
  if (header.isDemo)
    console.log("It is a demo's: copy its demo.json, cash360.json, finion.json and computop.json into DATA_DIR.");
  console.log("Collection and dunning are paused in every club until its staff have reconciled at /admin/restore.");
}

import { execFileSync } from "node:child_process";
import { readIfPresent } from "@/cli/bootstrap/processes.mjs";

const SAMPLE_MS = 20;

export interface Measurement {
  seconds: number;
  /** The process's resident size at the start, in bytes. */
  memoryBefore: number;
  /** Its largest meanwhile. */
  peakMemory: number;
}

function residentSize(pid: number): number {
  const onLinux = readIfPresent(`/proc/${pid}/status`)?.match(/VmRSS:\s*(\d+)/)?.[1];
  return 1024 * Number(onLinux ?? execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" }));
}

/** Returns the seconds that the work takes. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Times the work, and watches the memory of the process that does it. */
export async function measure(work: () => Promise<unknown>, pid = process.pid): Promise<Measurement> {
  const memoryBefore = residentSize(pid);
  let peakMemory = memoryBefore;
  const sampler = setInterval(() => (peakMemory = Math.max(peakMemory, residentSize(pid))), SAMPLE_MS);
  const seconds = await timed(work).finally(() => clearInterval(sampler));
  return { seconds, memoryBefore, peakMemory };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.slice(Math.ceil(sorted.length / 2) - 1, Math.floor(sorted.length / 2) + 1);
  return middle.reduce((total, value) => total + value, 0) / middle.length;
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString("en");
}

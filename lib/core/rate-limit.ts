import ipaddr from "ipaddr.js";
import { RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { pool } from "./database";
import { AppError } from "./errors";

export interface RateLimit {
  calls: number;
  seconds: number;
}

/** One IPv6 connection has a whole /64 to choose its addresses from. */
export function networkOf(address: string): string {
  if (!ipaddr.IPv6.isValid(address)) return address;
  return ipaddr.IPv6.parse(address).parts.slice(0, 4).join(":");
}

/** Counts in PostgreSQL, so the limit holds across instances. Throws RATE_LIMITED past it. */
export async function consumeRateLimit(key: string, { calls, seconds }: RateLimit): Promise<void> {
  const limiter = new RateLimiterPostgres({
    storeClient: pool(),
    storeType: "pool",
    tableName: "rate_limits",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: "",
    points: calls,
    duration: seconds,
  });
  try {
    await limiter.consume(key);
  } catch (refusal) {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    const retryAfterSeconds = Math.ceil(refusal.msBeforeNext / 1000);
    const phrase = { key: "errors.rateLimited", values: { minutes: Math.ceil(retryAfterSeconds / 60) } } as const;
    throw new AppError("RATE_LIMITED", phrase, { retryAfterSeconds });
  }
}

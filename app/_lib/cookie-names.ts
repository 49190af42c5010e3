import { config } from "@/lib/core/config";

export function usesHttps(): boolean {
  return config().APP_URL.startsWith("https:");
}

/** With this prefix, a browser lets no neighbouring subdomain set the cookie. It works over HTTPS only. */
export function hostCookie(name: string): string {
  return usesHttps() ? `__Host-${name}` : name;
}

import { loginIn } from "../sample-club";

export const LOGIN_TITLES = {
  SYSTEM_ADMIN: "System admin",
  GROUP_ADMIN: "Group admin",
  CLUB_ADMIN: "Admin",
  ACCOUNTANT: "Treasurer",
  RECEPTION: "Receptionist",
  TRAINER: "Trainer",
  MEMBER: "Member",
};

export interface Demo {
  url: string;
  dataDir: string;
  output(): string;
}

export function apiOf(demo: Demo, headers: Record<string, string> = {}) {
  return async (method: string, path: string, body?: object) => {
    const reply = await fetch(`${demo.url}/api${path}`, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: body && JSON.stringify(body),
    });
    if (!reply.ok) throw new Error(`${method} ${path} answered ${reply.status}: ${await reply.text()}`);
    return reply.status === 204 ? null : reply.json();
  };
}

export async function apiAs(demo: Demo, role: keyof typeof LOGIN_TITLES, clubId: number) {
  const { accessToken } = await apiOf(demo)("POST", "/auth/login", loginIn(demo.output(), LOGIN_TITLES[role]));
  return apiOf(demo, { authorization: `Bearer ${accessToken}`, "x-entity-id": String(clubId) });
}

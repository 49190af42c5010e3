import { route } from "@/lib/api/route";
import { createMember } from "@/lib/members/create-member";
import { searchMembers } from "@/lib/members/search-members";

export const GET = route(searchMembers);
export const POST = route(createMember);

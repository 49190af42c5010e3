import { isLeftOut, TEMPLATES } from "./left-out";
import { Marks, OMISSIONS } from "./marks";
import { endpointsOf, type ApiDescription, type Endpoint, type Input, type Path } from "./text-fields";

type Body = ReturnType<typeof JSON.parse>;

class Refusal extends Error {
  constructor(
    message: string,
    readonly fields: string[],
  ) {
    super(message);
  }
}

function withText(input: unknown, [step, ...rest]: Path, text: string): Input {
  const copy = (Array.isArray(input) ? [...input] : input ? { ...input } : step === 0 ? [] : {}) as Input;
  return Object.assign(copy, { [step]: rest.length > 0 ? withText(copy[step], rest, text) : text });
}

/** The caller has given the field a value, or has emptied what holds it. */
function isGiven(input: unknown, [step, ...rest]: Path): boolean {
  if (input === undefined) return false;
  if (input === null || step === undefined || (Array.isArray(input) && input.length === 0)) return true;
  return isGiven((input as Input)[step], rest);
}

/** Calls operations by name, over HTTP, and keeps count of the text fields that have taken a mark. */
export class Filler {
  readonly marks = new Marks();
  readonly filled = new Set<string>();
  readonly problems: string[] = [];
  readonly endpoints: Map<string, Endpoint>;
  entityId?: number;

  constructor(
    readonly url: string,
    description: ApiDescription,
    /** Whom calls are made as, unless they name an `as`. */
    public accessToken: string,
  ) {
    this.endpoints = endpointsOf(description);
  }

  request(name: string, { as = this.accessToken, ...given }: Input, language = "en") {
    const { method, path, inQuery, isUpload } = this.endpoints.get(name)!;
    const input: Input = { ...given };
    const route = path.replace(/\{(\w+)\}/g, (_match, field: string) => {
      delete input[field];
      return String(given[field] ?? (field === "entityId" ? this.entityId : undefined));
    });
    const [query, form] = [new URLSearchParams(), new FormData()];
    for (const [field, value] of Object.entries(input)) {
      if (method === "GET" || inQuery.includes(field)) query.set(field, String(value));
      else form.set(field, value instanceof File ? value : String(value));
    }
    const headers = new Headers({ authorization: `Bearer ${as}`, "accept-language": language });
    if (this.entityId) headers.set("x-entity-id", String(this.entityId));
    if (!isUpload) headers.set("content-type", "application/json");
    const body = method === "GET" ? undefined : isUpload ? form : JSON.stringify(input);
    return fetch(`${this.url}${route}?${query}`, { method, headers, body });
  }

  /** Sends the input as it is. */
  async call(name: string, input: Input = {}): Promise<Body> {
    const reply = await this.request(name, input);
    const text = await reply.text();
    if (reply.ok) return text ? JSON.parse(text) : {};
    const fields = reply.status === 400 ? Object.keys(JSON.parse(text).details ?? {}) : [];
    throw new Refusal(`${name} answered ${reply.status} ${text}`, fields);
  }

  /** Notes a failure and goes on, so that one run shows them all. */
  async send(name: string, input: Input = {}): Promise<Body> {
    return this.call(name, input).catch((error: Error) => (this.problems.push(error.message), {}));
  }

  /** Sends the operation's example, changed by `given`, with a marked text in every text field that is not given. */
  async fill(name: string, given: Input = {}, complete = async (input: Input) => input): Promise<Body> {
    const { example, textFields } = this.endpoints.get(name)!;
    const fields = textFields
      .filter((field) => !isLeftOut(field.name) && !isGiven(given, field.path))
      .map((field) => ({ ...field, mark: this.marks.add(field.name), refusals: 0 }));
    for (;;) {
      let input = { ...example, ...given };
      for (const { name: field, path, mark, maxLength, refusals } of fields) {
        const omitted = OMISSIONS[refusals].concat(TEMPLATES.test(field) ? ["liquid"] : []);
        input = withText(input, path, this.marks.write(mark, maxLength, omitted));
      }
      try {
        const reply = await this.call(name, await complete(input));
        for (const field of fields) this.filled.add(field.name);
        return reply;
      } catch (error) {
        const refused = fields.filter(({ path }) => error instanceof Refusal && error.fields.includes(path.join(".")));
        if (refused.length > 0 && refused.every((field) => ++field.refusals < OMISSIONS.length)) continue;
        this.problems.push((error as Error).message);
        return {};
      }
    }
  }

  textFields() {
    return [...this.endpoints.values()].flatMap(({ textFields }) => textFields.map(({ name }) => name));
  }
}

// Streams a page of GitHub's events API into checked values: tagged by `type`, with dates and nullable fields.
// Usage: node --import tsx examples/github-events.ts [FILE]
import { type DecodeError, type Infer, s, type Template } from "decant-json";
import { decodeFile } from "decant-json/node";

class Account {
  id = 0;
  login = "";
}

const account = s.struct(Account, { id: s.int(), login: s.string() });
const textOrNull = s.nullable(s.string());

const commit = s.object({
  sha: s.string(),
  message: s.string(),
  author: s.object({ name: s.string(), email: s.string() }),
});

const issue = s.object({
  number: s.int(),
  title: s.string(),
  body: textOrNull,
  state: s.enum(["open", "closed"]),
  user: account,
  assignee: s.nullable(account),
  labels: s.array(s.object({ name: s.string() })),
  createdAt: s.date(),
  closedAt: s.nullable(s.date()),
});

const eventWith = <const Payload extends Record<string, Template>>(payload: Payload) =>
  s.object({
    id: s.bigint(),
    createdAt: s.date(),
    isPublic: s.from("public", s.boolean()),
    actor: account,
    org: s.optional(account),
    repo: s.object({ id: s.int(), name: s.string() }),
    payload: s.object(payload),
  });

const event = s.tagged("type", {
  PushEvent: eventWith({ ref: s.string(), head: s.string(), commits: s.array(commit) }),
  CreateEvent: eventWith({ refType: s.enum(["repository", "branch", "tag"]), ref: textOrNull }),
  WatchEvent: eventWith({ action: s.literal("started") }),
  ForkEvent: eventWith({
    forkee: s.object({ fullName: s.string(), owner: account, homepage: textOrNull, language: textOrNull }),
  }),
  IssuesEvent: eventWith({ action: s.string(), issue }),
  IssueCommentEvent: eventWith({ issue, comment: s.object({ user: account, body: s.string(), createdAt: s.date() }) }),
  GollumEvent: eventWith({
    pages: s.array(s.object({ pageName: s.string(), action: s.enum(["created", "edited"]), summary: textOrNull })),
  }),
});

const nameIssue = ({ number, closedAt }: Infer<typeof issue>): string =>
  `#${number} (${closedAt ? `closed ${closedAt.toISOString()}` : "open"})`;

/** The tag narrows the payload's type. */
function summarise({ type, payload }: Infer<typeof event>): string {
  switch (type) {
    case "PushEvent":
      return `pushed ${payload.commits.length} to ${payload.ref}`;
    case "CreateEvent":
      return payload.ref === null ? `created the ${payload.refType}` : `created ${payload.refType} ${payload.ref}`;
    case "WatchEvent":
      return "starred it";
    case "ForkEvent":
      return `forked it as ${payload.forkee.fullName}`;
    case "IssuesEvent":
      return `${payload.action} ${nameIssue(payload.issue)}`;
    case "IssueCommentEvent":
      return `commented on ${nameIssue(payload.issue)}`;
    case "GollumEvent":
      return payload.pages.map(({ action, pageName }) => `${action} the page ${pageName}`).join(", ");
  }
}

const [file = new URL("../fixtures/github-events.json", import.meta.url)] = process.argv.slice(2);

// GitHub has more types than these. An event that does not fit is reported, and the rest still arrive.
const onError = (error: DecodeError): void => console.error(`Skipped: ${error.message}`);

for await (const one of decodeFile(file, { as: event, keys: "camel", onError })) {
  console.log(`${one.createdAt.toISOString()} ${one.repo.name}: ${one.actor.login} ${summarise(one)}`);
}

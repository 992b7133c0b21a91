// Compiled by openapi.test.js and never run.
import { decode, encode } from "decant-json";
import { fromZod } from "decant-json/zod";
import { zFullRepository, zIssue, zPullRequest } from "./generated/zod.gen.ts";

const as = fromZod(zPullRequest, { keys: "camel" });
const pull = decode("", { as });
const issue = decode("", { as: fromZod(zIssue, { keys: "camel" }) });
const repository = decode("", { as: fromZod(zFullRepository, { keys: "camel" }) });

export const typed: [string | null, bigint, "open" | "closed", number | undefined, string | undefined] = [
  pull.mergeCommitSha,
  pull.head.repo.owner.id,
  pull.state,
  issue.reactions?.["+1"],
  repository.parent?.defaultBranch,
];

// @ts-expect-error: the wire's spelling is gone
pull.merge_commit_sha;
// @ts-expect-error: the field may be null
pull.mergedBy.login;
// @ts-expect-error: it is a number
encode({ ...pull, changedFiles: "5" }, { as });

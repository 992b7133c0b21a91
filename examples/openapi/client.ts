// Reads a milestone with generated zod schemas, edits it in camelCase and writes it back in GitHub's own spelling.
import { text } from "node:stream/consumers";
import { decodeAsync, encode } from "decant-json";
import { fromZod } from "decant-json/zod";
import { withServer } from "../loopback.ts";
import { zIssuesUpdateMilestoneBody, zMilestone } from "./generated/zod.gen.ts";
import { exampleText } from "./github.ts";

const Milestone = fromZod(zMilestone, { keys: "camel" });
const MilestoneChange = fromZod(zIssuesUpdateMilestoneBody, { keys: "camel" });

async function postpone(url: string, dueOn: string): Promise<void> {
  const milestone = await decodeAsync(await fetch(url), { as: Milestone, requireOk: true });
  console.log(
    `${milestone.title} by ${milestone.creator?.login}: ${milestone.openIssues} open, due ${milestone.dueOn}`,
  );

  const body = encode({ title: `${milestone.title} (postponed)`, dueOn }, { as: MilestoneChange });
  const response = await fetch(url, { method: "PATCH", headers: { "content-type": "application/json" }, body });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
}

// A loopback server stands in for GitHub, and answers with the document's own example.
await withServer(
  async (request, response) => {
    if (request.method === "PATCH") console.log("PATCH", await text(request));
    response.setHeader("content-type", "application/json").end(exampleText("milestone"));
  },
  (url) => postpone(`${url}/repos/octocat/Hello-World/milestones/1`, "2013-01-31T12:00:00Z"),
);

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { decode, s } from "../../src/index.js";
import { readShared, withShared } from "../shared.js";

const root = join(import.meta.dirname, "../..");

/** Runs the example, which loads the built package, on a file with these contents or else on its fixture. */
function runExample(contents) {
  const command = ["--import", "tsx", join(root, "examples/github-events.ts")];
  if (contents !== undefined) {
    const folder = mkdtempSync(join(tmpdir(), "decant-events-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    command.push(join(folder, "events.json"));
    writeFileSync(command.at(-1), contents);
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
  return { status, stderr, lines: stdout.trimEnd().split("\n") };
}

describe("the GitHub events example", () => {
  it("reads its fixture by default", () => {
    const lines = [
      ["10", "release-bot[bot] created the repository"],
      ["15", "release-bot[bot] pushed 2 to refs/heads/main"],
      ["20", "mirror-collective starred it"],
      ["25", "mirror-collective forked it as mirror-collective/harmonics"],
      ["30", "triage-bot[bot] opened #7 (open)"],
      ["35", "release-bot[bot] commented on #7 (closed 2024-03-01T09:35:00.000Z)"],
      ["40", "release-bot[bot] edited the page Stations"],
    ].map(([minute, summary]) => `2024-03-01T09:${minute}:00.000Z tide-tables/harmonics: ${summary}`);
    expect(runExample()).toEqual({ status: 0, stderr: "", lines });
  });

  it("reports an event of another type, and goes on", () => {
    const fixture = readFileSync(join(root, "fixtures/github-events.json"), "utf8");
    const { stderr, lines } = runExample(fixture.replace("WatchEvent", "SponsorshipEvent"));
    expect(stderr).toMatch(/^Skipped: .*"SponsorshipEvent" at \/2\/type, line \d+/);
    expect(lines).toHaveLength(6);
  });

  withShared("corpus", () => {
    it("reads every event of a real reply", () => {
      const bytes = readShared("corpus", "github_events.json");
      const lines = JSON.parse(bytes).map(({ created_at, repo, actor }) =>
        expect.stringContaining(`${new Date(created_at).toISOString()} ${repo.name}: ${actor.login} `),
      );
      expect(runExample(bytes)).toEqual({ status: 0, stderr: "", lines });
    });
  });
});

describe("64-bit ids", () => {
  withShared("corpus", () => {
    // The file's bare ids were rounded before it was saved, so each field is held to its own digits.
    it("come out of twitter.json digit for digit, bare or quoted", () => {
      const bytes = readShared("corpus", "twitter.json");
      const { statuses } = JSON.parse(bytes.toString().replace(/("id": ?)(\d+)/g, '$1"$2"'));
      const written = statuses.map(({ id, id_str }) => ({ id, idStr: id_str }));
      const as = s.object({ id: s.bigint(), idStr: s.bigint() });
      const decoded = decode(bytes, { at: "statuses[*]", as, keys: "camel" });
      expect(decoded.map(({ id, idStr }) => ({ id: `${id}`, idStr: `${idStr}` }))).toEqual(written);
      for (const field of ["id", "idStr"]) {
        expect(decoded.some((status) => BigInt(Number(status[field])) !== status[field])).toBe(true);
      }
    });
  });
});

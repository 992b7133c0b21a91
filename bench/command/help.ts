import { ENGINE_IDS } from "../harness/settings.ts";
import { SUITE_NAMES } from "../suites.ts";

export const HELP = `Usage: npm run bench -- [SUITE...] [OPTIONS]

Suites (all of them by default): ${SUITE_NAMES.join(", ")}

  --rows A,B      only these rows; * stands for any text, as in "shape*"
  --data A,B      only these traffic sets or documents; * as above
  --engine NAME   run the rows on this engine: ${ENGINE_IDS.join(", ")}
  --list          name the rows and stop
  --no-corpus     leave the corpus out even when it is there
  --dir FOLDER    use the .json and .ndjson files in this folder; for traffic, each .ndjson file is a set
  --against DIR   also time the built checkout in DIR, in the same rounds
  --rounds N      rounds for each figure
  --time MS       time for each contender in a round
  --flag=FLAG     a flag for the Node processes that measure, as in --flag=--cpu-prof; may be repeated
  --quick         only check every row's results, on small inputs
  --no-build      time dist/ as it stands
  --write         after measuring, write the saved figures into docs/performance.md, its chart and the README
  --write-only    the same, without measuring

Each row's latest figures are saved in bench/.results/, unless an option changes the data or the method.
The corpus is the folder corpus/ in $DECANT_DATA (default ../shared).
Exit status: 0 done, even with targets missed; 1 a wrong result or a crash; 2 bad usage.`;

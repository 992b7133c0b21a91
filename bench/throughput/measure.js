// Runs in a process of its own, on any runtime.
import { checkEqual } from "../harness/agreement.js";
import { timeInRounds } from "../harness/timing.js";
import { runOtherDecoders } from "./others.js";
import { OURS } from "./ours.js";
import { PEERS } from "./peers.js";
import { toSubject } from "./subject.js";

const CONTENDERS = { ...OURS, ...PEERS };
const keptAlive = [];

/** Prepares the contenders and checks their results. Only those that are right go on to be timed. */
async function checkedTasks(subject, ids, { notes, failures }) {
  const tasks = [];
  for (const id of ids) {
    const { label, prepare } = CONTENDERS[id];
    try {
      const task = prepare(subject);
      if (!task) {
        notes.push(`Skipped "${label}" on ${subject.name}, which has nothing of the kind.`);
        continue;
      }
      const expected = task.expected();
      // Twice, because the second call is the first to use what a decoder has cached.
      checkEqual(await task.run(), expected);
      checkEqual(await task.run(), expected);
      if (task.note) notes.push(task.note);
      tasks.push({ id, ...task });
    } catch (error) {
      failures.push(`${subject.name}, ${label}: ${error.message}`);
    }
  }
  return tasks;
}

/** Times one decoder before and after the others, each time in units of JSON.parse so that the two can be compared. */
async function timeAloneThenCrowded(tasks, timing) {
  if (tasks.length < 2) return {};
  const relativeTimes = async () => {
    const times = await timeInRounds(tasks, timing);
    return times.shape.map((time, round) => time / times["parse-string"][round]);
  };
  const alone = await relativeTimes();
  keptAlive.push(await runOtherDecoders(timing));
  return { alone, crowded: await relativeTimes() };
}

export default async function measure({ jobs, timing, startsAlone }) {
  const outcome = { results: [], notes: [], failures: [] };
  if (!startsAlone) keptAlive.push(await runOtherDecoders(timing));
  for (const { document, contenders } of jobs) {
    const subject = toSubject(document);
    const tasks = await checkedTasks(subject, contenders, outcome);
    if (timing.warmUp) console.error(`Timing ${subject.name}${startsAlone ? ", alone and after others" : ""}`);
    const times = await (startsAlone ? timeAloneThenCrowded : timeInRounds)(tasks, timing);
    outcome.results.push({ name: subject.name, on: document.on, bytes: subject.bytes.length, times });
  }
  return outcome;
}

// What Jazzer loads. launch.js names the target and the seed.
import * as build from "../../dist/index.js";
import { useLibrary } from "../library.js";
import { judge } from "../search.js";
import { samplesFor, toCase } from "./bytes.js";

const { FUZZ_TARGET, FUZZ_SEED } = process.env;
const samples = samplesFor(FUZZ_TARGET, Number(FUZZ_SEED));
useLibrary(build);

export async function fuzz(bytes) {
  const { error } = await judge(FUZZ_TARGET, toCase(bytes, samples));
  if (error) throw error;
}

// What Jazzer loads. launch.ts names the target and the seed.
import * as build from "decant-json";
import { useLibrary } from "../library.ts";
import { judge } from "../search.ts";
import { samplesFor, toCase } from "./bytes.ts";

const { FUZZ_TARGET = "", FUZZ_SEED } = process.env;
const samples = samplesFor(FUZZ_TARGET, Number(FUZZ_SEED));
useLibrary(build);

export async function fuzz(bytes: Uint8Array): Promise<void> {
  const { error } = await judge(FUZZ_TARGET, toCase(bytes, samples));
  if (error) throw error;
}

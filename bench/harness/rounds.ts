/** The order for a round. It rotates and reverses, so that no contender always inherits the same one's garbage. */
function inRoundOrder<Item>(items: Item[], round: number): Item[] {
  const first = (round >> 1) % items.length;
  const order = [...items.slice(first), ...items.slice(0, first)];
  return round % 2 === 0 ? order : order.reverse();
}

/** Measures the contenders in turn, round after round. Gives each one's results, by round. */
export async function inRounds<Contender, Result>(
  contenders: Contender[],
  rounds: number,
  measure: (contender: Contender) => Promise<Result>,
): Promise<Result[][]> {
  const entries = contenders.map((contender) => ({ contender, results: [] as Result[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { contender, results } of inRoundOrder(entries, round)) results.push(await measure(contender));
  }
  return entries.map(({ results }) => results);
}

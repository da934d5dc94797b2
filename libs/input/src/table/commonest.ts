/** The number that occurs most often; on a tie, the one that got there first. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  let [best, most] = [0, 0];
  for (const number of numbers) {
    const count = (counts.get(number) ?? 0) + 1;
    counts.set(number, count);
    if (count > most) [best, most] = [number, count];
  }
  return best;
}

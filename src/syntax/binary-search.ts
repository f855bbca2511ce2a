/** The index of the last of the ascending numbers that is not above `limit`. */
export function lastUpTo(ascending: readonly number[], limit: number): number {
  let low = 0;
  for (let high = ascending.length; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] as number) <= limit) low = middle;
    else high = middle;
  }
  return low;
}

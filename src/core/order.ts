/** The first index below `count` for which `isBefore` is false, or `count`. */
export function partitionPoint(count: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

const RUN_LENGTH = 2048;

/** A stable sort that yields between small steps. Input that is already in order costs one pass. */
export function* sorted<Item>(items: Item[], compare: (a: Item, b: Item) => number): Generator<void, Item[]> {
  if (items.length <= RUN_LENGTH) {
    items.sort(compare);
    yield;
    return items;
  }
  const left = yield* sorted(items.slice(0, items.length >> 1), compare);
  const right = yield* sorted(items.slice(items.length >> 1), compare);
  if (compare(left.at(-1)!, right[0]!) <= 0) return left.concat(right);
  for (let to = 0, l = 0, r = 0; to < items.length; to++) {
    const takesLeft = r === right.length || (l < left.length && compare(left[l]!, right[r]!) <= 0);
    items[to] = takesLeft ? left[l++]! : right[r++]!;
    if (to % RUN_LENGTH === 0) yield;
  }
  return items;
}

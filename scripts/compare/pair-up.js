/**
 * Pairs the items of two lists. Each test is tried in turn on what the earlier ones left over.
 * An item with no partner is paired with `undefined`.
 * @template T
 * @param {T[]} olds
 * @param {T[]} news
 * @param {((before: T, after: T) => boolean)[]} tests
 * @returns {{ before?: T, after?: T }[]}
 */
export function pairUp(olds, news, tests) {
  const went = new Set(olds);
  const came = new Set(news);
  const pairs = [];
  for (const matches of tests) {
    for (const before of went) {
      const after = [...came].find((candidate) => matches(before, candidate));
      if (!after) continue;
      pairs.push({ before, after });
      went.delete(before);
      came.delete(after);
    }
  }
  return [
    ...pairs,
    ...[...went].map((before) => ({ before })),
    ...[...came].map((after) => ({ after })),
  ];
}

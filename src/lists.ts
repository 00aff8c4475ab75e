/** The item of a list that has exactly one. */
export const onlyItem = <T,>(list: readonly T[]): T | undefined =>
  list.length === 1 ? list[0] : undefined;

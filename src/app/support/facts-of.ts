export type Values = Readonly<Record<string, string | null | undefined>>;

/** Rows for `Facts`, without those that have no value. */
export function factsOf(values: Values): { name: string; value: string }[] {
  return Object.entries(values).flatMap(([name, value]) => (value ? [{ name, value }] : []));
}

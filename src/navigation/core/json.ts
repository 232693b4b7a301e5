/** A value that survives being stored as JSON. */
export type Json = string | number | boolean | null | readonly Json[] | { readonly [name: string]: Json | undefined };

/** Whether a value is a plain object. One from another realm, as under Jest, has that realm's `Object.prototype`. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || (Object.getPrototypeOf(prototype) === null && prototype.constructor?.name === 'Object');
}

/** JSON with sorted field names, so that equal values give equal text. It throws for what JSON would change or lose. */
export function canonicalJson(value: unknown, owner: string, within: readonly unknown[] = []): string {
  if (within.includes(value)) throw new TypeError(`${owner} holds itself, which cannot be saved. Use plain data.`);
  const inner = (item: unknown): string => canonicalJson(item, owner, [...within, value]);
  if (Array.isArray(value)) return `[${value.map(inner).join(',')}]`;
  if (isRecord(value)) {
    const names = Object.keys(value).filter((name) => value[name] !== undefined);
    return `{${names
      .sort()
      .map((name) => `${JSON.stringify(name)}:${inner(value[name])}`)
      .join(',')}}`;
  }
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
    return JSON.stringify(value);
  }
  const kind =
    typeof value === 'object'
      ? (value.constructor?.name ?? 'an object with a prototype')
      : typeof value === 'number'
        ? String(value)
        : typeof value;
  throw new TypeError(
    `${owner} holds ${kind}, which cannot be saved. Use plain data, such as an id in place of an object.`,
  );
}

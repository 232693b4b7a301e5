import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Runs any Standard Schema, which must answer at once. */
export function check<T>(schema: StandardSchemaV1<unknown, T>, value: unknown): { value: T } | { problem: string } {
  const result = schema['~standard'].validate(value);
  if (result instanceof Promise) throw new TypeError('A schema for a key or saved state cannot be asynchronous.');
  if (!result.issues) return { value: result.value };
  const problems = result.issues.map(({ message, path }) => {
    const place = path?.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return place ? `${place}: ${message}` : message;
  });
  return { problem: problems.join('; ') };
}

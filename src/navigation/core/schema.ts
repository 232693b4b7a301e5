import type { StandardSchemaV1 } from '@standard-schema/spec';

/** What is wrong, and in which fields of an object. */
type Failure = { readonly problem: string; readonly fields: readonly string[] };

/** Runs any Standard Schema, which must answer at once. */
export function check<T>(schema: StandardSchemaV1<unknown, T>, value: unknown): { value: T } | Failure {
  const result = schema['~standard'].validate(value);
  if ('then' in result) throw new TypeError('A schema for a key or saved state cannot be asynchronous.');
  if (!result.issues) return { value: result.value };
  const issues = result.issues.map(({ message, path = [] }) => ({
    message,
    path: path.map((step) => String(typeof step === 'object' ? step.key : step)),
  }));
  return {
    problem: issues
      .map(({ message, path }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
      .join('; '),
    fields: issues.flatMap(({ path }) => path.slice(0, 1)),
  };
}

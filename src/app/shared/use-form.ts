import { useFocusManager } from 'ink';
import { useState } from 'react';
import { useFocusedId } from '../../ui/index.js';
import { problemOf } from './problem.js';

/** A text field's part in a form. */
export type Field = {
  readonly id: string;
  readonly value: string;
  /** Throws if the value will not do. */
  readonly check: (value: string) => unknown;
};

export type Form = {
  /** What to show beneath a field, until its value changes. */
  errorOf(id: string): string | undefined;
  submit(): void;
  /** Shows a failure that was found only after submitting, beneath the field that can mend it. */
  fail(id: string, problem: string): void;
};

/** Enter moves on to the first field that is still empty, complains of the first that is wrong, or else submits. */
export function useForm(fields: readonly (Field | false | undefined)[], onValid: () => void): Form {
  const { focus } = useFocusManager();
  const focusedId = useFocusedId();
  const [shown, setShown] = useState<{ readonly id: string; readonly value: string; readonly problem: string }>();
  const present = fields.filter((field) => typeof field === 'object');
  return {
    errorOf: (id) =>
      shown?.id === id && present.some((field) => field.id === id && field.value === shown.value)
        ? shown.problem
        : undefined,
    fail(id: string, problem: string): void {
      setShown({ id, value: present.find((field) => field.id === id)?.value ?? '', problem });
      focus(id);
    },
    submit(): void {
      for (const { id, value, check } of present) {
        const problem = problemOf(() => check(value));
        if (problem === undefined) continue;
        setShown(value === '' && id !== focusedId ? undefined : { id, value, problem });
        focus(id);
        return;
      }
      setShown(undefined);
      onValid();
    },
  };
}

export function required(what: string): (value: string) => void {
  return (value) => {
    if (value.trim() === '') throw new Error(`Type or paste ${what}.`);
  };
}

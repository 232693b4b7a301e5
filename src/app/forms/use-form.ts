import { useFocusManager } from 'ink';
import { useState } from 'react';
import { useLeaveGuard, useNavigator } from '../../navigation/index.js';
import { useFocusedId } from '../../ui/index.js';
import { Discard } from '../features/common/keys.js';
import { problemOf } from '../services/problem.js';

/** A text field's part in a form. */
export type Field = {
  readonly id: string;
  readonly value: string;
  /** Throws if the value will not do. */
  readonly check: (value: string) => unknown;
};

export type Form = {
  /** What to show beneath a field, until any field changes: a check may depend on several. */
  errorOf(id: string): string | undefined;
  submit(): void;
  /** Shows a failure that was found only after submitting, beneath the field that can mend it. */
  fail(id: string, problem: string): void;
};

/** Enter moves on to the first field that is still empty, complains of the first that is wrong, or else submits. */
export function useForm(fields: readonly (Field | false | undefined)[], onValid: () => void): Form {
  const { focus } = useFocusManager();
  const focusedId = useFocusedId();
  const [shown, setShown] = useState<{ readonly id: string; readonly values: string; readonly problem: string }>();
  const present = fields.filter((field) => typeof field === 'object');
  const values = JSON.stringify(present.map(({ value }) => value));
  const fail = (id: string, problem: string): void => {
    setShown({ id, values, problem });
    focus(id);
  };
  return {
    errorOf: (id) => (shown?.id === id && shown.values === values ? shown.problem : undefined),
    fail,
    submit(): void {
      setShown(undefined);
      for (const { id, value, check } of present) {
        const problem = problemOf(() => check(value));
        if (problem === undefined) continue;
        if (value === '' && id !== focusedId) focus(id);
        else fail(id, problem);
        return;
      }
      onValid();
    },
  };
}

export function required(what: string): (value: string) => void {
  return (value) => {
    if (value.trim() === '') throw new Error(`Type or paste ${what}.`);
  };
}

/** While typed input would be lost, every way out of this screen asks first. */
export function useDiscardGuard(hasInput: boolean): void {
  const { navigateTo } = useNavigator();
  useLeaveGuard(hasInput, () => navigateTo(Discard()));
}

import { type KeyOf, useNavEntry } from '../../navigation/index.js';
import { Report } from '../features/common/keys.js';
import { factsOf, type Values } from './facts-of.js';
import { useServices } from './services.js';

/** What a job came to. */
export type Outcome = Omit<KeyOf<typeof Report>['args'], 'facts' | 'warnings'> & {
  readonly facts: Values;
  readonly warnings?: readonly string[];
};

/** A function that puts a job's outcome in this screen's place, or in a notice if the user has left meanwhile. */
export function useReport(): (outcome: Outcome) => void {
  const { close, notify } = useServices();
  const { key } = useNavEntry();
  return ({ facts, warnings = [], ...rest }) => {
    if (!close(key, Report({ ...rest, facts: factsOf(facts), warnings })))
      notify([rest.message, ...warnings].join(' '));
  };
}

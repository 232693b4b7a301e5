import { useLayoutEffect } from 'react';
import { useBackHandler, useNavEntry, useViewModel } from '../../navigation/index.js';
import { Draft } from '../services/drafts.js';
import { useServices } from '../services/services.js';

/** While typed input would be lost, every way out of this screen asks first. */
export function useDiscardGuard(hasInput: boolean): void {
  const { drafts, goBack } = useServices();
  const { key } = useNavEntry();
  const draft = useViewModel(Draft, ({ signal }) => drafts.begin(key, signal));
  useLayoutEffect(() => {
    draft.hasInput = hasInput;
  }, [draft, hasInput]);
  // A handler of its own, so that the screen does not start to slide away before the question.
  useBackHandler(goBack, { enabled: hasInput });
}

import { type ReactElement, useEffect, useState } from 'react';
import { type Check, diagnose } from '../../../operations/facade.js';
import { type Fact, Facts, Notice, Paragraph, ProgressBar, Screen, useGlyphs } from '../../../ui/index.js';
import { appWording } from '../../services/app-wording.js';
import { problemText } from '../../services/problem.js';
import { useServices } from '../../services/services.js';

const names: Readonly<Record<Check['name'], string>> = {
  addon: 'Addon',
  service: 'Service',
  reader: 'Reader',
  access: 'Access',
};

export function DoctorScreen(): ReactElement {
  const { reader, emulator } = useServices().target;
  const { check, cross } = useGlyphs();
  // It waits to be asked, so that a restart on this screen opens no reader.
  const [outcome, setOutcome] = useState<'idle' | 'running' | readonly Check[] | Error>('idle');
  useEffect(() => {
    if (outcome !== 'running') return undefined;
    const controller = new AbortController();
    diagnose({ reader, emulator, signal: controller.signal }, appWording).then(setOutcome, (error: unknown) =>
      setOutcome(new Error(problemText(error))),
    );
    return () => controller.abort();
  }, [outcome, reader, emulator]);

  const checks = typeof outcome === 'string' || outcome instanceof Error ? [] : outcome;
  const facts = Object.entries(names).map(([id, name]): Fact => {
    const found = checks.find((candidate) => candidate.name === id);
    if (!found || found.skipped) return { name, value: 'Not checked', color: 'onSurfaceVariant' };
    return { name, value: `${found.ok ? check : cross} ${found.detail}`, color: found.ok ? 'success' : 'error' };
  });
  const fix = checks.find(({ ok }) => !ok)?.fix;
  return (
    <Screen
      primary={
        outcome === 'running'
          ? undefined
          : { label: outcome === 'idle' ? 'Check' : 'Check again', key: 'enter', run: () => setOutcome('running') }
      }
    >
      <Paragraph>
        This checks each link from tapstack to your reader, and says how to fix the first that is broken.
      </Paragraph>
      {outcome === 'running' && <ProgressBar />}
      {outcome instanceof Error && <Notice tone="error">{outcome.message}</Notice>}
      <Facts facts={facts} />
      {fix && <Notice tone="info">{fix}</Notice>}
    </Screen>
  );
}

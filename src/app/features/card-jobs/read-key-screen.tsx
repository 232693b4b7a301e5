import type { ReactElement } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { importCard, readXpub, requestedPath } from '../../../operations/facade.js';
import { Switch, TextField } from '../../../ui/index.js';
import type { CardProps } from '../../jobs/about-card.js';
import { keyReport } from '../../jobs/job-report.js';
import { PinJob } from '../../jobs/pin-job.js';
import { useServices } from '../../services/services.js';

export function ReadKeyScreen({ card }: CardProps): ReactElement {
  const { context } = useServices();
  const ownPath = card.path ?? 'm';
  const [path, setPath] = useSaveable('path', ownPath);
  const [remembers, setRemembers] = useSaveable('remembers', false);
  const isMaster = path.trim().toLowerCase() === 'm';
  return (
    <PinJob
      ident={card.ident}
      intro="The card keeps its own path, whichever key you read."
      labels={['Read the key', 'Reading the key']}
      fields={[{ id: 'path', value: path, check: requestedPath }]}
      hasInput={path !== ownPath && path !== ''}
      run={async (job) => {
        if (remembers && !isMaster)
          return keyReport('The key is proven and remembered.', await importCard(context, { ...job, path }));
        return keyReport(
          'The key was read from the card.',
          await readXpub(context, isMaster ? { ...job, master: true } : { ...job, path }),
        );
      }}
    >
      {(form) => (
        <>
          <TextField
            id="path"
            label="Path"
            hint="Hardened steps, or m for the master key."
            error={form.errorOf('path')}
            value={path}
            onChange={setPath}
          />
          <Switch label="Remember it" value={remembers && !isMaster} onChange={setRemembers} disabled={isMaster} />
        </>
      )}
    </PinJob>
  );
}

export function ImportScreen({ card }: CardProps): ReactElement {
  const { context } = useServices();
  return (
    <PinJob
      ident={card.ident}
      intro="The card's public keys are kept on this computer, so that addresses and exports need no tap. They cannot spend."
      labels={['Read the keys', 'Reading the keys']}
      run={async (job) => keyReport('The keys are remembered.', await importCard(context, job))}
    />
  );
}

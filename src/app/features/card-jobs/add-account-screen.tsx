import type { ReactElement } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import { importCard, requestedPath, usualAccounts } from '../../../operations/facade.js';
import { Chips, TextField } from '../../../ui/index.js';
import type { CardProps } from '../../jobs/about-card.js';
import { keyReport } from '../../jobs/job-report.js';
import { PinJob } from '../../jobs/pin-job.js';
import { useServices } from '../../services/services.js';

export function AddAccountScreen({ card }: CardProps): ReactElement {
  const { context } = useServices();
  const usual = usualAccounts(context.chain);
  const missing = usual.find(({ path }) => !card.listedAccounts.some((account) => account.path === path));
  const [path, setPath] = useSaveable('path', missing?.path ?? '');
  const isUsual = usual.some((account) => account.path === path);
  return (
    <PinJob
      ident={card.ident}
      intro="Add the account that your wallet uses. Its public key is kept on this computer, and cannot spend."
      labels={['Add the account', 'Reading the key']}
      fields={[{ id: 'path', value: path, check: requestedPath }]}
      hasInput={!isUsual && path !== ''}
      startsAtPin={false}
      run={async (job) => keyReport('The account is added.', await importCard(context, { ...job, path }))}
    >
      {(form) => (
        <>
          <Chips
            label="Kind"
            choices={usual.map(({ name, path: value }) => ({ value, label: name }))}
            value={path}
            onChange={setPath}
            autoFocus
          />
          <TextField
            id="path"
            label="Path"
            hint="Its third step is the account's number."
            error={form.errorOf('path')}
            value={path}
            onChange={setPath}
          />
        </>
      )}
    </PinJob>
  );
}

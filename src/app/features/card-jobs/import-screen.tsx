import type { ReactElement } from 'react';
import { importCard } from '../../../operations/import.js';
import type { CardProps } from '../../support/about-card.js';
import { PinJob } from '../../support/pin-job.js';
import { useServices } from '../../support/services.js';
import { keyReport } from './key-report.js';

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

import type { ReactElement } from 'react';
import { importCard } from '../../../operations/facade.js';
import type { CardProps } from '../../jobs/about-card.js';
import { PinJob } from '../../jobs/pin-job.js';
import { keyReport } from '../../jobs/use-report.js';
import { useServices } from '../../services/services.js';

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

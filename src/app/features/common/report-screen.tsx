import { Box } from 'ink';
import type { ReactElement } from 'react';
import { type KeyOf, useNavigator } from '../../../navigation/index.js';
import { type Action, Facts, Notice, Paragraph, Text } from '../../../ui/index.js';
import { ActionScreen } from '../../jobs/action-screen.js';
import { Warnings } from '../../jobs/job-report.js';
import { useDigitGroups } from '../../jobs/use-digit-groups.js';
import { useServices } from '../../services/services.js';
import { useCopy } from '../../services/use-copy.js';
import { ShowQr } from '../qr/keys.js';
import type { Report } from './keys.js';

type ReportProps = KeyOf<typeof Report>['args'];

export function ReportScreen(report: ReportProps): ReactElement {
  const { message, facts, warnings, advice, steps, addresses } = report;
  return (
    <ActionScreen actions={useActions(report)}>
      <Notice tone="success">{message}</Notice>
      <Warnings warnings={warnings} />
      {advice !== undefined && <Paragraph>{advice}</Paragraph>}
      {steps && <Steps steps={steps} />}
      {addresses && <Addresses addresses={addresses} />}
      <Facts facts={facts} />
    </ActionScreen>
  );
}

/** The main one first. */
function useActions({ copy, next, qr }: ReportProps): Action[] {
  const { goBack, navigateTo } = useNavigator();
  const { routes, open } = useServices();
  const copyText = useCopy();
  const route = routes.find(({ path }) => path === next?.route);
  return [
    next && route && { label: route.title, key: next.key, run: () => open(route.key(next.ident)) },
    { label: 'Done', key: 'enter', run: goBack },
    copy && { label: `Copy ${copy.what}`, key: 'c', run: () => copyText(copy.what, copy.text) },
    qr && { label: 'QR code', key: 'v', run: () => navigateTo(ShowQr(qr)) },
  ].filter((action) => action !== undefined);
}

function Steps({ steps }: { readonly steps: readonly string[] }): ReactElement {
  return (
    <Box flexDirection="column">
      <Text variant="headline">What to do next</Text>
      {steps.map((step, at) => (
        <Box key={step}>
          <Box width={3} flexShrink={0}>
            <Text variant="label">{`${at + 1}.`}</Text>
          </Box>
          <Box flexGrow={1} flexBasis={0}>
            <Paragraph>{step}</Paragraph>
          </Box>
        </Box>
      ))}
    </Box>
  );
}

function Addresses({ addresses }: { readonly addresses: NonNullable<ReportProps['addresses']> }): ReactElement {
  const groups = useDigitGroups();
  return (
    <Box flexDirection="column">
      {addresses.map(({ name, address }) => (
        <Box key={name} flexDirection="column">
          <Paragraph variant="caption">{name}</Paragraph>
          <Paragraph variant="title">{groups.address(address)}</Paragraph>
        </Box>
      ))}
    </Box>
  );
}

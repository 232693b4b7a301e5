import type { ReactElement } from 'react';
import { type KeyOf, useLeaveRequest, useNavigator } from '../../../navigation/index.js';
import { Button, DialogContent, Facts, Notice, Paragraph, Screen } from '../../../ui/index.js';
import { asDialog, detail, type Feature } from '../../services/feature.js';
import { useCopy } from '../../services/use-copy.js';
import { Discard, Report } from './keys.js';

export const common: Feature = {
  entries(entry): void {
    entry(Discard, () => <DiscardDialog />, asDialog(46, 'transient'));
    entry(Report, (report) => <ReportScreen {...report} />, detail('Done'));
  },
};

function DiscardDialog(): ReactElement {
  const { goBack } = useNavigator();
  const request = useLeaveRequest();
  return (
    <DialogContent
      title="Discard what you typed?"
      dismiss={{ label: 'Keep it', run: goBack }}
      actions={[{ label: 'Discard', key: 'enter', run: () => request?.proceed() }]}
    >
      <Paragraph>Leaving this screen loses it.</Paragraph>
    </DialogContent>
  );
}

function ReportScreen({ message, facts, warnings, advice, copy }: KeyOf<typeof Report>['args']): ReactElement {
  const { goBack } = useNavigator();
  const copyText = useCopy();
  return (
    <Screen
      primary={{ label: 'Done', key: 'enter', run: goBack }}
      status={
        copy && <Button action={{ label: `Copy ${copy.what}`, key: 'c', run: () => copyText(copy.what, copy.text) }} />
      }
    >
      <Notice tone="success">{message}</Notice>
      {[...new Set(warnings)].map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {advice !== undefined && <Paragraph>{advice}</Paragraph>}
      <Facts facts={facts} />
    </Screen>
  );
}

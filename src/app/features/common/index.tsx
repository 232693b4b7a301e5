import type { ReactElement } from 'react';
import { useLeaveRequest, useNavigator } from '../../../navigation/index.js';
import { DialogContent, Paragraph } from '../../../ui/index.js';
import { asDialog, detail, type Feature } from '../../services/feature.js';
import { Discard, Report } from './keys.js';
import { ReportScreen } from './report-screen.js';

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

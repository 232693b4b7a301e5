import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useKeys, useNavigator } from '../../../navigation/index.js';
import {
  Button,
  type Fact,
  Facts,
  Notice,
  Paragraph,
  Screen,
  Surface,
  Text,
  useGlyphs,
  useIsRoomy,
} from '../../../ui/index.js';
import { type CardProps, isSetUp, nameOf } from '../../jobs/about-card.js';
import { factsOf } from '../../jobs/use-report.js';
import { useServices } from '../../services/services.js';
import { Scan } from '../tap/keys.js';
import { CardActions } from './keys.js';
import { type Stage, stageOf } from './stage.js';
import { useCardActions } from './use-card-actions.js';

const SHOWN_ACTIONS = 3;

const advice: Readonly<Partial<Record<Stage, { tone: 'info' | 'warning'; text: string }>>> = {
  new: { tone: 'info', text: 'This card has no key yet. Setting it up takes a minute.' },
  'setup-unfinished': { tone: 'warning', text: 'Its set-up was interrupted. Finish it before you use it.' },
  'pin-unfinished': { tone: 'warning', text: 'Its PIN change was interrupted, so either PIN may be live.' },
  'no-keys': { tone: 'info', text: 'Read its public keys once, and addresses need no card.' },
};

export function CardScreen(props: CardProps): ReactElement {
  const { card } = props;
  const { demo } = useServices().context;
  const { navigateTo } = useNavigator();
  const { check, warning } = useGlyphs();
  const isRoomy = useIsRoomy();
  const { next, others } = useCardActions(props);
  const [shown, hidden] = [others.slice(0, SHOWN_ACTIONS), others.slice(SHOWN_ACTIONS)];
  const more = { label: 'More', key: 'm', run: () => navigateTo(CardActions({ ident: card.ident })) };
  useKeys([...hidden, { key: 's', label: 'Scan a card', run: () => navigateTo(Scan()) }]);

  const stage = stageOf(props);
  const lacksBackup = card.backups === 0 && isSetUp(card) && !props.unfinished;
  const note = lacksBackup
    ? ({ tone: 'warning', text: 'It has never been backed up. Do that before you use it.' } as const)
    : advice[stage];
  const origin: Fact = card.customRoot
    ? {
        name: 'Origin',
        value: `${warning} ${demo ? 'Simulated card' : "Verified, but not by Coinkite's root"}`,
        color: 'warning',
      }
    : { name: 'Origin', value: `${check} Genuine, made by Coinkite`, color: 'success' };
  const facts = factsOf({
    Model: `${card.product} ${card.version}`,
    Path: card.path,
    Fingerprint: card.fingerprint,
    Backups: isSetUp(card) ? String(card.backups ?? 'Not possible on a SATSCHIP') : undefined,
  });
  return (
    <Screen primary={next}>
      <Surface color="primaryContainer" paddingX={2} paddingY={isRoomy ? 1 : 0}>
        <Box columnGap={1}>
          <Box flexGrow={1} flexBasis={0}>
            <Paragraph variant="title">{nameOf(card)}</Paragraph>
          </Box>
          <Text spoken="">)))</Text>
        </Box>
        <Text>{card.ident}</Text>
      </Surface>
      <Facts facts={[origin, ...facts]} />
      {note && <Notice tone={note.tone}>{note.text}</Notice>}
      <Box flexWrap="wrap" columnGap={1}>
        {(hidden.length > 0 ? [...shown, more] : shown).map((action) => (
          <Button key={action.label} action={action} />
        ))}
      </Box>
    </Screen>
  );
}

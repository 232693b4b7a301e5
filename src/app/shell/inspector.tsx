import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { type BackStack, useNavigationTransitionState, useWindowSize } from '../../navigation/index.js';
import { Facts, ProgressBar, ScrollView, Surface, Text, useGlyphs, useTheme } from '../../ui/index.js';
import { useValue } from '../services/services.js';
import { type DestinationId, destinations } from './destinations.js';
import type { RuntimeLog } from './runtime-log.js';

type InspectorProps = {
  readonly log: RuntimeLog;
  readonly stacks: Readonly<Record<DestinationId, BackStack>>;
  readonly selected: DestinationId;
};

const SHOWN_KEYS = 6;

/** The runtime at work. It names keys by their type alone, and card commands without their secrets. */
export function Inspector({ log, stacks, selected }: InspectorProps): ReactElement {
  const { pointer, ellipsis, border } = useGlyphs();
  const { colors } = useTheme();
  const display = useValue(log.display);
  const gesture = useNavigationTransitionState();
  const lineCount = useWindowSize().rows >= 36 ? 8 : 3;
  const stackFacts = destinations.map(({ id, label }) => {
    const types = stacks[id].keys.map(({ type }) => type);
    const shown = types.length > SHOWN_KEYS ? [ellipsis, ...types.slice(-SHOWN_KEYS)] : types;
    return { name: `${id === selected ? pointer : ' '} ${label}`, value: shown.join(` ${pointer} `) };
  });
  const scenes = display ? [display.scene, ...display.overlays].map(({ type }) => type).join(' + ') : '';
  const lifecycles = (display?.entries ?? []).map(({ key, lifecycle }) => `${lifecycle.padEnd(8)} ${key.type}`);
  return (
    <Surface
      color="surfaceContainerLow"
      flexGrow={1}
      flexBasis={0}
      paddingLeft={1}
      borderStyle={border}
      borderColor={colors.outlineVariant}
      borderTop={false}
      borderRight={false}
      borderBottom={false}
    >
      <ScrollView>
        <Section name="Inspector: stacks">
          <Facts facts={stackFacts} />
        </Section>
        <Section name={`Scene: ${scenes}`} lines={lifecycles} />
        <Section name="Back events" lines={useValue(log.backEvents).slice(-lineCount)}>
          <ProgressBar value={gesture.status === 'idle' ? 0 : gesture.latestEvent.progress} />
        </Section>
        <Section name="Card commands" lines={useValue(log.commands).slice(-lineCount)} />
      </ScrollView>
    </Surface>
  );
}

function Section({
  name,
  lines,
  children,
}: {
  readonly name: string;
  readonly lines?: readonly string[];
  readonly children?: ReactNode;
}): ReactElement {
  return (
    <Box flexDirection="column">
      <Text variant="headline">{name}</Text>
      {children}
      {lines && <Text variant={lines.length > 0 ? 'body' : 'caption'}>{lines.join('\n') || 'none yet'}</Text>}
    </Box>
  );
}

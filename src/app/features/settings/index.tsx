import { Box } from 'ink';
import type { ReactElement } from 'react';
import { Chips, namedSeeds, RadioGroup, Screen, Slider, Switch } from '../../../ui/index.js';
import { type Feature, title } from '../../services/feature.js';
import { useSettings } from '../../services/services.js';
import { Settings } from './keys.js';

export const settings: Feature = {
  entries: (entry) => entry(Settings, () => <SettingsScreen />, { metadata: title('Settings') }),
  routes: [{ path: 'settings', title: 'Settings', key: () => Settings() }],
};

const capitalized = (word: string): string => word.replace(/^./, (first) => first.toUpperCase());
const themes = (['system', 'light', 'dark'] as const).map((value) => ({ value, label: capitalized(value) }));
const seeds = [
  { value: '', label: 'Terminal' },
  ...Object.entries(namedSeeds).map(([name, value]) => ({ value, label: capitalized(name) })),
];
const switches = [
  { name: 'highContrast', label: 'High contrast' },
  { name: 'reducedMotion', label: 'Reduce motion' },
  { name: 'ascii', label: 'Draw with ASCII only' },
  { name: 'bell', label: 'Bell when a tap is over' },
  { name: 'mouse', label: 'Mouse', hint: 'Click, scroll, and drag back from an edge. Hold Shift to select text.' },
] as const;

function SettingsScreen(): ReactElement {
  const { settings: current, change } = useSettings();
  return (
    <Screen>
      <RadioGroup
        id="theme"
        label="Theme"
        choices={themes}
        value={current.theme}
        onChange={(theme) => change({ theme })}
        autoFocus
      />
      <Chips
        id="seed"
        label="Colour"
        choices={seeds}
        value={current.seed ?? ''}
        onChange={(seed) => change({ seed: seed || null })}
      />
      <Box flexDirection="column">
        {switches.map(({ name, ...text }) => (
          <Switch
            key={name}
            id={name}
            {...text}
            value={current[name]}
            onChange={(value) => change({ [name]: value })}
          />
        ))}
      </Box>
      <Slider
        id="wait"
        label="Wait for a card"
        unit="s"
        value={current.waitSeconds}
        min={10}
        max={300}
        step={10}
        onChange={(waitSeconds) => change({ waitSeconds })}
      />
    </Screen>
  );
}

import { Box, type DOMElement } from 'ink';
import { type ReactElement, useRef } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { useElementSize } from '../../terminal/size-hooks.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';
import { type ControlProps, FocusMark, useControl } from '../foundation/use-control.js';

/** Props of `Slider`. */
export type SliderProps = ControlProps & {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** Default 1. */
  readonly step?: number;
  /** Shown after the value. */
  readonly unit?: string;
  readonly onChange: (value: number) => void;
};

const keySteps: Readonly<Record<string, number>> = { left: -1, right: 1, '[': -10, ']': 10 };

/** Picks a number. It snaps by arithmetic and keeps no list of stops, so its range costs nothing. */
export function Slider({ label, value, min, max, step = 1, unit, onChange, ...control }: SliderProps): ReactElement {
  if (!(max > min && step > 0)) throw new RangeError('A slider needs a max above its min, and a step above 0.');
  const { ref, isFocused, takeFocus } = useControl(control);
  const track = useRef<DOMElement>(null);
  const cells = Math.max(1, useElementSize(track).width - 1);
  const glyphs = useGlyphs();
  const moveTo = (wanted: number): void => {
    const stops = Math.min(Math.max(0, Math.round((wanted - min) / step)), Math.floor((max - min) / step + 1e-9));
    const snapped = min + stops * step;
    // So that three steps of 0.1 make 0.3.
    onChange(Number.isInteger(snapped) ? snapped : Number(snapped.toPrecision(15)));
  };
  const moveBy = (key: string): void => moveTo(value + (keySteps[key] ?? 0) * step);
  useKeys(
    [
      { key: ['left', 'right'], label: 'Adjust', rank: 5, run: moveBy },
      { key: ']', label: 'Ten up', run: moveBy },
      { key: '[', label: 'Ten down', run: moveBy },
      { key: ['home', 'end'], run: (key) => moveTo(key === 'home' ? min : max) },
    ],
    { enabled: isFocused },
  );
  const filled = Math.round(Math.min(1, Math.max(0, (value - min) / (max - min))) * cells);
  const onClick = (x: number): void => {
    takeFocus();
    moveTo(min + (x / cells) * (max - min));
  };
  return (
    <Surface ref={ref} dimmed={control.disabled} flexDirection="row" flexShrink={0}>
      <FocusMark isOn={isFocused} />
      <Box flexDirection="column" flexGrow={1} flexBasis={0}>
        <Box justifyContent="space-between">
          <Text variant={isFocused ? 'headline' : 'label'}>{label}</Text>
          <Text variant="title">{unit === undefined ? value : `${value} ${unit}`}</Text>
        </Box>
        <Surface ref={track} height={1} overflow="hidden" onClick={control.disabled ? undefined : onClick}>
          <Text spoken="">
            <Text color="primary">{glyphs.heavyLine.repeat(filled) + glyphs.selected}</Text>
            <Text color="outlineVariant">{glyphs.line.repeat(cells - filled)}</Text>
          </Text>
        </Surface>
      </Box>
    </Surface>
  );
}

import { Box, useFocusManager } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';
import { type ControlProps, FocusMark, useControl } from '../foundation/use-control.js';

/** One thing to choose. */
export type Choice<Value extends string> = { readonly value: Value; readonly label: string };

/** Props of a control that picks one of a few choices. */
export type ChoicesProps<Value extends string> = ControlProps & {
  readonly label: string;
  readonly choices: readonly Choice<Value>[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
};

type GroupProps<Value extends string> = ChoicesProps<Value> & {
  readonly vertical: boolean;
  readonly gap: number;
  readonly draw: (choice: Choice<Value>, isChosen: boolean) => ReactNode;
};

function ChoiceGroup<Value extends string>({
  label,
  choices,
  value,
  onChange,
  vertical,
  gap,
  draw,
  ...control
}: GroupProps<Value>): ReactElement {
  const { ref, isFocused, takeFocus, toggleKeys } = useControl(control);
  const { focusNext, focusPrevious } = useFocusManager();
  const at = choices.findIndex((choice) => choice.value === value);
  const choose = (index: number): void => onChange(choices.at(index % choices.length)?.value ?? value);
  const step = (key: string): void => {
    const by = key === 'left' || key === 'up' ? -1 : 1;
    // In a column the arrows also lead out of the group, as they do between other controls.
    if (vertical && !choices[at + by]) (by < 0 ? focusPrevious : focusNext)();
    else choose(at + by);
  };
  useKeys(
    [
      { key: vertical ? ['up', 'down'] : ['left', 'right'], label: 'Choose', rank: 5, run: step },
      { key: toggleKeys, run: () => choose(at + 1) },
    ],
    { enabled: isFocused },
  );
  return (
    <Surface ref={ref} dimmed={control.disabled} flexDirection="row" flexShrink={0}>
      <FocusMark isOn={isFocused} />
      <Box flexDirection="column" flexGrow={1} flexBasis={0} aria-role="radiogroup">
        <Text variant={isFocused ? 'headline' : 'label'}>{label}</Text>
        <Box flexDirection={vertical ? 'column' : 'row'} flexWrap="wrap" columnGap={gap}>
          {choices.map((choice) => (
            <Surface
              key={choice.value}
              onClick={() => {
                takeFocus();
                onChange(choice.value);
              }}
            >
              <Box aria-role="radio" aria-state={{ checked: choice.value === value }} aria-label={choice.label}>
                {draw(choice, choice.value === value)}
              </Box>
            </Surface>
          ))}
        </Box>
      </Box>
    </Surface>
  );
}

/** Radio buttons, in a row that wraps or in a column. The arrows choose. */
export function RadioGroup<Value extends string>({
  vertical = false,
  ...props
}: ChoicesProps<Value> & { readonly vertical?: boolean }): ReactElement {
  const { selected, unselected } = useGlyphs();
  const draw = ({ label }: Choice<Value>, isChosen: boolean): ReactElement => (
    <Text>
      <Text color={isChosen ? 'primary' : 'onSurfaceVariant'}>{isChosen ? selected : unselected}</Text> {label}
    </Text>
  );
  return <ChoiceGroup {...props} vertical={vertical} gap={3} draw={draw} />;
}

/** Filter chips, of which one is on, in a row that wraps. */
export function Chips<Value extends string>(props: ChoicesProps<Value>): ReactElement {
  const { check } = useGlyphs();
  const draw = ({ label }: Choice<Value>, isChosen: boolean): ReactElement => (
    <Surface color={isChosen ? 'secondaryContainer' : 'surfaceContainer'} paddingX={1}>
      <Text variant={isChosen ? 'title' : 'caption'}>{isChosen ? `${check} ${label}` : label}</Text>
    </Surface>
  );
  return <ChoiceGroup {...props} vertical={false} gap={1} draw={draw} />;
}

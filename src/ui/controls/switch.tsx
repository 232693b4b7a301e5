import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { Paragraph } from '../foundation/paragraph.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';
import { type ControlProps, FocusMark, useControl } from '../foundation/use-control.js';

/** Props of `Switch`. */
export type SwitchProps = ControlProps & {
  readonly label: string;
  /** A line beneath the label. */
  readonly hint?: string;
  readonly value: boolean;
  readonly onChange: (value: boolean) => void;
};

/** Something that is on or off, and says which in a word. Space toggles it. */
export function Switch({ label, hint, value, onChange, ...control }: SwitchProps): ReactElement {
  const { ref, isFocused, takeFocus, toggleKeys } = useControl(control);
  const { selected, unselected } = useGlyphs();
  const toggle = (): void => {
    takeFocus();
    onChange(!value);
  };
  useKeys([{ key: toggleKeys, label: value ? 'Turn off' : 'Turn on', rank: 5, run: toggle }], { enabled: isFocused });
  return (
    <Surface
      ref={ref}
      dimmed={control.disabled}
      onClick={control.disabled ? undefined : toggle}
      flexDirection="row"
      flexShrink={0}
    >
      <FocusMark isOn={isFocused} />
      <Box flexDirection="column" flexGrow={1} flexBasis={0} aria-role="checkbox" aria-state={{ checked: value }}>
        <Text variant={isFocused ? 'headline' : 'body'}>{label}</Text>
        {hint !== undefined && <Paragraph variant="caption">{hint}</Paragraph>}
      </Box>
      <Surface color={value ? 'primary' : 'surfaceContainerHighest'} height={1} marginLeft={1} flexShrink={0}>
        <Text variant={value ? 'title' : 'caption'} spoken="">
          {value ? ` On  ${selected} ` : ` ${unselected} Off `}
        </Text>
      </Surface>
    </Surface>
  );
}

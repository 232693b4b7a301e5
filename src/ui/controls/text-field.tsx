import { Box, useIsScreenReaderEnabled } from 'ink';
import TextInput from 'ink-text-input';
import { type ReactElement, useState } from 'react';
import { plainLines } from '../../base/plain-text.js';
import { useGlyphs } from '../../terminal/glyphs.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { useTheme } from '../../theme/theme-context.js';
import { FocusMark } from '../foundation/focus-mark.js';
import { Paragraph } from '../foundation/paragraph.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';
import { type ControlProps, useControl } from '../foundation/use-control.js';

/** Props of `TextField`. */
export type TextFieldProps = ControlProps & {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** Shows a dot for each character, and keeps the value from a screen reader. */
  readonly secret?: boolean;
  /** Keeps the line breaks of pasted text. */
  readonly multiline?: boolean;
  /** A line beneath the field. */
  readonly hint?: string | undefined;
  /** Takes the place of the hint. */
  readonly error?: string | undefined;
};

/** More than this in one paste is refused: drawing it would stall the screen. */
const MAX_PASTE_LENGTH = 4096;

/** A labelled line of text, built on `ink-text-input`. A long value wraps, and is never cut. Ctrl+U clears it. */
export function TextField({
  label,
  value,
  onChange,
  secret = false,
  multiline = false,
  hint,
  error,
  ...control
}: TextFieldProps): ReactElement {
  const { ref, isFocused, takeFocus } = useControl(control);
  const glyphs = useGlyphs();
  const hasFill = useTheme().colors.surfaceContainerHighest !== undefined;
  const isSpoken = useIsScreenReaderEnabled();
  // A new key puts the input's cursor at the end.
  const [pastes, setPastes] = useState(0);
  const [refusedAt, setRefusedAt] = useState<string>();
  const onPaste = (text: string): void => {
    if (text.length > MAX_PASTE_LENGTH) setRefusedAt(value);
    else onChange(value + (multiline ? text : text.trim().replace(/\s*[\n\t]\s*/g, ' ')));
    setPastes((count) => count + 1);
  };
  useKeys([{ key: 'ctrl+u', label: value === '' ? undefined : 'Clear', run: () => onChange('') }], {
    enabled: isFocused,
    takesText: true,
    onPaste,
  });

  const problem =
    refusedAt === value ? `That paste is over ${MAX_PASTE_LENGTH} characters long, so it was left out.` : error;
  return (
    <Surface
      ref={ref}
      dimmed={control.disabled}
      onClick={control.disabled ? undefined : takeFocus}
      flexDirection="row"
      flexShrink={0}
    >
      <FocusMark isOn={isFocused} rows={2} />
      <Box flexDirection="column" flexGrow={1} flexBasis={0} aria-role="textbox">
        <Text variant={isFocused ? 'headline' : 'label'}>{label}</Text>
        <Surface color="surfaceContainerHighest" flexDirection="row" minHeight={1} paddingX={hasFill ? 1 : 0}>
          {!hasFill && <Text spoken="">{glyphs.pointer} </Text>}
          <Box flexGrow={1} flexBasis={0} display={isSpoken && secret ? 'none' : 'flex'}>
            <TextInput
              key={pastes}
              value={secret ? value : plainLines(value)}
              focus={isFocused}
              mask={secret ? glyphs.mask : undefined}
              onChange={onChange}
            />
          </Box>
        </Surface>
        {problem !== undefined && <Paragraph color="error">{`${glyphs.cross} ${problem}`}</Paragraph>}
        {problem === undefined && hint !== undefined && <Paragraph variant="caption">{hint}</Paragraph>}
      </Box>
    </Surface>
  );
}

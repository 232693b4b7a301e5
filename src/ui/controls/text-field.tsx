import { Box, useIsScreenReaderEnabled } from 'ink';
import { type ReactElement, useState } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import { InputScope } from '../../terminal/input/input-scope.js';
import { useTheme } from '../../theme/theme-context.js';
import { Paragraph } from '../foundation/paragraph.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';
import { type ControlProps, FocusMark, useControl } from '../foundation/use-control.js';
import { TextEditor } from './text-editor.js';

/** Props of `TextField`. */
export type TextFieldProps = ControlProps & {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** Shows a dot for each character, and keeps the value from a screen reader. */
  readonly secret?: boolean;
  /** Keeps the line breaks of pasted text, and takes new ones from Shift+Enter, Alt+Enter and Ctrl+J. */
  readonly multiline?: boolean;
  /** A line beneath the field. */
  readonly hint?: string | undefined;
  /** Takes the place of the hint. */
  readonly error?: string | undefined;
};

/** More than this in one paste is refused: drawing it would stall the screen. */
const MAX_PASTE_LENGTH = 4096;

/** A labelled line of text with the usual editing keys. A long value wraps, and is never cut. Ctrl+U clears it. */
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
  const [refusedAt, setRefusedAt] = useState<string>();
  const acceptsPaste = (text: string): boolean => {
    if (text.length > MAX_PASTE_LENGTH) setRefusedAt(value);
    return text.length <= MAX_PASTE_LENGTH;
  };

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
            {/* A scope of its own keeps what is typed from every other `useInput`. */}
            <InputScope active>
              <TextEditor
                value={value}
                onChange={onChange}
                isFocused={isFocused}
                mask={secret ? glyphs.mask : undefined}
                multiline={multiline}
                acceptsPaste={acceptsPaste}
              />
            </InputScope>
          </Box>
        </Surface>
        {problem !== undefined && <Paragraph color="error">{`${glyphs.cross} ${problem}`}</Paragraph>}
        {problem === undefined && hint !== undefined && <Paragraph variant="caption">{hint}</Paragraph>}
      </Box>
    </Surface>
  );
}

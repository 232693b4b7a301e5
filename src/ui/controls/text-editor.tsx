import { Text } from 'ink';
import TextInput from 'ink-text-input';
import { type ReactElement, useState } from 'react';
import { markControlsInLines } from '../../base/plain-text.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { Layer } from '../../terminal/paint/layer.js';
import { applyEdit, edits, firstGrapheme, type Split } from './text-edits.js';

type TextEditorProps = {
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly isFocused: boolean;
  /** Shown in place of each character. */
  readonly mask: string | undefined;
  readonly multiline: boolean;
  /** Tells whether a paste may go in. */
  readonly acceptsPaste: (text: string) => boolean;
};

/**
 * The text of a field, and its keys. `ink-text-input` keeps its cursor to itself and counts in code units, so it gets
 * only the text before the caret, and types at the end of that.
 */
export function TextEditor({
  value,
  onChange,
  isFocused,
  mask,
  multiline,
  acceptsPaste,
}: TextEditorProps): ReactElement {
  // Counted from the end, so that the caret stays there when the value is replaced.
  const [afterCaret, setAfterCaret] = useState(0);
  const [typings, setTypings] = useState(0);
  const caret = Math.max(0, value.length - afterCaret);
  const split: Split = { before: value.slice(0, caret), after: value.slice(caret) };
  const replace = ({ before, after }: Split): void => {
    setAfterCaret(after.length);
    if (before + after !== value) onChange(before + after);
  };
  const insert = (text: string): void => replace({ ...split, before: split.before + text });

  useKeys(
    [
      { key: 'ctrl+u', label: value === '' ? undefined : 'Clear', run: () => replace({ before: '', after: '' }) },
      multiline && { key: ['shift+enter', 'alt+enter', 'ctrl+j'], run: () => insert('\n') },
      // A key with nothing to act on is left to the screen, which may have another use for it.
      ...edits.map(
        (edit) =>
          split[edit.side] !== '' && { key: edit.keys, run: () => replace(applyEdit(split, edit, mask !== undefined)) },
      ),
    ],
    {
      enabled: isFocused,
      takesText: true,
      onPaste: (text) => acceptsPaste(text) && insert(multiline ? text : text.trim().replace(/\s*[\n\t]\s*/g, ' ')),
    },
  );

  const before = mask === undefined ? markControlsInLines(split.before) : split.before;
  const after = mask?.repeat(split.after.length) ?? markControlsInLines(split.after);
  const underCaret = isFocused && !after.startsWith('\n') ? after.slice(0, firstGrapheme(after)) : '';
  return (
    <Layer painting={{ hasCaret: isFocused }} flexGrow={1} flexBasis={0}>
      <Text>
        <TextInput
          // A new key puts its cursor at the end.
          key={`${before.length} ${typings}`}
          value={before}
          focus={isFocused}
          mask={mask}
          showCursor={false}
          onChange={(typed) => {
            setTypings(typings + 1);
            insert(typed.slice(before.length));
          }}
        />
        {isFocused && <Text inverse>{underCaret || ' '}</Text>}
        {after.slice(underCaret.length)}
      </Text>
    </Layer>
  );
}

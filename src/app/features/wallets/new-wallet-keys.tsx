// The first steps of making a wallet, in which its signers are chosen.
import { Box } from 'ink';
import { type ReactElement, useState } from 'react';
import { useSaveable } from '../../../navigation/index.js';
import {
  checkNewWalletKeys,
  type Job,
  type NewWalletKey,
  readCosignerKey,
  readKeyFile,
  readMultisigKey,
} from '../../../operations/facade.js';
import { List, type ListItem, Notice, Paragraph, Screen, useGlyphs } from '../../../ui/index.js';
import { FilePicker } from '../../forms/file-picker.js';
import { PinField, pinField } from '../../forms/pin-fields.js';
import { useForm } from '../../forms/use-form.js';
import { isSetUp, nameOf } from '../../jobs/about-card.js';
import type { FlowProps } from '../../jobs/wizard.js';
import type { KnownCard } from '../../services/known-cards.js';
import { problemOf, problemText } from '../../services/problem.js';
import { useKnownCards, useServices } from '../../services/services.js';

/** A signer as it is saved with the screen. A cosigner's key has been read first, so it is a public one. */
export type ChosenKey = { readonly card: string } | { readonly source: string };

type KeysStepProps = {
  readonly keys: readonly ChosenKey[];
  readonly onChange: (keys: readonly ChosenKey[]) => void;
  /** The card may join, but its key has yet to be read. */
  readonly onUnreadCard: (ident: string) => void;
  readonly onAddCosigner: () => void;
  readonly onNext: () => void;
};

type Row = ListItem & { readonly label: string; readonly run: () => void };

export function KeysStep({ keys, onChange, onUnreadCard, onAddCosigner, onNext }: KeysStepProps): ReactElement {
  const { context } = useServices();
  const { cards } = useKnownCards();
  const { check } = useGlyphs();
  const [selectedId, setSelectedId] = useSaveable('selected', '');
  const [problem, setProblem] = useState<string>();
  const addCard = (card: KnownCard): void => {
    if (!isSetUp(card)) throw new Error(`${card.ident} has no key yet. Set it up first, under Cards.`);
    const more = [...keys, { card: card.ident }];
    checkNewWalletKeys(context, more);
    if (isRead(card)) onChange(more);
    else onUnreadCard(card.ident);
  };
  const chosenRow = (key: ChosenKey, id: string, name: string): Row => ({
    id,
    title: `[${check}] ${name}`,
    trailing: `Key ${String.fromCharCode(65 + keys.indexOf(key))}`,
    label: 'Take out',
    run: () => onChange(keys.filter((other) => other !== key)),
  });
  const cardRow = (card: KnownCard): Row => {
    const key = keys.find((chosen) => 'card' in chosen && chosen.card === card.ident);
    const name = card.label ? `${nameOf(card)} (${card.ident.slice(0, 5)})` : card.ident;
    if (key) return chosenRow(key, card.ident, name);
    return { id: card.ident, title: `[ ] ${name}`, trailing: hintOf(card), label: 'Add', run: () => addCard(card) };
  };
  const rows: Row[] = [
    ...cards.map(cardRow),
    ...keys.flatMap((key) => {
      if ('source' in key) return [chosenRow(key, key.source, `Cosigner ${key.source.slice(1, 9)}`)];
      return cards.some(({ ident }) => ident === key.card) ? [] : [chosenRow(key, key.card, `${key.card}, forgotten`)];
    }),
    { id: 'cosigner', title: "Add a cosigner's key", label: 'Open', run: onAddCosigner },
  ];
  const next = (): void => {
    if (keys.length < 2) throw new Error('Choose at least two keys.');
    onNext();
  };
  return (
    <Screen fixed primary={{ label: 'Next', key: 'n', run: () => setProblem(problemOf(next)) }}>
      <Box flexDirection="column" flexShrink={0} paddingRight={2}>
        <Paragraph>Which keys are in the wallet?</Paragraph>
        <Paragraph variant="caption">A card is listed once it has been scanned.</Paragraph>
        {problem !== undefined && <Notice tone="error">{problem}</Notice>}
      </Box>
      <List
        items={rows}
        selectedId={selectedId}
        onSelect={setSelectedId}
        onOpen={({ run }) => setProblem(problemOf(run))}
        openLabel={(rows.find(({ id }) => id === selectedId) ?? rows[0])?.label}
      />
    </Screen>
  );
}

function isRead({ listedAccounts }: KnownCard): boolean {
  return listedAccounts.some(({ kind, isDefault }) => kind === 'multisig' && isDefault);
}

function hintOf(card: KnownCard): string | undefined {
  if (card.refusal !== undefined) return 'Unsafe';
  if (!isSetUp(card)) return 'Not set up';
  return isRead(card) ? undefined : 'Takes a tap';
}

type ReadCardStepProps = Pick<FlowProps, 'pins' | 'tap'> & { readonly onRead: () => void };

export function ReadCardStep({ pins, tap, onRead }: ReadCardStepProps): ReactElement {
  const { context, refresh, notify } = useServices();
  const run = async (job: Job): Promise<() => void> => {
    const { warnings } = await readMultisigKey(context, { ...job, pin: pins.bound.pin });
    return () => {
      refresh();
      for (const warning of warnings) notify(warning);
      onRead();
    };
  };
  const form = useForm([pinField(pins)], () => tap({ title: 'Reading the key', catch: pins.catchWrong, run }));
  return (
    <Screen primary={{ label: 'Read the key', key: 'enter', run: form.submit }}>
      <Paragraph>{`Lay ${pins.ident} on the reader. Its public key for multisig is read, and nothing is signed.`}</Paragraph>
      <PinField pins={pins} form={form} />
    </Screen>
  );
}

type CosignerStepProps = { readonly keys: readonly NewWalletKey[]; readonly onKey: (key: ChosenKey) => void };

const prompts = [
  "Choose the cosigner's key file, or paste a key with its origin.",
  'Choose a key file, or paste a key.',
];

export function CosignerStep({ keys, onKey }: CosignerStepProps): ReactElement {
  const { context } = useServices();
  const [problem, setProblem] = useState<string>();
  const take = (source: Uint8Array | string): void => {
    const { expression } = readCosignerKey(source, context.chain);
    checkNewWalletKeys(context, [...keys, { source: expression }]);
    onKey({ source: expression });
  };
  return (
    <Screen fixed>
      <FilePicker
        prompts={prompts}
        likely={/\.(txt|json|bsms)$/i}
        problem={problem}
        onFile={(path) =>
          void readKeyFile(path)
            .then(take)
            .catch((error: unknown) => setProblem(problemText(error)))
        }
        onText={take}
      />
    </Screen>
  );
}

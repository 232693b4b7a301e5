import { dirname, parse } from 'node:path';
import { type ReactElement, useMemo, useState } from 'react';
import { TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { useSaveable, useViewModel } from '../../../navigation/index.js';
import { type Review, scanCard } from '../../../operations/facade.js';
import {
  type Action,
  Button,
  Document,
  Notice,
  Paragraph,
  Screen,
  useContentSize,
  useGlyphs,
} from '../../../ui/index.js';
import { useDestination } from '../../forms/use-destination.js';
import { useDiscardGuard } from '../../forms/use-discard-guard.js';
import { usePins } from '../../forms/use-pins.js';
import { useDigitGroups } from '../../jobs/use-digit-groups.js';
import { useReport } from '../../jobs/use-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { Wizard } from '../../jobs/wizard.js';
import { useKnownCards, useServices, useValue } from '../../services/services.js';
import { Scan } from '../tap/keys.js';
import { CheckStep } from './check-step.js';
import { ReviewModel } from './review-model.js';
import { reviewPassages } from './review-passages.js';
import { SignStep } from './sign-step.js';

type ReviewScreenProps = { /** Undefined for the demo card's sample. */ readonly file: string | undefined };

export function ReviewScreen({ file }: ReviewScreenProps): ReactElement {
  const { context, open, setDemo } = useServices();
  const hasKeys = useKnownCards().cards.some(({ listedAccounts }) => listedAccounts.length > 0);
  if (file !== undefined || (hasKeys && context.demo)) return <ReviewFlow file={file} />;
  const start = (): void => (context.demo ? open(Scan()) : setDemo(true));
  return (
    <Screen primary={{ label: 'Scan the demo card', key: 'enter', run: start }}>
      <Notice tone="info">
        The sample spends from the demo card. Set that up first, then find the sample under Sign.
      </Notice>
    </Screen>
  );
}

function ReviewFlow({ file }: ReviewScreenProps): ReactElement {
  const { context, folder: stateFolder, notify } = useServices();
  const model = useViewModel(ReviewModel, (scope) => new ReviewModel(context, file, scope));
  const { review, digest = '', ident, signedBy, problem } = useValue(model.state);
  // A review that names no remembered card is for whichever one the user shows.
  const [shownIdent, setShownIdent] = useSaveable('card', '');
  const pins = usePins(ident ?? shownIdent);
  const [tap, report] = [useTap(), useReport()];
  const folder = file === undefined || dirname(file) === stateFolder ? undefined : dirname(file);
  const output = useDestination(`${plainText(parse(file ?? 'sample').name)}-signed.psbt`, { folder });
  // The user is past the review only while it is the one that they saw: the file may change between runs.
  const [accepted, setAccepted] = useSaveable('accepted', '');
  useDiscardGuard(!pins.isEmpty || output.isEdited);
  if (!review) {
    return (
      <Screen>
        {problem === undefined ? (
          <Paragraph variant="caption">Reading the transaction.</Paragraph>
        ) : (
          <Notice tone="error">{problem}</Notice>
        )}
      </Screen>
    );
  }

  const goOn = (): void => setAccepted(digest);
  const chooseCard = (): void =>
    tap({
      title: 'Finding the card',
      run: (job) =>
        scanCard(context, job).then(async (card) => {
          if (card.ident === signedBy) {
            throw new TapstackError(
              'wrong-card',
              `${signedBy} has signed already.`,
              "Lay a cosigner's card on the reader.",
            );
          }
          if (card.product === 'SATSCARD') {
            // It needs no PIN for this, so the new review is shown at once.
            const warnings = await model.check({ ...job, ident: card.ident, pin: () => '' });
            return () => warnings.forEach(notify);
          }
          return () => {
            setShownIdent(card.ident);
            goOn();
          };
        }),
    });
  const needsCheck = review.needsCard || signedBy !== undefined;
  const label = signedBy ? 'Sign with another card' : needsCheck ? 'Check with the card' : 'Continue to sign';
  const isRefused = review.refusals.some(({ code }) => code !== 'high-fee');
  const step = { model, review, pins, tap, report };
  return (
    <Wizard
      current={accepted === digest && pins.ident !== '' ? 'pin' : 'review'}
      onBack={() => setAccepted('')}
      steps={{
        review: (
          <ReviewStep
            review={review}
            signedBy={signedBy}
            primary={isRefused ? undefined : { label, key: 'enter', run: ident === undefined ? chooseCard : goOn }}
          />
        ),
        pin: needsCheck ? <CheckStep {...step} /> : <SignStep {...step} output={output} />,
      }}
    />
  );
}

function ReviewStep({
  review,
  signedBy,
  primary,
}: {
  readonly review: Review;
  readonly signedBy: string | undefined;
  readonly primary: Action | undefined;
}): ReactElement {
  const [isUnfolded, setUnfolded] = useState(false);
  const fold = { label: isUnfolded ? 'Fewer details' : 'Details', key: 'd', run: () => setUnfolded(!isUnfolded) };
  return (
    <Screen fixed primary={primary} status={!review.proof && <Button action={fold} />}>
      <ReviewDocument review={review} signedBy={signedBy} isUnfolded={isUnfolded} />
    </Screen>
  );
}

type ReviewDocumentProps = {
  readonly review: Review;
  readonly signedBy: string | undefined;
  readonly isUnfolded: boolean;
};

function ReviewDocument({ review, signedBy, isUnfolded }: ReviewDocumentProps): ReactElement {
  const glyphs = useGlyphs();
  const groups = useDigitGroups();
  const room = useContentSize();
  const passages = useMemo(
    () => reviewPassages(review, { glyphs, groups, isUnfolded, signedBy, room }),
    [review, glyphs, groups, isUnfolded, signedBy, room],
  );
  return <Document passages={passages} />;
}

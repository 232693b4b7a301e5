import { dirname, parse } from 'node:path';
import type { ReactElement } from 'react';
import * as v from 'valibot';
import { TapstackError } from '../../../base/errors.js';
import { plainText } from '../../../base/plain-text.js';
import { useNavigator, useSaveable, useViewModel } from '../../../navigation/index.js';
import { nameOfSigner, scanCard } from '../../../operations/facade.js';
import { Notice, Paragraph, Screen } from '../../../ui/index.js';
import { useDestination } from '../../forms/use-destination.js';
import { useDiscardGuard } from '../../forms/use-form.js';
import { usePins } from '../../forms/use-pins.js';
import { useReport } from '../../jobs/job-report.js';
import { useTap } from '../../jobs/use-tap.js';
import { Wizard } from '../../jobs/wizard.js';
import { useKnownCards, useServices, useValue } from '../../services/services.js';
import { Combine } from '../combine/keys.js';
import { Scan } from '../tap/keys.js';
import { CheckStep } from './check-step.js';
import { ReviewModel } from './review-model.js';
import { ReviewStep } from './review-step.js';
import { SignStep, stoppedReport } from './sign-step.js';
import { SignersStep } from './signers-step.js';

const keptSchema = v.nullable(v.object({ file: v.string(), terms: v.string(), finalize: v.boolean() }));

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
  // The card that the user chose or showed, if the review does not settle on one.
  const [chosen, setChosen] = useSaveable('card', '');
  const [kept, setKept] = useSaveable('kept', null, keptSchema);
  const model = useViewModel(ReviewModel, (scope) => new ReviewModel(context, { file, kept, chosen }, scope));
  const { review, digest = '', ident, signedBy, turns, hasChoice, isComplete, saved, problem } = useValue(model.state);
  const hasSigned = (card: string): boolean =>
    card === signedBy || (turns?.signers.some((signer) => signer.ident === card && signer.hasSigned) ?? false);
  const wanted = hasSigned(chosen) ? '' : chosen;
  const pins = usePins((hasChoice && wanted) || (ident ?? wanted));
  const { navigateTo } = useNavigator();
  const [tap, report] = [useTap(), useReport()];
  const folder = file === undefined || dirname(file) === stateFolder ? undefined : dirname(file);
  const output = useDestination(`${plainText(parse(file ?? 'sample').name)}-signed.psbt`, {
    folder,
    earlier: saved?.file,
    check: model.checkDestination,
  });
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
  const choose = (card: string): void => {
    setChosen(card);
    model.choose(card);
  };
  const findCard = (): void =>
    tap({
      title: 'Finding the card',
      run: (job) =>
        scanCard(context, job).then(async (card) => {
          if (hasSigned(card.ident)) {
            throw new TapstackError(
              'wrong-card',
              `${card.ident} has signed already.`,
              "Lay a cosigner's card on the reader.",
            );
          }
          if (card.product === 'SATSCARD') {
            setChosen('');
            // It needs no PIN for this, so the new review is shown at once.
            const warnings = await model.check({ ...job, ident: card.ident, pin: () => '' });
            return () => warnings.forEach(notify);
          }
          return () => {
            choose(card.ident);
            goOn();
          };
        }),
    });
  const needsCheck = review.needsCard || signedBy !== undefined;
  const label = signedBy ? 'Sign with another card' : needsCheck ? 'Check with the card' : 'Continue to sign';
  const isRefused = review.refusals.some(({ code }) => code !== 'high-fee');
  const step = { model, review, pins, tap, report };
  const signer = turns?.signers.find((each) => each.ident === pins.ident);
  const finalize = (): void => navigateTo(Combine({ files: [saved?.file ?? file ?? []].flat() }));
  const primary = isComplete
    ? { label: 'Finalize, with no card', key: 'enter', run: finalize }
    : { label, key: 'enter', run: ident === undefined && !turns ? findCard : goOn };
  return (
    <Wizard
      current={accepted !== digest || isComplete ? 'review' : pins.ident !== '' ? 'pin' : turns ? 'signers' : 'review'}
      onBack={(to) => {
        if (to === 'signers' || (hasChoice && pins.ident !== ident)) choose('');
        if (to === 'review') setAccepted('');
      }}
      steps={{
        review: (
          <ReviewStep
            review={review}
            signedBy={signedBy}
            onOtherCard={hasChoice && !turns && !isRefused ? findCard : undefined}
            turns={ident === undefined ? turns : undefined}
            primary={
              isRefused ? turns && { label: 'Choose another card', key: 'enter', run: () => choose('') } : primary
            }
          />
        ),
        signers: turns !== undefined && (
          <SignersStep
            turns={turns}
            file={saved?.file}
            onChoose={choose}
            onScan={findCard}
            onStop={() => saved && report(stoppedReport(turns, saved))}
          />
        ),
        pin: needsCheck ? (
          <CheckStep {...step} />
        ) : (
          <SignStep
            key={pins.ident}
            {...step}
            output={output}
            card={turns && (signer ? nameOfSigner(signer) : pins.ident)}
            finalizes={kept?.finalize ?? false}
            onKept={(now) => {
              setKept(now);
              setChosen('');
            }}
          />
        ),
      }}
    />
  );
}

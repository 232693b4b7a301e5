import { Box } from 'ink';
import { type ReactElement, useMemo } from 'react';
import { formatSats, type Review, wordFeeShare, wordReview } from '../../../operations/facade.js';
import { Facts } from '../../../ui/index.js';
import { factsOf } from '../../jobs/job-report.js';
import { useDigitGroups } from '../../jobs/use-digit-groups.js';
import { unbrokenAmounts } from './review-passages.js';

type GistProps = {
  readonly review: Review /** Named if there were several to choose from. */;
  readonly card?: string | undefined;
};

/** What is about to be signed, in the few lines that stay in sight while the PIN is typed. */
export function Gist({ review, card }: GistProps): ReactElement {
  const groups = useDigitGroups();
  const { summary, outputs } = useMemo(() => wordReview(review, { isBrief: true }), [review]);
  const { feeSats, proof } = review;
  const rows = summary.slice(0, proof ? 2 : 1).map(({ name, value }) => ({
    name,
    value: value === proof?.address ? groups.address(value) : unbrokenAmounts(groups.amounts(value)),
  }));

  // The payee who gets the most stands for the others.
  const [first, ...others] = review.outputs
    .map((output, at) => ({ ...output, place: outputs[at]?.place ?? '' }))
    .filter(({ returns }) => !returns)
    .sort((a, b) => b.sats - a.sats);
  const payee = first?.address ? groups.address(first.address) : (first?.place ?? 'nobody else');
  const to = others.length > 0 ? `${payee}\nand ${others.length} more` : payee;
  const fee = feeSats === null ? 'unknown' : [formatSats(feeSats), wordFeeShare(review)].filter(Boolean).join(', ');
  const payment = [
    { name: 'To', value: to },
    { name: 'Fee', value: fee },
  ];
  return (
    <Box flexDirection="column" flexShrink={0} paddingRight={2}>
      <Facts facts={[...rows, ...(proof ? [] : payment), ...factsOf({ Card: card })]} />
    </Box>
  );
}

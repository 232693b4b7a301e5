import { type ReactElement, useMemo, useState } from 'react';
import { useKeys } from '../../../navigation/index.js';
import type { Review, Turns } from '../../../operations/facade.js';
import { type Action, Button, Document, Screen, useContentSize, useGlyphs } from '../../../ui/index.js';
import { useDigitGroups } from '../../jobs/use-digit-groups.js';
import { reviewPassages } from './review-passages.js';

type Reviewed = { readonly review: Review; readonly signedBy: string | undefined; readonly turns: Turns | undefined };

type ReviewStepProps = Reviewed & {
  readonly primary: Action | undefined;
  readonly onOtherCard: (() => void) | undefined;
};

/** The review itself, with its details folded away at first. */
export function ReviewStep({ primary, onOtherCard, ...reviewed }: ReviewStepProps): ReactElement {
  useKeys([onOtherCard && { key: 's', label: 'Other card', rank: -1, run: onOtherCard }]);
  const [isUnfolded, setUnfolded] = useState(false);
  const fold = { label: isUnfolded ? 'Fewer details' : 'Details', key: 'd', run: () => setUnfolded(!isUnfolded) };
  return (
    <Screen fixed primary={primary} status={!reviewed.review.proof && <Button action={fold} />}>
      <ReviewDocument {...reviewed} isUnfolded={isUnfolded} />
    </Screen>
  );
}

function ReviewDocument({
  review,
  signedBy,
  turns,
  isUnfolded,
}: Reviewed & { readonly isUnfolded: boolean }): ReactElement {
  const glyphs = useGlyphs();
  const groups = useDigitGroups();
  const room = useContentSize();
  const passages = useMemo(
    () => reviewPassages(review, { glyphs, groups, isUnfolded, signedBy, turns, room }),
    [review, glyphs, groups, isUnfolded, signedBy, turns, room],
  );
  return <Document passages={passages} />;
}

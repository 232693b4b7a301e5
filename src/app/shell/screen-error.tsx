import { Component, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../../base/errors.js';
import { type ScreenFailure, useNavEntry } from '../../navigation/index.js';
import { Button, DialogContent, Notice, Paragraph, Screen } from '../../ui/index.js';
import { overlay } from '../services/feature.js';
import { useServices } from '../services/services.js';

type BoundaryProps = { readonly fallback: (problem: string) => ReactNode; readonly children: ReactNode };

/** Shows something else in place of children that throw. */
export class Boundary extends Component<BoundaryProps, { readonly problem?: string }> {
  override state: { readonly problem?: string } = {};

  static getDerivedStateFromError(error: unknown): { problem: string } {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    return this.state.problem === undefined ? this.props.children : this.props.fallback(this.state.problem);
  }
}

/** What stands in for a screen that threw. It gives the message alone, never a stack trace. */
export function ScreenError({ error, retry }: ScreenFailure): ReactElement {
  const back = { label: 'Go back', key: 'enter', run: useServices().goBack };
  const again = { label: 'Try again', key: 'r', run: retry };
  const isOverlay = overlay.read(useNavEntry().metadata) !== undefined;
  const body = (
    <>
      <Notice tone="error">{`This screen failed: ${messageOf(error)}`}</Notice>
      <Paragraph>This is a fault in tapstack. Your cards are not affected. If it stays, start with --fresh.</Paragraph>
    </>
  );
  return isOverlay ? (
    <DialogContent actions={[back, again]}>{body}</DialogContent>
  ) : (
    <Screen primary={back} status={<Button action={again} variant="text" />}>
      {body}
    </Screen>
  );
}

import { Component, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../../base/errors.js';
import { type EntryDecorator, useNavEntry } from '../../navigation/index.js';
import { DialogContent, Notice, Paragraph, Screen } from '../../ui/index.js';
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

/** Keeps a fault inside its screen. The screen comes back after a restart, so a crash there would trap the user. */
export const errorDecorator: EntryDecorator = {
  decorate: (content) => <Boundary fallback={(problem) => <ScreenError problem={problem} />}>{content}</Boundary>,
};

function ScreenError({ problem }: { readonly problem: string }): ReactElement {
  const back = { label: 'Go back', key: 'enter', run: useServices().goBack };
  const isOverlay = overlay.read(useNavEntry().metadata) !== undefined;
  const body = (
    <>
      <Notice tone="error">{`This screen failed: ${problem}`}</Notice>
      <Paragraph>This is a fault in tapstack. Your cards are not affected. If it stays, start with --fresh.</Paragraph>
    </>
  );
  return isOverlay ? <DialogContent actions={[back]}>{body}</DialogContent> : <Screen primary={back}>{body}</Screen>;
}

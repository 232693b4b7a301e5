import { Component, type ReactNode } from 'react';

type Props = { readonly onError: (error: unknown) => void; readonly children: ReactNode };
type State = { readonly hasCaught: boolean };

/** Unmounts its children when their render or an effect throws. If `onError` throws, the next boundary hears that. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = { hasCaught: false };

  static getDerivedStateFromError(): State {
    return { hasCaught: true };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  override render(): ReactNode {
    return this.state.hasCaught ? undefined : this.props.children;
  }
}

import { Component, type ReactNode } from 'react';

type Props = {
  readonly onError?: (error: unknown) => void;
  readonly fallback?: (error: unknown) => ReactNode;
  readonly children: ReactNode;
};
type State = { readonly caught?: { readonly error: unknown } };

/** Catches what its children throw while they render. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { caught: { error } };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError?.(error);
  }

  override render(): ReactNode {
    return this.state.caught ? this.props.fallback?.(this.state.caught.error) : this.props.children;
  }
}

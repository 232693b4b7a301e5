import type { ReactElement } from 'react';
import { Notice } from '../../ui/index.js';

/** A job's warnings, each once. */
export function Warnings({ warnings }: { readonly warnings: readonly string[] }): ReactElement[] {
  return [...new Set(warnings)].map((warning) => (
    <Notice key={warning} tone="warning">
      {warning}
    </Notice>
  ));
}

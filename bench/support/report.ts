type Row = {
  readonly work: string;
  readonly figure: number;
  /** Default `×`. */
  readonly unit?: string;
  /** The most that the figure may be. A row without one is there for comparison. */
  readonly target?: number;
  /** What the figure was worked out from. */
  readonly detail: string;
};

const decimals: Record<string, number> = { '×': 2, '%': 1 };

/** Prints one row. A missed target fails the run. */
export function report({ work, figure, unit = '×', target, detail }: Row): void {
  const isMet = target === undefined || figure <= target;
  const shown = `${figure.toFixed(decimals[unit] ?? 0)}${unit}`;
  const verdict = target === undefined ? '' : `${isMet ? 'ok  ' : 'MISS'} ≤ ${target}${unit}`;
  console.log(`${work.padEnd(46)}${shown.padStart(7)}  ${verdict.padEnd(17)}${detail}`);
  if (!isMet) process.exitCode = 1;
}

/** The ratio of two times, with both spelled out. */
export function ratioOf(ms: number, baseMs: number, base: string): Pick<Row, 'figure' | 'detail'> {
  return { figure: ms / baseMs, detail: `${ms.toFixed(1)} ms; ${base} ${baseMs.toFixed(1)} ms` };
}

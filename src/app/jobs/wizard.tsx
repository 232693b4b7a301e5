import { type Context, createContext, type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import * as v from 'valibot';
import { defineKey, entryProvider, NavDisplay } from '../../navigation/index.js';
import type { Pins } from '../forms/use-pins.js';
import type { TapRequest } from '../services/services.js';
import type { JobReport } from './job-report.js';

/** What a step that ends a flow takes from its screen: hooks called in the step would find the nested display. */
export type FlowProps = {
  readonly pins: Pins;
  readonly tap: (request: TapRequest) => void;
  readonly report: (outcome: JobReport) => void;
};

type Steps = Readonly<Record<string, ReactNode>>;

const StepsContext: Context<Steps> = createContext<Steps>({});
const Step = defineKey('step', v.string());
const provider = entryProvider((entry) => entry(Step, (name) => useContext(StepsContext)[name]));

type WizardProps<Name extends string> = {
  /** In order; a step that is `false` is left out. */
  readonly steps: Readonly<Record<Name, ReactNode>>;
  readonly current: Name;
  readonly onBack: (step: Name) => void;
};

/** The steps of one screen, as a nested display, so that back goes through them. */
export function Wizard<Name extends string>({ steps, current, onBack }: WizardProps<Name>): ReactElement {
  const names = (Object.keys(steps) as Name[]).filter((name) => steps[name] !== false);
  const taken = names.slice(0, Math.max(0, names.indexOf(current)) + 1);
  const backStack = useMemo(() => taken.map((name) => Step(name)), [taken.join()]);
  return (
    <StepsContext value={steps}>
      <NavDisplay backStack={backStack} entryProvider={provider} onBack={() => onBack(taken.at(-2) ?? current)} />
    </StepsContext>
  );
}

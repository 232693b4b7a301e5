import { type Context, createContext, useContext } from 'react';
import { systemClock } from '../../base/clock.js';
import { FrameClock } from './frame-clock.js';

/** The frame clock of the animations beneath. The default runs on real time. */
export const FrameClockContext: Context<FrameClock> = createContext(new FrameClock(systemClock));

/** While `true`, finite animations beneath jump to their end and infinite ones hold still. */
export const ReducedMotionContext: Context<boolean> = createContext(false);

/** The nearest frame clock. */
export function useFrameClock(): FrameClock {
  return useContext(FrameClockContext);
}

/** Whether the user asked for less motion. */
export function useReducedMotion(): boolean {
  return useContext(ReducedMotionContext);
}

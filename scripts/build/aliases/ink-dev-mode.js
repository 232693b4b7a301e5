// With DEV=true in the environment, Ink would connect to React DevTools, which can read the PIN as it is typed.
export const isDev = () => false;

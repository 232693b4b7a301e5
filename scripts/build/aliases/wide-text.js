// The real packages behind the aliases of the same names.
export { default as cliTruncate } from 'cli-truncate';
export { default as stringWidth } from 'string-width';

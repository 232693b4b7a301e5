/** Whether an ident holds the text of `--card`, whatever its letter case, dashes and spaces. */
export function identMatches(ident: string, filter: string | undefined): boolean {
  const bare = (text: string): string => text.replace(/[\s-]/g, '').toUpperCase();
  return filter === undefined || bare(ident).includes(bare(filter));
}

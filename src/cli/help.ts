// The help: commands first and in groups, then options, then examples.
import { Help } from 'commander';
import { type CommandDefinition, type CommandFamily, type Entry, type Group, wordOf } from './command.js';
import { program } from './commands.js';
import { globalOptionsNamed, sharedOptions } from './global-options.js';
import { helpTopics, optionRow, type Row, type Section } from './help-topics.js';
import { unknownCommand } from './usage-errors.js';

const WIDTH = 80;

/** Bitcoin Core's commands are in a topic instead, since no owner types them. */
const groupTitles: Record<Exclude<Group, 'core'>, string> = {
  start: 'Start with a card',
  connect: 'Connect it to a wallet',
  receive: 'Receive',
  spend: 'Spend',
  prove: 'Prove and verify',
  keep: 'Look after your cards',
  satscard: 'Use a SATSCARD',
  tools: 'Practise and troubleshoot',
};

/** The page for a topic, or for as many of these words as name a command. */
export function helpOn([first, ...rest]: readonly string[]): string {
  if (first === undefined || first === 'help') return overview();
  const topic = helpTopics.find(({ name }) => name === first);
  if (topic) return page(introduction(topic), tables(topic.sections(program.members)));
  const entry = program.members.find(({ name }) => name === first);
  if (!entry)
    throw unknownCommand(
      program,
      first,
      helpTopics.map(({ name }) => name),
    );
  return pageOf(entry, rest);
}

function pageOf(entry: Entry, [word, ...rest]: readonly string[]): string {
  if (!('members' in entry)) return commandPage(entry);
  const member = entry.members.find((candidate) => wordOf(candidate) === word);
  return member ? pageOf(member, rest) : familyPage(entry);
}

function overview(): string {
  const groups = Object.entries(groupTitles).map(([group, title]) => ({
    title,
    rows: program.members.filter((entry) => entry.group === group).map(summaryRow),
  }));
  const options: Row[] = [
    ...globalOptionsNamed(['--demo', '--json']).map(optionRow),
    ['-h, --help', 'show the help of tapstack or of a command'],
    ['-V, --version', 'print the version'],
  ];
  return page(
    introduction(program),
    'Usage: tapstack [command] [options]',
    tables([
      ...groups,
      { title: 'Help topics', rows: helpTopics.map(({ name, summary }) => [name, summary]) },
      { title: 'Options', rows: options },
    ]),
    examples(program),
    block('Learn more', ['Use "tapstack help <command>" or "tapstack help <topic>".']),
  );
}

function familyPage(family: CommandFamily): string {
  return page(
    introduction(family),
    `Usage: tapstack ${family.name} <action> [options]`,
    tables([{ title: 'Actions', rows: family.members.map(summaryRow) }]),
    examples(family),
    block('Learn more', [`Use "tapstack help ${family.name} <action>" for an action's options.`]),
  );
}

function commandPage(command: CommandDefinition): string {
  const { name, arguments: operands = [], options = [] } = command;
  const shared = globalOptionsNamed([...sharedOptions.filter((flag) => command.shared.includes(flag)), '--json']);
  return page(
    introduction(command),
    ['Usage: tapstack', name, ...operands.map((operand) => operand.name), '[options]'].join(' '),
    tables([
      { title: 'Arguments', rows: operands.map((operand) => optionRow({ ...operand, flags: operand.name })) },
      { title: 'Options', rows: options.map(optionRow) },
      { title: 'Shared options', rows: shared.map(optionRow) },
    ]),
    examples(command),
    block('Learn more', ['Use "tapstack help options" for the other options.']),
  );
}

function summaryRow(entry: Entry): Row {
  return [wordOf(entry), entry.summary];
}

function page(...parts: readonly string[]): string {
  return `${parts.join('\n\n')}\n`;
}

function introduction({ summary, details }: Pick<Entry, 'summary' | 'details'>): string {
  return [`${summary}.`, ...(details ? [details] : [])].map((text) => wrap(text, WIDTH).join('\n')).join('\n\n');
}

function block(title: string, lines: readonly string[]): string {
  return [title.toUpperCase(), ...lines.map((line) => `  ${line}`)].join('\n');
}

/** The sections of a page share their columns. An empty one is left out. */
function tables(sections: readonly Section[]): string {
  const indent = Math.max(...sections.flatMap(({ rows }) => rows.map(([term]) => term.length))) + 2;
  const linesOf = ([term, description]: Row): string[] =>
    wrap(description, WIDTH - 2 - indent).map((line, index) => (index === 0 ? term : '').padEnd(indent) + line);
  return sections
    .filter(({ rows }) => rows.length > 0)
    .map(({ title, rows }) => block(title, rows.flatMap(linesOf)))
    .join('\n\n');
}

/** A long example goes on after a backslash, before an option or a program, so that it can still be pasted. */
function examples(entry: Entry): string {
  const linesOf = (example: string): string[] => {
    if (example.length <= WIDTH - 2) return [example];
    const cut = [...example.slice(0, WIDTH - 3).matchAll(/ (?=-|tapstack)/g)].at(-1)?.index;
    return cut ? [`${example.slice(0, cut)} \\`, `  ${example.slice(cut + 1)}`] : [example];
  };
  return block('Examples', entry.examples.flatMap(linesOf));
}

function wrap(text: string, width: number): string[] {
  return new Help().boxWrap(text, width).split('\n');
}

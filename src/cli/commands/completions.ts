import type { CommandDefinition, Invocation, Outcome } from '../command.js';
import { commands } from '../commands.js';
import { globalOptions, type OptionDefinition } from '../global-options.js';

/** What may follow an option or a command: a file name, one of some words, both, or nothing that can be guessed. */
type Value = { readonly isFile: boolean; readonly choices: readonly string[] };
type Flag = { readonly names: readonly string[]; readonly description: string; readonly value: Value | undefined };

const valueFor = (placeholder: string, choices: readonly string[] = []): Value => ({
  isFile: /[<[](file|socket)(\.{3})?[>\]]/.test(placeholder),
  choices,
});
const flagOf = ({ flags, description, choices }: OptionDefinition): Flag => ({
  names: flags.split(/[ ,]+/).filter((word) => word.startsWith('-')),
  description,
  value: /[<[]/.test(flags) ? valueFor(flags, choices) : undefined,
});
const flagsOf = (command: CommandDefinition): Flag[] => (command.options ?? []).map(flagOf);
const operandOf = ({ arguments: operands = [] }: CommandDefinition): Value =>
  valueFor(operands.map(({ name }) => name).join(' '), operands[0]?.choices);
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

const globals = [...globalOptions, { flags: '-h, --help', description: 'show help' }].map(flagOf);

export async function run({ args: [shell] }: Invocation): Promise<Outcome> {
  const script = shell === 'bash' ? bash() : shell === 'zsh' ? zsh() : fish();
  return { json: { shell, script }, text: script };
}

function bash(): string {
  const offer = ({ isFile, choices }: Value): string => `${isFile ? 'files=1 ' : ''}words='${choices.join(' ')}'`;
  const names = (flags: readonly Flag[]): string => flags.flatMap((flag) => flag.names).join(' ');
  const valueCases = (scope: string, flags: readonly Flag[]): string[] =>
    flags.flatMap(({ names, value }) =>
      value ? [`    ${names.map((name) => `${scope}:${name}`).join('|')}) ${offer(value)} ;;`] : [],
    );
  return `_tapstack() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= words= files= word
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $word in ${commands.map(({ name }) => name).join('|')}) command=$word; break ;; esac
  done
  case $command:$previous in
${[...valueCases('*', globals), ...commands.flatMap((command) => valueCases(command.name, flagsOf(command)))].join('\n')}
    *)
      case $command:$current in
${commands.map((command) => `        ${command.name}:-*) words='${names(flagsOf(command))}' ;;\n        ${command.name}:*) ${offer(operandOf(command))} ;;`).join('\n')}
        :-*) ;;
        *) words='${commands.map(({ name }) => name).join(' ')}' ;;
      esac
      [[ $current == -* ]] && words+=' ${names(globals)}' ;;
  esac
  COMPREPLY=()
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen \${files:+-f} -W "$words" -- "$current")
}
complete -o filenames -F _tapstack tapstack`;
}

function zsh(): string {
  const action = ({ isFile, choices }: Value): string =>
    isFile ? '_files' : choices.length > 0 ? `(${choices.join(' ')})` : ' ';
  const specs = (flags: readonly Flag[]): string[] =>
    flags.flatMap(({ names, description, value }) =>
      names.map((name) =>
        quoted(`${name}[${description.replace(/[[\]:]/g, '\\$&')}]${value ? `:value:${action(value)}` : ''}`),
      ),
    );
  const branch = (command: CommandDefinition): string => {
    // An argument with nothing to offer would stop zsh from completing the options.
    const { isFile, choices } = operandOf(command);
    const operands = [
      ...(choices.length > 0 ? [`1:argument:(${choices.join(' ')})`] : []),
      ...(isFile ? ['*:argument:_files'] : []),
    ];
    const all = [...specs(flagsOf(command)), ...operands.map(quoted)];
    return `    ${command.name}) _arguments $globals ${all.join(' ')} ;;`;
  };
  return `#compdef tapstack
_tapstack() {
  local context state state_descr line
  local -A opt_args
  local -a globals=(
    ${specs(globals).join('\n    ')}
  )
  local -a jobs=(
    ${commands.map(({ name, summary }) => quoted(`${name}:${summary}`)).join('\n    ')}
  )
  _arguments $globals '(-)1:command:->command' '(-)*::argument:->argument'
  [[ $state == command ]] && { _describe command jobs; return }
  [[ $state == argument ]] || return 0
  case $line[1] in
${commands.map(branch).join('\n')}
  esac
}
if [[ $funcstack[1] == _tapstack ]]; then _tapstack "$@"; else compdef _tapstack tapstack; fi`;
}

function fish(): string {
  const offer = ({ isFile, choices }: Value): string => `${isFile ? '-F' : '-f'} -a '${choices.join(' ')}'`;
  const line = (condition: string, { names, description, value }: Flag): string => {
    const switches = names.map((name) => (name.startsWith('--') ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`));
    return `complete -c tapstack${condition} ${switches.join(' ')}${value ? ` -r ${offer(value)}` : ''} -d ${quoted(description)}`;
  };
  const noCommand = `'not __fish_seen_subcommand_from ${commands.map(({ name }) => name).join(' ')}'`;
  return [
    'complete -c tapstack -f',
    ...globals.map((flag) => line('', flag)),
    ...commands.flatMap((command) => {
      const condition = ` -n '__fish_seen_subcommand_from ${command.name}'`;
      return [
        `complete -c tapstack -n ${noCommand} -a ${command.name} -d ${quoted(command.summary)}`,
        `complete -c tapstack${condition} ${offer(operandOf(command))}`,
        ...flagsOf(command).map((flag) => line(condition, flag)),
      ];
    }),
  ].join('\n');
}

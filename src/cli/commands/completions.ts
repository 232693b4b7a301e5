// Each script first walks the words before the cursor to find its place, such as "tapstack wallet add", and then
// offers what that place allows. An option's value is never taken for a command.
import { type CommandFamily, type Entry, type Invocation, type Outcome, wordOf } from '../command.js';
import { flagsOf, globalOptions, needsValue, type OptionDefinition, sharedOptions } from '../global-options.js';
import { helpTopics } from '../help-topics.js';

type Word = { readonly word: string; readonly description?: string };
/** What may be typed next: a file's name, one of some words, both, or nothing that can be guessed. */
type Offer = { readonly files: boolean; readonly words: readonly Word[] };
type Place = Offer & { readonly name: string; readonly options: readonly OptionDefinition[] };

const help: OptionDefinition = { flags: '-h, --help', description: 'show help' };
const appOnly: readonly string[] = ['--open', '--fresh'];

export async function run({ args: [shell], program }: Invocation): Promise<Outcome> {
  const places = [...placesOf(program), ...helpPlacesOf(program)];
  const script = shell === 'bash' ? bash(places) : shell === 'zsh' ? zsh(places) : fish(places);
  return { json: { shell, script }, text: script };
}

function placesOf(entry: Entry): Place[] {
  const name = `tapstack ${entry.name}`.trim();
  if ('members' in entry) {
    const words = [...membersOf(entry), ...(entry.name ? [] : [{ word: 'help', description: 'Show help' }])];
    return [{ name, files: false, words, options: [...globalOptions, help] }, ...entry.members.flatMap(placesOf)];
  }
  const { arguments: operands = [], options = [], shared } = entry;
  const unused = [...appOnly, ...sharedOptions.filter((flag) => !shared.includes(flag))];
  const globals = globalOptions.filter((option) => !flagsOf(option).some((flag) => unused.includes(flag)));
  // A list such as --key's goes on where an argument could stand.
  const lists = options.filter(({ flags }) => flags.includes('...')).map(({ flags }) => flags);
  const offer = offerFor([...operands.map((operand) => operand.name), ...lists].join(' '), operands[0]?.choices);
  return [{ name, ...offer, options: [...options, ...globals, help] }];
}

function helpPlacesOf(family: CommandFamily): Place[] {
  const topics = family.name ? [] : helpTopics.map(({ name, summary }) => ({ word: name, description: summary }));
  const name = `tapstack help ${family.name}`.trim();
  return [
    { name, files: false, words: [...membersOf(family), ...topics], options: [] },
    ...family.members.flatMap((member) => ('members' in member ? helpPlacesOf(member) : [])),
  ];
}

function membersOf({ members }: CommandFamily): Word[] {
  return members.map((member) => ({ word: wordOf(member), description: member.summary }));
}

function offerFor(placeholder: string, choices: readonly string[] = []): Offer {
  return { files: /[<[](file|key|socket)(\.{3})?[>\]]/.test(placeholder), words: choices.map((word) => ({ word })) };
}

/** An option whose value may be left out, as `--qr`'s may, can be followed by the command's file too. */
function valueAfter(place: Place, option: OptionDefinition): Offer | undefined {
  const offer = offerFor(option.flags, option.choices);
  if (needsValue(option)) return offer;
  return option.flags.includes('[') ? { ...offer, files: place.files } : undefined;
}

function flagWords({ options }: Place): Word[] {
  return options.flatMap((option) => flagsOf(option).map((word) => ({ word, description: option.description })));
}

function flagsWithValues(places: readonly Place[]): string[] {
  return [...new Set(places.flatMap(({ options }) => options.filter(needsValue).flatMap(flagsOf)))];
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** What bash and zsh share. It reads the words in `before` and `current`, and sets `files` and `offers`. */
function chooseOffers(places: readonly Place[], item: (word: Word) => string): string {
  const set = ({ files, words }: Offer): string => `${files ? 'files=1; ' : ''}offers=(${words.map(item).join(' ')})`;
  const valueCases = (place: Place, options: readonly OptionDefinition[], scope: string): string[] =>
    options.flatMap((option) => {
      const value = valueAfter(place, option);
      const patterns = flagsOf(option).map((flag) => `${scope}:${flag}:`);
      return value && (value.files || value.words.length > 0) ? [`${patterns.join('|')}) ${set(value)} ;;`] : [];
    });
  const withValues = flagsWithValues(places);
  const cases = [
    ...places.slice(0, 1).flatMap((root) => valueCases(root, globalOptions, '*')),
    ...places.flatMap((place) => {
      const own = place.options.filter((option) => !globalOptions.includes(option));
      return valueCases(place, own, quoted(place.name));
    }),
    `${withValues.map((flag) => `*:${flag}:*`).join('|')}) ;;`,
    ...places.flatMap((place) => [
      `${quoted(place.name)}:*:-) ${set({ files: false, words: flagWords(place) })} ;;`,
      `${quoted(place.name)}:*) ${set(place)} ;;`,
    ]),
  ];
  return `local place=tapstack option= files= word kind=
  local -a offers
  for word in "\${before[@]}"; do
    [[ $word == '=' ]] && continue
    case $option in ${withValues.join('|')}) option=; continue ;; esac
    option=$word
    case "$place $word" in ${places.map(({ name }) => quoted(name)).join('|')}) place="$place $word" ;; esac
  done
  [[ $current == -* ]] && kind=-
  case $place:$option:$kind in
    ${cases.join('\n    ')}
  esac`;
}

function bash(places: readonly Place[]): string {
  return `_tapstack() {
  # bash makes three words of --chain=test.
  local current=\${COMP_WORDS[COMP_CWORD]#=}
  local -a before=("\${COMP_WORDS[@]:1:COMP_CWORD-1}")
  ${chooseOffers(places, ({ word }) => word)}
  COMPREPLY=()
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen \${files:+-f} -W "\${offers[*]}" -- "$current")
}
complete -o filenames -F _tapstack tapstack`;
}

function zsh(places: readonly Place[]): string {
  return `#compdef tapstack
_tapstack() {
  local -a before=("\${(@)words[2,CURRENT-1]}")
  compset -P 1 '--*=' && before+=("\${IPREFIX%=}")
  local current=$PREFIX result=1
  ${chooseOffers(places, ({ word, description }) => quoted(description ? `${word}:${description}` : word))}
  (( $#offers )) && _describe tapstack offers && result=0
  [[ -n $files ]] && _files && result=0
  return result
}
if [[ $funcstack[1] == _tapstack ]]; then _tapstack "$@"; else compdef _tapstack tapstack; fi`;
}

function fish(places: readonly Place[]): string {
  const linesOf = (place: Place): string[] => {
    const complete = `complete -c tapstack -n ${quoted(`__tapstack_at ${place.name}`)}`;
    const optionLine = (option: OptionDefinition): string => {
      const switches = flagsOf(option).map((flag) => (flag[1] === '-' ? `-l ${flag.slice(2)}` : `-s ${flag.slice(1)}`));
      const value = valueAfter(place, option);
      const takes = value
        ? ` -r ${value.files ? '-F' : '-f'} -a '${value.words.map(({ word }) => word).join(' ')}'`
        : '';
      return `${complete} ${switches.join(' ')}${takes} -d ${quoted(option.description)}`;
    };
    return [
      `${complete} ${place.files ? '-F' : '-f'}`,
      ...place.words.map(({ word, description }) => `${complete} -a ${word} -d ${quoted(description ?? '')}`),
      ...place.options.map(optionLine),
    ];
  };
  return `function __tapstack_at
  set -l place tapstack
  set -l option
  for word in (commandline -opc)[2..-1]
    if contains -- "$option" ${flagsWithValues(places).join(' ')}
      set option
      continue
    end
    set option $word
    contains -- "$place $word" ${places.map(({ name }) => quoted(name)).join(' ')}; and set place "$place $word"
  end
  test "$place" = "$argv"
end
${places.flatMap(linesOf).join('\n')}`;
}

import { render, Text, useFocus, useInput, useStdin } from 'ink';
import { useEffect, useState } from 'react';
import { BackStack, defineKey, entryProvider, NavDisplay, useHandOver } from 'tapstack/navigation';

function Question({ onAnswer }: { onAnswer: (text: string) => void }) {
  useInput(onAnswer);
  return <Text>Which?</Text>;
}

/** Shows a question once `ask` has been called, and then its answer. */
function useQuestion(isAskedAtOnce: boolean) {
  const [isAsked, setAsked] = useState(isAskedAtOnce);
  const [answer, setAnswer] = useState('');
  const shown = isAsked && !answer ? <Question onAnswer={setAnswer} /> : <Text>Answer [{answer}]</Text>;
  return [shown, () => setAsked(true)] as const;
}

const programs = {
  report: () => <Text>Report</Text>,
  question: () => useQuestion(true)[0],
  lateQuestion() {
    const [shown, ask] = useQuestion(false);
    useEffect(() => {
      const busy = setInterval(() => {}, 60_000);
      process.once('SIGCONT', () => {
        ask();
        setImmediate(clearInterval, busy);
      });
    }, []);
    return shown;
  },
  focus: () => <Text>Focused [{String(useFocus().isFocused)}]</Text>,
  reader() {
    const { stdin } = useStdin();
    const [read, setRead] = useState('');
    useEffect(() => void stdin.on('data', setRead), [stdin]);
    return <Text>Read [{read}]</Text>;
  },
  lender() {
    const handOver = useHandOver();
    const [isBack, setBack] = useState(false);
    useEffect(() => void handOver(() => {}).then(() => setBack(true)), [handOver]);
    return <Text>Back [{String(isBack)}]</Text>;
  },
};

const [Home, Top] = [defineKey('home'), defineKey('top')];
const Program = programs[process.argv[2]];
const screens = entryProvider((entry) => {
  entry(Home, () => <Text>Home</Text>);
  entry(Top, () => <Program />);
});

const stack = new BackStack(process.argv.includes('--above-home') ? [Home(), Top()] : [Top()]);
render(<NavDisplay backStack={stack} entryProvider={screens} />);
// Tells that the keyboard is still held once React has long been idle.
process.on('SIGURG', () => setTimeout(() => console.log(`raw [${process.stdin.isRaw}]`), 200));

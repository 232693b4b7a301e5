// A route opens a screen on the stack that leads to it: npm run example -- deep-link --open users/ada/posts/7
import { parseArgs } from 'node:util';
import { Text } from 'ink';
import {
  BackStack,
  deepLink,
  defineKey,
  entryProvider,
  NavDisplay,
  renderFullScreen,
  resolveDeepLink,
} from 'tapstack/navigation';
import * as v from 'valibot';

const Users = defineKey('users');
const User = defineKey('user', v.object({ name: v.string() }), { parent: () => Users() });
const Post = defineKey('post', v.object({ name: v.string(), id: v.number() }), {
  parent: ({ name }) => User({ name }),
});

const links = [deepLink('users', Users), deepLink('users/:name', User), deepLink('users/:name/posts/:id', Post)];

const screens = entryProvider((entry) => {
  entry(Users, () => <Text>All users. Start again with --open users/ada/posts/7</Text>);
  entry(User, ({ name }) => <Text>The page of {name}. Press Esc.</Text>);
  entry(Post, ({ name, id }) => <Text>{`Post ${id} by ${name}. Press Esc.`}</Text>);
});

const { open } = parseArgs({ options: { open: { type: 'string', default: 'users' } } }).values;
const keys = resolveDeepLink(links, open);
if (keys) await renderFullScreen(<NavDisplay backStack={new BackStack(keys)} entryProvider={screens} />);
else {
  console.error(`No such route. There are: ${links.map((link) => link.pattern).join(', ')}.`);
  process.exitCode = 2;
}

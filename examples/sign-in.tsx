// A screen that needs a user sends a stranger to sign in first, and back never returns to the sign-in.
import { Text } from 'ink';
import type { ReactElement } from 'react';
import {
  BackStack,
  defineKey,
  entryProvider,
  NavDisplay,
  navigatorFor,
  renderFullScreen,
  useKeys,
} from 'tapstack/navigation';

const Home = defineKey('home');
const SignIn = defineKey('sign-in');
const Profile = defineKey('profile');

const stack = new BackStack([Home()]);
const { navigateTo, popAndNavigate, popAllAndNavigate } = navigatorFor(stack);
let isSignedIn = false;

function HomeScreen(): ReactElement {
  useKeys([{ key: 'p', run: () => navigateTo(isSignedIn ? Profile() : SignIn()) }]);
  return <Text>Home. Press p for your profile.</Text>;
}

function SignInScreen(): ReactElement {
  const signIn = (): void => {
    isSignedIn = true;
    popAndNavigate(Profile());
  };
  useKeys([{ key: 'enter', run: signIn }]);
  return <Text>Press Enter to sign in.</Text>;
}

function ProfileScreen(): ReactElement {
  const signOut = (): void => {
    isSignedIn = false;
    popAllAndNavigate(Home());
  };
  useKeys([{ key: 'o', run: signOut }]);
  return <Text>Your profile. Press o to sign out.</Text>;
}

const screens = entryProvider((entry) => {
  entry(Home, () => <HomeScreen />);
  entry(SignIn, () => <SignInScreen />);
  entry(Profile, () => <ProfileScreen />);
});

await renderFullScreen(<NavDisplay backStack={stack} entryProvider={screens} />);

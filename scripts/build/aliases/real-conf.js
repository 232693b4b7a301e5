// The real package behind the alias of conf.
export { default as Conf } from 'conf';

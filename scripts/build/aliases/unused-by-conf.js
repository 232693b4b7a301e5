// conf uses ajv only for its `schema` option, and semver only for `migrations`. tapstack gives it neither.
export const Ajv2020 = undefined;
export default undefined;

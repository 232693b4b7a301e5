// `npm start`. npm runs scripts in the project's folder, but the user's paths are relative to their own folder.
import './ready.js';

process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/tapstack.js');

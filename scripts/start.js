// `npm start`. npm runs scripts in the project's folder, but a path among the arguments is meant from the user's.
import './ready.js';

process.chdir(process.env.INIT_CWD ?? '.');
await import('../bin/tapstack.js');

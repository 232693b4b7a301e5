// npm runs this to make a package of a clone. In a global install, npm has not installed the build tools yet.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, root } from './steps.js';

// In this case npm would report success, and leave only a link to a temporary clone that it then deletes.
const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global: global, npm_config_install_links: copies } = process.env;
if (gitUrl && global === 'true' && copies !== 'true') {
  console.error('For a global install from a git URL, npm needs one more option: --install-links');
  process.exit(1);
}

if (!existsSync(join(root, 'node_modules/rolldown'))) install();
build();

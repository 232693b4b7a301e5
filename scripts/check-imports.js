// Checks that imports run the way that docs/architecture.md says, with no cycle, and that only the theme holds a colour.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const cardSide = ['operations', 'card', 'bitcoin', 'store'];

/** The layers that each layer may import, besides itself and `base`. */
const allowed = {
  base: [],
  terminal: [],
  theme: [],
  navigation: ['terminal', 'theme'],
  ui: ['navigation', 'terminal', 'theme'],
  testing: ['navigation', 'terminal', 'theme'],
  card: ['bitcoin'],
  bitcoin: [],
  store: ['bitcoin'],
  operations: ['card', 'bitcoin', 'store'],
  cli: cardSide,
  app: ['ui', 'navigation', ...cardSide],
};
const drawsNothing = ['base', 'cli', ...cardSide];
/** Classes whose types must name each other, as a dispatcher and its inputs do. At run time they form no cycle. */
const nameEachOther = /^navigation\/core\/events\//;
const colorLiteral =
  /['"`](#[0-9a-f]{3,8}|(ansi256|rgb)\(\d[^)]*\))['"`]|[cC]olor=["'](black|red|green|yellow|blue|magenta|cyan|white|gr[ae]y)/;

function problemWith(file, { specifier, isType, isDynamic }) {
  const [layer] = file.split('/');
  if (!specifier.startsWith('.')) {
    const isReact = /^(react|ink)($|[/-])/.test(specifier);
    const mayNot = drawsNothing.includes(layer) || (file.startsWith('navigation/core/') && !isType);
    return isReact && mayNot ? 'must not load React' : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier);
  const [targetLayer] = target.split('/');
  if (target === '../package.json' || (layer === 'cli' && target === 'app/run-app.js' && isDynamic)) return undefined;
  if (![layer, 'base', ...(allowed[layer] ?? [])].includes(targetLayer))
    return `${layer} may not import ${targetLayer}`;
  if (file.startsWith('navigation/core/') && target.startsWith('navigation/ink/'))
    return 'the core may not import its bindings';
  if (['cli', 'app'].includes(layer) && cardSide.includes(targetLayer) && target !== 'operations/facade.js')
    return 'cli and app reach the card side only through operations/facade.js';
  if (layer !== 'app') return undefined;
  if (['ui', 'navigation'].includes(targetLayer) && target !== `${targetLayer}/index.js`)
    return 'the app uses only the public API';
  const featureOf = (path) => /^app\/features\/([^/]+)\//.exec(path)?.[1];
  const isPrivate = featureOf(target) && featureOf(target) !== featureOf(file) && !target.endsWith('/keys.js');
  return isPrivate && file !== 'app/features.ts' ? "only a feature's keys.ts is its API" : undefined;
}

/** Each chain of imports that leads back to where it began. Lazy imports and those of types count too. */
function cyclesIn(graph) {
  const cycles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles.map((cycle) => `An import cycle: ${cycle}.`);
}

const root = process.argv[2] ?? 'src';
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file));
const moduleOf = (path) => path.replace(/\.(js|tsx?)$/, '');
const graph = new Map(files.map((file) => [moduleOf(file), new Set()]));
const problems = files.flatMap((file) => {
  const source = readFileSync(`${root}/${file}`, 'utf8');
  const imports = source.matchAll(/^(?:import|export) (type )?(?:[^;']*? from )?'([^']+)'|\bimport\(\s*'([^']+)'/gm);
  const found = [...imports].flatMap(([, type, named, dynamic]) => {
    const specifier = named ?? dynamic;
    const target = posix.join(posix.dirname(file), specifier);
    const mayLeadBack = type && nameEachOther.test(file) && nameEachOther.test(target);
    if (specifier.startsWith('.') && !mayLeadBack) graph.get(moduleOf(file)).add(moduleOf(target));
    const problem = problemWith(file, { specifier, isType: Boolean(type), isDynamic: Boolean(dynamic) });
    return problem ? [`${file} imports ${specifier}: ${problem}.`] : [];
  });
  if (/^(app|ui|navigation)\//.test(file) && colorLiteral.test(source))
    found.push(`${file} holds a colour. Use a role of the theme.`);
  return found;
});
problems.push(...cyclesIn(graph));

console.error(problems.join('\n') || `The imports of ${files.length} files run the right way.`);
process.exitCode = problems.length > 0 ? 1 : 0;

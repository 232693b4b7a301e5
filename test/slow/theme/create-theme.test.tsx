import { foregroundColorNames } from 'chalk';
import fc from 'fast-check';
import { Text } from 'ink';
import { render } from 'ink-testing-library';
import { describe, expect, it } from 'vitest';
import { colorRoles } from '../../../src/theme/color-role.js';
import { createTheme } from '../../../src/theme/create-theme.js';
import { fallbackSeed, namedSeeds } from '../../../src/theme/seeds.js';
import { contentRoleFor, textPairs } from '../../../src/theme/text-pairs.js';
import { ThemeProvider, useTheme } from '../../../src/theme/theme-context.js';
import { luminance, contrast as ratio, rgbOf } from '../../support/contrast.js';

const randomSeeds = fc.sample(fc.noBias(fc.integer({ min: 0, max: 0xffffff })), { seed: 1, numRuns: 60 });
const seeds = [
  ...Object.values(namedSeeds),
  ...['#000', '#fff', '#888', '#f00', '#0f0', '#00f', '#ff0', '#0ff', '#f0f'],
  ...randomSeeds.map((rgb) => `#${rgb.toString(16).padStart(6, '0')}`),
];
const modes = ['light', 'dark'];
const levels = ['Lowest', 'Low', '', 'High', 'Highest'].map((level) => `surfaceContainer${level}`);

describe('contrast', () => {
  it('is measured by a formula that gives the known ratios', () => {
    expect(ratio('#000000', 'ansi256(231)')).toBeCloseTo(21, 6);
    expect(ratio('ansi256(243)', '#ffffff')).toBeCloseTo(4.54, 2);
  });

  describe.each(['truecolor', 'ansi256'])('in %s', (depth) => {
    it.each(
      modes.flatMap((mode) => [
        [4.5, mode, 'standard'],
        [7, mode, 'high'],
      ]),
    )('is at least %d:1 for every pair and seed in %s mode at %s contrast', (minimum, mode, contrast) => {
      const failures = seeds.flatMap((seed) => {
        const { colors } = createTheme({ seed, mode, contrast, depth });
        return textPairs
          .filter(({ text, background }) => !(ratio(colors[text], colors[background]) >= minimum))
          .map(({ text, background }) => `${seed}: ${text} on ${background}`);
      });
      expect(failures).toEqual([]);
    });
  });

  it('is promised for every text role', () => {
    const texts = textPairs.map(({ text }) => text);
    expect(colorRoles.filter((role) => role.startsWith('on') && !texts.includes(role))).toEqual([]);
    expect(textPairs).toContainEqual({ text: 'warning', background: 'surfaceContainerHighest' });
  });
});

describe('createTheme', () => {
  it("gives Material's tonal-spot colours for pure blue", () => {
    const [light, dark] = modes.map((mode) => createTheme({ seed: '#0000ff', mode }).colors);
    expect({ primary: light.primary, primaryContainer: light.primaryContainer, surface: light.surface }).toEqual({
      primary: '#555992',
      primaryContainer: '#e0e0ff',
      surface: '#fbf8ff',
    });
    expect({ primary: dark.primary, primaryContainer: dark.primaryContainer, surface: dark.surface }).toEqual({
      primary: '#bec2ff',
      primaryContainer: '#3e4278',
      surface: '#131318',
    });
  });

  it('keeps success green and warning amber, and leans both towards the seed', () => {
    const themes = seeds.map((seed) => createTheme({ seed, mode: 'dark' }).colors);
    for (const { success, warning } of themes) {
      expect(Math.max(...rgbOf(success))).toBe(rgbOf(success)[1]);
      expect(rgbOf(warning)).toEqual(rgbOf(warning).toSorted((a, b) => b - a));
    }
    expect(new Set(themes.map(({ success }) => success)).size).toBeGreaterThan(2);
  });

  it.each(modes)('has grey surfaces, ordered levels and visible fills in 256 colours in %s mode', (mode) => {
    for (const seed of seeds.slice(0, 30)) {
      const { colors } = createTheme({ seed, mode, depth: 'ansi256' });
      expect(Object.values(colors).filter((color) => !rgbOf(color))).toEqual([]);
      const surfaces = ['surface', ...levels].map((role) => colors[role]);
      expect(surfaces.filter((color) => new Set(rgbOf(color)).size > 1)).toEqual([]);
      expect(surfaces.slice(2)).not.toContain(colors.surface);
      const brightness = surfaces.slice(1).map(luminance);
      expect(brightness).toEqual(brightness.toSorted((a, b) => (mode === 'dark' ? a - b : b - a)));
      for (const role of ['primaryContainer', 'secondaryContainer', 'outlineVariant'])
        expect(surfaces).not.toContain(colors[role]);
    }
  });

  it.each(modes)('colours only accents in 16 colours in %s mode, and never as their background', (mode) => {
    for (const seed of seeds) {
      const { colors } = createTheme({ seed, mode, depth: 'ansi16' });
      const plain = ['surface', 'onSurface', 'onSurfaceVariant', 'inverseSurface', 'primaryContainer', ...levels];
      expect(plain.filter((role) => colors[role])).toEqual([]);
      expect(foregroundColorNames).toEqual(expect.arrayContaining(Object.values(colors).filter(Boolean)));
      expect(`${colors.error} ${colors.success} ${colors.warning}`).toMatch(/^red\w* green yellow$/);
      expect(new Set([colors.primary, colors.onPrimary, colors.tertiary, undefined]).size).toBe(4);
    }
  });

  it('has every role and no colour at depth none', () => {
    expect(Object.values(createTheme({ mode: 'dark', depth: 'none' }).colors)).toEqual(Array(57).fill(undefined));
  });

  it('reads a seed as people write it, and explains one that it cannot read', () => {
    expect(createTheme({ seed: ' F80\n', mode: 'light' })).toMatchObject({
      seed: '#ff8800',
      contrast: 'standard',
      depth: 'truecolor',
    });
    expect(() => createTheme({ seed: '#12345', mode: 'light' })).toThrow('#rrggbb');
    expect(() => createTheme({ mode: 'system' })).toThrow('light, dark');
  });
});

it('contentRoleFor names the text colour of a background', () => {
  const backgrounds = [
    'surfaceContainerHigh',
    'surfaceVariant',
    'inverseSurface',
    'warning',
    'errorContainer',
    'primaryFixedDim',
  ];
  expect(backgrounds.map(contentRoleFor)).toEqual([
    'onSurface',
    'onSurfaceVariant',
    'inverseOnSurface',
    'onWarning',
    'onErrorContainer',
    'onPrimaryFixed',
  ]);
  expect(() => contentRoleFor('outline')).toThrow('not a background');
});

it('useTheme gives the nearest theme, or a default without a provider', () => {
  const Seed = () => <Text>{useTheme().seed}</Text>;
  const view = render(
    <>
      <Seed />
      <ThemeProvider theme={createTheme({ seed: '#123456', mode: 'light' })}>
        <Seed />
      </ThemeProvider>
    </>,
  );
  expect(view.lastFrame()).toBe(`${fallbackSeed}\n#123456`);
  view.unmount();
});

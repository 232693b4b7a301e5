import * as v from 'valibot';
import { type FileNotice, VersionedFile } from '../base/versioned-file.js';

const settingsSchema = v.object({
  theme: v.picklist(['system', 'light', 'dark']),
  /** `null` takes the seed from the terminal's palette. */
  seed: v.nullable(v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/i))),
  highContrast: v.boolean(),
  reducedMotion: v.boolean(),
  ascii: v.boolean(),
  bell: v.boolean(),
  mouse: v.boolean(),
  waitSeconds: v.pipe(v.number(), v.minValue(1), v.maxValue(86_400)),
  /** The folder that a file was last picked from, or `null` if that was the working folder. */
  pickerFolder: v.nullable(v.string()),
  /** The wallet that scans QR codes, `other`, or `null` until asked. Any name is valid, as a later release may add one. */
  qrWallet: v.nullable(v.string()),
});

/** The app's preferences. */
export type Settings = Readonly<v.InferOutput<typeof settingsSchema>>;

export const defaultSettings: Settings = {
  theme: 'system',
  seed: null,
  highContrast: false,
  reducedMotion: false,
  ascii: false,
  bell: false,
  mouse: false,
  waitSeconds: 60,
  pickerFolder: null,
  qrWallet: null,
};

/** Only what the user has changed is stored, and other names are kept, so that adding a setting needs no new format. */
export function settingsFile(folder: string, onNotice: (notice: FileNotice) => void): VersionedFile<Partial<Settings>> {
  const parse = v.parser(v.partial(v.looseObject(settingsSchema.entries)));
  return new VersionedFile<Partial<Settings>>({ folder, name: 'settings', version: 1, parse, defaults: {}, onNotice });
}

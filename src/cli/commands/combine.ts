import { TapstackError } from '../../base/errors.js';
import {
  checkDestination,
  combinePsbts,
  describeCombined,
  qrContentOfCombined,
  readCopies,
  writeUserFile,
} from '../../operations/facade.js';
import type { Invocation, Outcome, QrOutcome } from '../command.js';
import { canPrintBinary, fields, refuseBinaryRedirect } from '../output.js';
import { withQrOption } from '../qr-option.js';
import { readPsbt } from '../read-psbt.js';

export function run(invocation: Invocation): Promise<Outcome> {
  return withQrOption(invocation, () => combine(invocation));
}

async function combine(invocation: Invocation): Promise<QrOutcome> {
  const { args: paths, globals } = invocation;
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) {
    throw new TapstackError('usage', 'Only one copy can come from standard input.', 'Put the others in files.');
  }
  const output = invocation.text('output') === '-' ? undefined : invocation.text('output');
  const [force, finalize] = [invocation.flag('force'), invocation.flag('finalize')];
  if (output !== undefined) checkDestination(output, { force });

  const context = await invocation.context();
  const psbts = await readCopies(paths, (path) => readPsbt(invocation, path));
  const names = paths.map((path) => (path === '-' ? 'standard input' : path));
  const combined = combinePsbts(context, psbts, { finalize, names });

  const { file: content, encoding, ...result } = combined;
  const { hex, txid, signature, warnings } = result;
  const file = output === undefined ? null : writeUserFile(output, content, { force });
  const outcome = { json: { ...result, file }, warnings, qr: qrContentOfCombined(combined) };
  if (globals.json) return outcome;

  const summary = describeCombined(combined);
  const facts = signature ? { Signature: signature } : { Txid: txid, Hex: hex };
  if (file) return { ...outcome, text: `${summary}\n${fields({ Saved: file, ...facts })}` };
  invocation.note(facts.Txid ? `${summary} Its id is ${txid}.` : summary);
  if (hex) return { ...outcome, text: signature ?? hex };
  if (encoding !== 'binary') return { ...outcome, text: Buffer.from(content).toString() };
  refuseBinaryRedirect('This PSBT');
  return { ...outcome, ...(canPrintBinary() ? { raw: content } : { text: result.psbt }) };
}

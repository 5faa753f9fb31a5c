// Under `improve` and `freeze`, each pending change is applied to the result before it.
import type { FileInputs } from '../file-inputs.js';
import { handOut } from '../last-resorts/hand-out.js';
import type { ChangeResult } from '../round/round.js';
import { prepareForVacancies, Setup } from '../setup.js';
import { pendingIn } from './log.js';
import { resultOf } from './outcome.js';

/** Gives each pending change its result. */
export async function applyInOrder(inputs: FileInputs): Promise<void> {
  const log = [...inputs.log];
  for (let at = log.length - pendingIn(log).length; at < log.length; at++) {
    inputs.options.onProgress?.(`Applying change ${at + 1} of ${log.length}`);
    const step = inputs.withLog(log.slice(0, at + 1));
    log[at] = { ...log[at], result: await resultOfLast(new Setup(await prepareForVacancies(step))) };
    inputs.note(step.messages.filter(({ kind }) => kind === 'renamed'));
  }
  inputs.log = log;
}

async function resultOfLast(setup: Setup): Promise<ChangeResult> {
  const { rules, solver, inputs } = setup;
  const { publication, pins } = rules;
  const { market, closures } = setup.withClosedAsTold();
  const matching = await solver.fillVacancies!(market, publication!.told, inputs.round.late === 'freeze');
  const pairs = [...pins, ...matching.pairs(), ...handOut(setup, { matching, closures }, [], false)];
  return resultOf(setup, pairs);
}

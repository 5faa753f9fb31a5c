import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
export const RSM = path.join(ROOT, 'packages/cli/dist/rsm.js');

/** A folder with the docs' examples and the given files, in which to run the built command. */
export function sandbox(files = {}, withPackages = false) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'rsm-test-'));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  fs.cpSync(path.join(ROOT, 'docs/examples'), cwd, { recursive: true });
  if (withPackages) {
    fs.mkdirSync(path.join(cwd, 'node_modules'));
    fs.symlinkSync(path.join(ROOT, 'packages'), path.join(cwd, 'node_modules/@rsm'));
  }
  const write = (name, content) =>
    fs.writeFileSync(path.join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (args, options = {}) =>
    spawnSync(process.execPath, [RSM, ...wordsIn(args)], { cwd, encoding: 'utf8', ...options });
  return {
    cwd,
    run,
    write,
    json: (args) => JSON.parse(run(`${args} --json`).stdout),
    read: (name) => fs.readFileSync(path.join(cwd, name), 'utf8'),
    start: (args) => spawn(process.execPath, [RSM, ...wordsIn(args)], { cwd }),
    /** Runs as if both output streams were a terminal. */
    onTerminal(args, env = {}) {
      const pretend = 'data:text/javascript,process.stdout.isTTY = process.stderr.isTTY = true';
      return spawn(process.execPath, ['--import', pretend, RSM, ...wordsIn(args)], {
        cwd,
        env: { TERM: 'xterm', ...env },
      });
    },
  };
}

/** Everything that a started process prints, and its exit code. */
export function outcome(child) {
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (printed[name] += data));
  return new Promise((resolve) => child.on('close', (status) => resolve({ ...printed, status })));
}

/** An example in which every `// =>` is an assertion. */
export function asTest(code) {
  return `import assert from 'node:assert/strict';\n${code.replace(/^(.+?);\s*\/\/ => (.*)$/gm, 'assert.deepEqual($1, $2);')}`;
}

/** The words of a command line, where double quotes keep spaces. */
function wordsIn(args: string): string[] {
  return args.split(/ (?=(?:[^"]*"[^"]*")*[^"]*$)/).map((word) => word.replace(/^"(.*)"$/, '$1'));
}

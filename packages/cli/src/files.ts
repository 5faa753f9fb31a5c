import fs from 'node:fs';
import path from 'node:path';
import { LIMITS, RsmError, type Source } from '@rsm/round/internal';
import { printError } from './terminal.js';

/** The files read so far, by device and inode, so that no link or other spelling gets past. */
const inputs = new Set<string>();
const identity = ({ dev, ino }: fs.BigIntStats) => `${dev} ${ino}`;

const REMEDIES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EISDIR: 'this is a folder. Name a file',
  EACCES: 'permission is denied. Check who owns it',
  EPERM: 'it is locked, or permission is denied. Close any program that has it open',
  EBUSY: 'it is in use. Close any program that has it open',
  ENOSPC: 'the disk is full. Free some space',
};

function fileError(name: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return syscall ? new RsmError(`${name}: ${REMEDIES[code!] ?? message}.`) : error;
}

/** Reads a file, or standard input for `-`. */
export async function readSource(file: string): Promise<Source> {
  const name = file === '-' ? 'standard input' : file;
  const tooLarge = () =>
    new RsmError(
      `${name}: the size is past the limit of ${LIMITS.fileSize / 1e6} MB. Split the market.`,
      'RSM_TOO_LARGE',
    );
  try {
    const stats = file === '-' ? fs.fstatSync(0, { bigint: true }) : fs.statSync(file, { bigint: true });
    if (file === '-' && inputs.has('-'))
      throw new RsmError('Standard input can stand for only one file. Give the others by name.');
    inputs.add(identity(stats)).add(file);
    if (stats.size > LIMITS.fileSize) throw tooLarge();
    if (file !== '-' && stats.isFile()) return { name, bytes: fs.readFileSync(file) };
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of file === '-' ? process.stdin : fs.createReadStream(file)) {
      if ((size += chunk.length) > LIMITS.fileSize) throw tooLarge();
      chunks.push(chunk);
    }
    return { name, bytes: Buffer.concat(chunks) };
  } catch (error) {
    throw fileError(name, error);
  }
}

/** A folder's files, less the hidden ones; or else the path itself. */
export function filesIn(folder: string): string[] {
  try {
    if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [folder];
    const names = fs.readdirSync(folder).filter((name) => !/^[.~]|^(thumbs\.db|desktop\.ini)$/i.test(name));
    if (names.length > 1) return names.sort().map((name) => path.join(folder, name));
  } catch (error) {
    throw fileError(folder, error);
  }
  throw new RsmError(
    `${folder}: this is a folder with fewer than two files. Name a table, or give each agent a file there.`,
  );
}

/** A file's facts, or undefined for anything but a plain file that can be reached. */
function statsOf(file: string): fs.BigIntStats | undefined {
  try {
    const stats = fs.statSync(file, { bigint: true });
    return stats.isFile() ? stats : undefined;
  } catch {
    return file.includes('\\') ? statsOf(file.replaceAll('\\', '/')) : undefined;
  }
}

/** Keeps a round's file from being written over, even if it is not read, or the round has a copy of it. */
export function protect(file: string): void {
  const stats = statsOf(file);
  if (stats) inputs.add(identity(stats));
}

/** The bytes of a file that need not be there. */
export function plainFile(file: string): Uint8Array | undefined {
  try {
    return Number(statsOf(file)?.size) <= LIMITS.fileSize ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** Lets a file that was read be written over, as a round may be when it is saved again. */
export function release(file: string): void {
  inputs.delete(identity(fs.statSync(file, { bigint: true })));
}

/** The format that an output file's extension asks for. */
export function formatOf<T extends string>(file: string, formats: readonly T[]): T {
  const format = path.extname(file).slice(1).toLowerCase().replace(/^yml$/, 'yaml') as T;
  if (formats.includes(format)) return format;
  throw new RsmError(
    `${file}: the extension "${path.extname(file)}" names no format here. End the name in ${formats.map((name) => `.${name}`).join(', ')}.`,
  );
}

/** A file's name and content. */
export type Output = readonly [string, Uint8Array | string];

/** Writes every file whole, or none of them, and never over an input. Then says so. */
export function writeFiles(files: readonly Output[]): void {
  const staged = new Map<string, string>();
  let current = '';
  // With a handler, a signal waits until this has returned, and so leaves no temporary file.
  for (const signal of files.length > 0 ? (['SIGINT', 'SIGTERM', 'SIGHUP'] as const) : [])
    process.once(signal, () => process.kill(process.pid, signal));
  try {
    for (const [file, content] of files) {
      const stats = fs.statSync((current = file), { bigint: true, throwIfNoEntry: false });
      if (stats && inputs.has(identity(stats)))
        throw new RsmError(`${file}: this is one of the inputs. Write to another file.`);
      if (stats && !stats.isFile())
        throw new RsmError(`${file}: this is not a plain file. Write to another name.`);
      const target = stats ? fs.realpathSync(file) : path.resolve(file);
      if (staged.has(target)) throw new RsmError(`${file}: two outputs have this name. Give each its own.`);
      const temporary = path.join(path.dirname(target), `.rsm-${process.pid}-${staged.size}.tmp`);
      staged.set(target, temporary);
      fs.writeFileSync(temporary, content, { mode: stats ? Number(stats.mode) & 0o777 : 0o666, flush: true });
    }
    for (const [target, temporary] of staged) fs.renameSync(temporary, (current = target));
  } catch (error) {
    for (const temporary of staged.values()) if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw fileError(current, error);
  }
  for (const [file] of files) printError(`wrote ${file}`);
}

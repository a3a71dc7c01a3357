import { createHash, randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readdir, realpath, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

// The lock is a listening socket, which the kernel closes however its owner dies. A process id in a file would not
// do: ids are reused, and mean nothing to another container that shares the directory.

type Release = () => Promise<void>;

const SOCKET_NAME = /^owner-[0-9a-f]{12}\.sock$/;
/** With a socket's name, this stays under the 104 bytes that macOS allows its path. */
const LONGEST_FOLDER = 75;
/** Two processes that start together may both give way, so each tries again. */
const TRIES = 5;

/** Makes this process the only owner of a data directory, or throws. */
export async function lockDirectory(folder: string): Promise<Release> {
  const path = await realpath(folder);
  for (let tries = 0; tries < TRIES; tries++) {
    const release = await (process.platform === 'win32' ? tryPipe(path) : trySocket(path));
    if (release) return release;
    await sleep(randomInt(10, 80));
  }
  throw new Error(
    `The data directory ${folder} is in use by another kcover process. ` +
      'Stop that one, reach it with --server URL, or choose another directory with --data.',
  );
}

async function tryPipe(folder: string): Promise<Release | null> {
  const name = createHash('sha256').update(folder.toLowerCase()).digest('hex');
  const server = await listenOn(`\\\\.\\pipe\\kcover-${name}`).catch(() => null);
  return server && (() => close(server));
}

/** Each contender listens first and looks for others afterwards, so of any two at least one sees the other. */
function trySocket(folder: string): Promise<Release | null> {
  return withShortPath(folder, async (short) => {
    const own = `owner-${randomBytes(6).toString('hex')}.sock`;
    const server = await listenOn(join(short, own));
    const release = async (): Promise<void> => {
      await close(server);
      await rm(join(folder, own), { force: true });
    };
    let contested = false;
    for (const name of await readdir(folder)) {
      if (name === own || !SOCKET_NAME.test(name)) continue;
      if (await answers(join(short, name))) contested = true;
      else await rm(join(folder, name), { force: true });
    }
    // A contender may have swept our socket away in the instant before it began to listen.
    if (!contested && (await readdir(folder)).includes(own)) return release;
    await release();
    return null;
  });
}

async function withShortPath<T>(folder: string, use: (short: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(folder) <= LONGEST_FOLDER) return use(folder);
  const holder = await mkdtemp(join(tmpdir(), 'kcover-'));
  try {
    await symlink(folder, join(holder, 'd'));
    return await use(join(holder, 'd'));
  } finally {
    await rm(holder, { recursive: true });
  }
}

async function listenOn(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).listen(path);
  await once(server, 'listening');
  return server.unref();
}

async function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes((error as NodeJS.ErrnoException).code ?? '');
  } finally {
    socket.destroy();
  }
}

async function close(server: Server): Promise<void> {
  await once(server.close(), 'close');
}

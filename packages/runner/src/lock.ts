import {
  closeSync,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  utimesSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { InputError } from "@hazely/core";
import { onDisk } from "./files.js";
import type { Controls } from "./work.js";

// A run holds a folder by an empty file whose name says who it is. Each run has a name of its own, so
// clearing a dead run's lock can never remove a live one's, and no lock is ever half written.

/** Milliseconds between touches of the lock, which show other machines that its holder lives. */
const HEARTBEAT = 2000;
/** How long another machine's lock is watched for a touch. Watching needs no agreement of clocks. */
const WATCH = 30_000;
/** An age that no difference between clocks explains, so that there is no need to watch. */
const ABANDONED = 15 * 60_000;

const LOCK_NAME = /^lock\.(\d+)\.(\d+)\.([0-9a-f]+)\.(.*)$/;

function orElse<T>(fallback: T, action: () => T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}

/** When Linux says that a process started, which tells it from a later one with the same id. */
function birthOf(pid: number): string | undefined {
  const stat = orElse("", () => readFileSync(`/proc/${pid}/stat`, "latin1"));
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields[0] === "Z" ? "zombie" : fields[19];
}

/** The same wherever process ids mean the same. Containers may share a host name and not their ids. */
function systemId(): string {
  const boot = orElse("", () => readFileSync("/proc/sys/kernel/random/boot_id", "latin1"));
  const namespace = orElse("", () => readlinkSync("/proc/self/ns/pid"));
  return crc32(`${hostname()} ${boot} ${namespace}`).toString(16);
}

function isRunning(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPERM") return false;
  }
  return (birthOf(pid) ?? birth) === birth;
}

/** Undefined once the file is gone. Opening it makes NFS ask the server rather than its cache. */
function lastTouch(path: string): number | undefined {
  const fd = orElse(undefined, () => openSync(path, "r"));
  if (fd === undefined) return undefined;
  const { mtimeMs } = fstatSync(fd);
  closeSync(fd);
  return mtimeMs;
}

async function isBeating(path: string, host: string, options: Controls): Promise<boolean> {
  const first = lastTouch(path);
  if (first === undefined || Date.now() - first > ABANDONED) return false;
  options.onNotice?.(
    `A run on ${host} has locked the folder. Watching it for up to ${WATCH / 1000} s to see if it still lives.`,
  );
  for (const until = performance.now() + WATCH; performance.now() < until; ) {
    await setTimeout(100);
    options.signal?.throwIfAborted();
    const latest = lastTouch(path);
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

function locksIn(folder: string): string[] {
  return onDisk("read", folder, () => readdirSync(folder)).filter((name) => LOCK_NAME.test(name));
}

async function refuseIfLive(folder: string, name: string, options: Controls): Promise<void> {
  const [, pid, birth, system, host] = LOCK_NAME.exec(name) ?? [];
  const live =
    system === systemId()
      ? isRunning(Number(pid), birth)
      : await isBeating(join(folder, name), host, options);
  if (!live) return;
  throw new InputError(
    `another run is using this folder (process ${pid} on ${host}). Let it finish, stop it, or use another folder.`,
    { file: folder },
  );
}

/** The right to write in a folder. */
export class Lock {
  private readonly folder: string;
  private readonly path: string;
  private readonly heartbeat: NodeJS.Timeout;

  private constructor(folder: string, name: string) {
    this.folder = folder;
    this.path = join(folder, name);
    // A touch that fails is left to `check`, which reports a lost lock.
    const touch = (): void =>
      orElse(undefined, () => utimesSync(this.path, new Date(), new Date()));
    this.heartbeat = setInterval(touch, HEARTBEAT).unref();
  }

  /** Refuses a folder that a live run holds, and then has changed nothing in it. */
  static async take(folder: string, options: Controls = {}): Promise<Lock> {
    const host = hostname().replace(/[^\w.-]/g, "_");
    const own = `lock.${process.pid}.${birthOf(process.pid) ?? 0}.${systemId()}.${host}`;
    for (;;) {
      const earlier = locksIn(folder);
      for (const name of earlier) await refuseIfLive(folder, name, options);
      // Another run of this very process may have come in during the wait.
      if (!earlier.includes(own) && existsSync(join(folder, own))) continue;
      onDisk("write in", folder, () => {
        for (const name of earlier) rmSync(join(folder, name), { force: true });
        closeSync(openSync(join(folder, own), "wx"));
      });
      const lock = new Lock(folder, own);
      if (locksIn(folder).every((name) => name === own)) return lock;
      // Two runs came at once. Both step back, for different times.
      lock.release();
      await setTimeout(200 * Math.random());
    }
  }

  /** A run that was suspended for long may have been taken for dead by another machine. */
  check(): void {
    if (lastTouch(this.path) !== undefined) return;
    const problem = "this run's lock is gone: another run took the folder over, or it was removed.";
    throw new InputError(problem, { file: this.folder });
  }

  release(): void {
    clearInterval(this.heartbeat);
    // A lock that stays behind is cleared by the next run.
    orElse(undefined, () => rmSync(this.path));
  }
}

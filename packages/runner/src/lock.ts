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
import { basename, dirname, join } from "node:path";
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

async function isBeating(path: string, news: string, options: Controls): Promise<boolean> {
  const first = lastTouch(path);
  if (first === undefined || Date.now() - first > ABANDONED) return false;
  options.onNotice?.(`${news} Watching it for up to ${WATCH / 1000} s to see if it still lives.`);
  for (const until = performance.now() + WATCH; performance.now() < until; ) {
    await setTimeout(100);
    options.signal?.throwIfAborted();
    const latest = lastTouch(path);
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

/** What is locked. A file's locks lie beside it, and start with its name. */
interface Subject {
  readonly kind: "folder" | "file";
  readonly path: string;
  readonly folder: string;
  readonly prefix: string;
}

function subjectOf(kind: Subject["kind"], path: string): Subject {
  if (kind === "folder") return { kind, path, folder: path, prefix: "" };
  return { kind, path, folder: dirname(path), prefix: `${basename(path)}.` };
}

function locksOn({ kind, path, folder, prefix }: Subject): string[] {
  return onDisk(kind === "file" ? "write" : "read", path, () => readdirSync(folder)).filter(
    (name) => name.startsWith(prefix) && LOCK_NAME.test(name.slice(prefix.length)),
  );
}

async function refuseIfLive(subject: Subject, name: string, options: Controls): Promise<void> {
  const { kind, path, folder, prefix } = subject;
  const [, pid, birth, system, host] = LOCK_NAME.exec(name.slice(prefix.length)) ?? [];
  const live =
    system === systemId()
      ? isRunning(Number(pid), birth)
      : await isBeating(join(folder, name), `A run on ${host} has locked the ${kind}.`, options);
  if (!live) return;
  throw new InputError(
    `another run is using this ${kind} (process ${pid} on ${host}). Let it finish, stop it, or use another ${kind}.`,
    { file: path },
  );
}

/** The right to write in a folder, or to a file. */
export class Lock {
  private readonly subject: Subject;
  private readonly path: string;
  private readonly heartbeat: NodeJS.Timeout;

  private constructor(subject: Subject, name: string) {
    this.subject = subject;
    this.path = join(subject.folder, name);
    // A touch that fails is left to `check`, which reports a lost lock.
    const touch = (): void =>
      orElse(undefined, () => utimesSync(this.path, new Date(), new Date()));
    this.heartbeat = setInterval(touch, HEARTBEAT).unref();
  }

  /** Refuses what a live run holds, and then has changed nothing. */
  static async take(
    path: string,
    options: Controls = {},
    kind: Subject["kind"] = "folder",
  ): Promise<Lock> {
    const subject = subjectOf(kind, path);
    const { folder, prefix } = subject;
    const host = hostname().replace(/[^\w.-]/g, "_");
    const own = `${prefix}lock.${process.pid}.${birthOf(process.pid) ?? 0}.${systemId()}.${host}`;
    for (;;) {
      const earlier = locksOn(subject);
      for (const name of earlier) await refuseIfLive(subject, name, options);
      // Another run of this very process may have come in during the wait.
      if (!earlier.includes(own) && existsSync(join(folder, own))) continue;
      onDisk(kind === "file" ? "write" : "write in", path, () => {
        for (const name of earlier) rmSync(join(folder, name), { force: true });
        closeSync(openSync(join(folder, own), "wx"));
      });
      const lock = new Lock(subject, own);
      if (locksOn(subject).every((name) => name === own)) return lock;
      // Two runs came at once. Both step back, for different times.
      lock.release();
      await setTimeout(200 * Math.random());
    }
  }

  /** A run that was suspended for long may have been taken for dead by another machine. */
  check(): void {
    if (lastTouch(this.path) !== undefined) return;
    const { kind, path } = this.subject;
    const problem = `this run's lock is gone: another run took the ${kind} over, or it was removed.`;
    throw new InputError(problem, { file: path });
  }

  release(): void {
    clearInterval(this.heartbeat);
    // A lock that stays behind is cleared by the next run.
    orElse(undefined, () => rmSync(this.path));
  }
}

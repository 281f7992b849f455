import type { Remote } from "comlink";
import { useEffect, useMemo, useState } from "preact/hooks";
import { workerAddress } from "./address.js";
import type { Api } from "./entry.js";
import { type Problem, problemOf } from "./problem.js";
import { spawn, type Thread } from "./spawn.js";

/** A new worker takes about this many milliseconds to start, so a shorter wait is the better buy. */
const PATIENCE = 400;

export interface Answered<Q, A> {
  readonly question: Q;
  readonly answer: A | { readonly problem: Problem };
}

interface Asking<Q, A> {
  /** `early` takes a part of the answer that is worth showing before the rest. */
  ask(api: Remote<Api>, question: Q, early: (answer: A) => void): Promise<A>;
  /** The slow part of a question. Work on an outdated basis is abandoned; any other is waited for. */
  basisOf(question: Q): unknown;
}

/** Keeps a worker on the latest question, and skips those that were overtaken while they waited. */
class Latest<Q, A> {
  private thread: Thread | undefined;
  private running: Q | undefined;
  private next: Q | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly asking: Asking<Q, A>;
  private readonly deliver: (answered: Answered<Q, A>) => void;

  constructor(asking: Asking<Q, A>, deliver: (answered: Answered<Q, A>) => void) {
    this.asking = asking;
    this.deliver = deliver;
  }

  /** `undefined` withdraws the last question. */
  put(question: Q | undefined): void {
    const { running, asking } = this;
    this.next = question;
    clearTimeout(this.timer);
    if (running === undefined) this.advance();
    else if (question === undefined || asking.basisOf(question) !== asking.basisOf(running)) {
      this.timer = setTimeout(() => {
        this.discardThread();
        this.advance();
      }, PATIENCE);
    }
  }

  private discardThread(): void {
    this.thread?.stop();
    this.thread = undefined;
  }

  private async advance(): Promise<void> {
    const question = this.next;
    clearTimeout(this.timer);
    [this.running, this.next] = [question, undefined];
    if (question === undefined) return;
    this.thread ??= spawn(workerAddress);
    try {
      const deliver = (answer: A): void => this.deliver({ question, answer });
      deliver(await this.thread.ask((api) => this.asking.ask(api, question, deliver)));
    } catch (error) {
      this.discardThread();
      this.deliver({ question, answer: { problem: problemOf(error) } });
    }
    this.advance();
  }
}

/** The last answer, with the question that it answers: it is current only if that is `question`. */
export function useLatest<Q, A>(
  question: Q | undefined,
  asking: Asking<Q, A>,
): Answered<Q, A> | undefined {
  const [answered, setAnswered] = useState<Answered<Q, A>>();
  const latest = useMemo(() => new Latest(asking, setAnswered), []);
  useEffect(() => {
    latest.put(question);
    if (question === undefined) setAnswered(undefined);
  }, [question]);
  return question === undefined ? undefined : answered;
}

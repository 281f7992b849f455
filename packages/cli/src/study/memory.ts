/** Milliseconds. Changing a flag any sooner would void the code cache that threads start from. */
const AFTER = 2500;
const COLLECT_EVERY = 2000;

/**
 * A study keeps nothing for each replication, yet V8 would let this thread's memory creep up by tens
 * of megabytes: it doubles its young generation as the few survivors add up, and frees the buffers of
 * old summaries only in a full collection, which so small a heap seldom calls for.
 */
export function holdMemorySteady(): void {
  setTimeout(async () => {
    const [v8, vm] = await Promise.all([import("node:v8"), import("node:vm")]);
    // Later engines may not know this flag, and would complain of it.
    if (Number.parseInt(process.versions.v8, 10) <= 12) {
      v8.setFlagsFromString("--semi-space-growth-factor=1");
    }
    v8.setFlagsFromString("--expose-gc");
    const gc: (() => void) | undefined = vm.runInNewContext("globalThis.gc");
    const collectIn = (delay: number): void => {
      setTimeout(() => {
        const started = performance.now();
        gc?.();
        // Never more than a hundredth of the time, whatever a plugin keeps on the heap.
        collectIn(Math.max(COLLECT_EVERY, 100 * (performance.now() - started)));
      }, delay).unref();
    };
    collectIn(COLLECT_EVERY);
  }, AFTER).unref();
}

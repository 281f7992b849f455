/**
 * V8 doubles its young generation whenever the bytes that have ever survived in it add up to its size.
 * So a long study's memory would creep up by some 30 MB a thread, though it keeps nothing. This holds
 * the size that the first second's work called for. Any sooner, and the changed flag would also void
 * the code cache that threads start from.
 */
export function holdMemorySteady(): void {
  // Later engines may not know the flag, and would complain of it.
  if (Number.parseInt(process.versions.v8, 10) > 12) return;
  setTimeout(async () => {
    (await import("node:v8")).setFlagsFromString("--semi-space-growth-factor=1");
  }, 1000).unref();
}

import fc from "fast-check";

// Seeded, so that a failure repeats. Set FC_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 1), numRuns: 100 });

// Node reads this file of certificates at every start, which can take longer than the command under test.
if (process.env.NODE_EXTRA_CA_CERTS) process.env.NODE_EXTRA_CA_CERTS = "";

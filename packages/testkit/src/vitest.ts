import type { Plugin } from "@hazely/core";
import { test } from "vitest";
import { type CheckOptions, checksOf } from "./check.js";

/** A law for an estimator that samples a posterior fits hundreds of chains. */
const TIMEOUT = 600_000;

/** Declares a test for every law that applies to what the plugin declares. */
export function testPlugin(plugin: Plugin | readonly Plugin[], options?: CheckOptions): void {
  const checks = checksOf(plugin, options);
  for (const { kind, subject, law, run } of checks) {
    test(`${kind} ${subject}: ${law}`, { timeout: TIMEOUT }, () => {
      const { ok, message, example } = run();
      if (ok) return;
      const lines = [
        `${subject} breaks the law "${law}":`,
        message,
        example && `Example: ${example}`,
      ];
      throw new Error(lines.filter(Boolean).join("\n  "));
    });
  }
}

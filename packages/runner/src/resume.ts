import type { StudyWarning } from "@hazely/core";
import type { Folder } from "./folder.js";
import type { Installed } from "./installed.js";
import type { RunOptions } from "./run.js";
import type { Share } from "./shard.js";
import { versionClash } from "./stored.js";
import { changesSince, otherNumbers, SPOT_CHECKS } from "./verify.js";

/**
 * Holds a folder's chunks against today's code. If they differ, a study with work left starts anew,
 * and a finished one stands, with the warning that is returned.
 */
export async function reconcile(
  folder: Folder,
  share: Share,
  installed: Installed,
  options: RunOptions,
): Promise<StudyWarning[]> {
  const { plan } = share;
  const { onNotice } = options;
  const clashes = folder.makers.map(({ versions }) => versionClash(versions, plan.versions));
  const witnesses = folder.witnesses(clashes.at(-1) ? Infinity : SPOT_CHECKS);
  if (witnesses.length === 0) return [];
  for (const clash of clashes) if (clash) onNotice?.(`The checkpoint was made with ${clash}.`);

  const changed = await changesSince(witnesses, plan, installed, options);
  if (changed.length === 0) return [];
  if (options.estimates === undefined && share.size((chunk) => !folder.has(chunk)) === 0) {
    const message = `${otherNumbers(changed)}. The results are the stored ones: to compute them anew, use another folder.`;
    onNotice?.(message);
    return [{ code: "method-changed", message }];
  }
  const kept = folder.setAside();
  onNotice?.(
    `${otherNumbers(changed)} than the checkpoint holds, so every replication runs again. The old checkpoint is kept as ${kept}.`,
  );
  return [];
}

import type { Remote } from "comlink";
import { useState } from "preact/hooks";
import { workerAddress } from "../worker/address.js";
import type { Api } from "../worker/entry.js";
import { problemOf } from "../worker/problem.js";
import { spawn } from "../worker/spawn.js";

interface DownloadProps {
  readonly name: string;
  readonly label?: string;
  /** The text, or how a worker makes it. Undefined while there is nothing current to save. */
  readonly content: string | ((api: Remote<Api>) => Promise<string>) | undefined;
}

function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Some browsers start to read only after the user has answered a dialogue.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Download({ name, label = name, content }: DownloadProps) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  const download = async (): Promise<void> => {
    if (busy || content === undefined) return;
    if (typeof content === "string") return save(name, content);
    const thread = spawn(workerAddress);
    setBusy(true);
    setFailure(undefined);
    try {
      save(name, await thread.ask(content));
    } catch (error) {
      setFailure(problemOf(error).message);
    } finally {
      thread.stop();
      setBusy(false);
    }
  };

  return (
    <>
      <button
        type="button"
        class={busy ? "download working" : "download"}
        aria-label={`Download ${label}`}
        title={name}
        disabled={content === undefined}
        onClick={download}
      >
        {label}
      </button>
      {failure && (
        <p class="problem" role="alert">
          {failure}
        </p>
      )}
    </>
  );
}

import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { fromFile, fromText, type Source } from "../source.js";
import { Editor, editorIdOf } from "./editor.js";
import { SelectField } from "./field.js";

export interface Example {
  readonly title: string;
  readonly text: string;
  readonly about?: string;
  /** The heading that it is listed under. */
  readonly group: string;
}

interface SourceInputProps {
  /** `Data` or `Study`. */
  readonly label: string;
  readonly placeholder: string;
  readonly examples: Readonly<Record<string, Example>>;
  /** Whether what is dropped or pasted anywhere on the page is meant for this input. */
  readonly active: boolean;
  readonly source: Source;
  /** The line that a problem is on. */
  readonly faultyLine: number | undefined;
  /** Hides the editor, while the source is shown in another way. */
  readonly folded?: boolean;
  /** More buttons. */
  readonly children?: ComponentChildren;
  onEdit(source: Source): void;
  onReplace(source: Source): void;
}

function usePageInput(active: boolean, open: (file: File) => void, paste: (text: string) => void) {
  useEffect(() => {
    if (!active) return undefined;
    const listening = new AbortController();
    const { classList } = document.body;
    const on = <K extends keyof DocumentEventMap>(
      type: K,
      listener: (event: DocumentEventMap[K]) => void,
    ): void => document.addEventListener(type, listener, { signal: listening.signal });

    on("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      classList.add("dropping");
    });
    on("dragleave", () => classList.remove("dropping"));
    on("drop", (event) => {
      classList.remove("dropping");
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      open(file);
    });
    on("paste", ({ target, clipboardData }) => {
      const text = clipboardData?.getData("text/plain");
      const typing = (target as Element).matches("textarea, input:not([type])");
      if (text && !typing) paste(text.replace(/\r\n?/g, "\n"));
    });
    return () => listening.abort();
  }, [active, open, paste]);
}

/** Takes an example, typed or pasted text, or a file. */
export function SourceInput(props: SourceInputProps) {
  const { label, placeholder, examples, active, source, faultyLine, onEdit, onReplace } = props;
  const picker = useRef<HTMLInputElement>(null);
  const opening = useRef<File>();
  const editorId = editorIdOf(label);
  const groups = [...new Set(Object.values(examples).map(({ group }) => group))];

  const replace = (text: string, example?: string): void => {
    opening.current = undefined;
    onReplace(fromText(text, example));
  };
  const open = async (file: File): Promise<void> => {
    opening.current = file;
    const opened = await fromFile(file);
    if (opening.current === file) onReplace(opened);
  };
  usePageInput(active, open, replace);

  return (
    <>
      <SelectField
        label="Example"
        value={source.example ?? ""}
        hint={source.example && examples[source.example].about}
        choices={[["", source.file ?? "Your own"]]}
        onChange={(name) => (name ? replace(examples[name].text, name) : replace(""))}
      >
        {groups.map((group) => (
          <optgroup key={group} label={group}>
            {Object.entries(examples)
              .filter(([, example]) => example.group === group)
              .map(([name, { title }]) => (
                <option key={name} value={name}>
                  {title}
                </option>
              ))}
          </optgroup>
        ))}
      </SelectField>
      {source.text === undefined ? (
        <p class="attachment">
          <strong>{source.file ?? "Pasted text"}</strong>
          {source.bytes && `${source.bytes.size.toLocaleString("en")} bytes, not shown here`}
        </p>
      ) : (
        !props.folded && (
          <Editor
            {...{ label, placeholder, faultyLine }}
            id={editorId}
            text={source.text}
            onChange={(text) => onEdit(fromText(text))}
          />
        )
      )}
      <div class="actions">
        <button type="button" onClick={() => picker.current?.click()}>
          Open a file…
        </button>
        <button
          type="button"
          onClick={() => {
            replace("");
            // The editor may have yet to be drawn.
            requestAnimationFrame(() => document.getElementById(editorId)?.focus());
          }}
        >
          Clear
        </button>
        {props.children}
        <small>or paste or drop anywhere</small>
        <input
          type="file"
          hidden
          ref={picker}
          onChange={({ currentTarget }) => {
            if (currentTarget.files?.[0]) open(currentTarget.files[0]);
            // So that the same file can be opened again once it is mended.
            currentTarget.value = "";
          }}
        />
      </div>
    </>
  );
}

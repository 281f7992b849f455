import { useEffect, useRef } from "preact/hooks";
import { EDITABLE } from "../source.js";

interface EditorProps {
  readonly id: string;
  readonly label: string;
  readonly text: string;
  readonly placeholder: string;
  /** The line to mark, from 1. */
  readonly faultyLine: number | undefined;
  onChange(text: string): void;
}

export function editorIdOf(label: string): string {
  return `${label.toLowerCase()}-editor`;
}

/** A button that selects a line in the editor with this label. */
export function LineLink({ label, line }: { label: string; line: number }) {
  return (
    <button type="button" onClick={() => goToLine(editorIdOf(label), line)}>
      Go to line {line}
    </button>
  );
}

function goToLine(id: string, line: number): void {
  const area = document.getElementById(id) as HTMLTextAreaElement;
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  reveal(area, line);
}

function reveal(area: HTMLTextAreaElement, line: number): void {
  const height = Number.parseFloat(getComputedStyle(area).lineHeight);
  area.scrollTop = line * height - area.clientHeight / 2;
}

/** A text area with line numbers. */
export function Editor({ id, label, text, placeholder, faultyLine, onChange }: EditorProps) {
  const area = useRef<HTMLTextAreaElement>(null);
  const gutter = useRef<HTMLDivElement>(null);
  const numbers = text.split("\n").map((_, i) => i + 1);

  useEffect(() => {
    // Never scroll away from someone who is typing.
    const { current } = area;
    if (faultyLine && current && current !== document.activeElement) reveal(current, faultyLine);
  }, [faultyLine]);

  return (
    <div class="editor" style={{ "--digits": String(numbers.length).length }}>
      <div class="gutter" ref={gutter} aria-hidden="true">
        {faultyLine && <mark style={{ "--line": faultyLine }} />}
        <div>{numbers.join("\n")}</div>
      </div>
      <textarea
        {...{ id, placeholder }}
        ref={area}
        value={text}
        aria-label={label}
        aria-invalid={faultyLine !== undefined}
        wrap="off"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
        onPaste={(event) => {
          const pasted = event.clipboardData?.getData("text/plain") ?? "";
          if (pasted.length <= EDITABLE) return;
          // Taken before the browser spends seconds laying it out.
          event.preventDefault();
          const { selectionStart, selectionEnd } = event.currentTarget;
          onChange(text.slice(0, selectionStart) + pasted + text.slice(selectionEnd));
        }}
        onScroll={({ currentTarget }) => {
          gutter.current?.style.setProperty("translate", `0 ${-currentTarget.scrollTop}px`);
        }}
      />
    </div>
  );
}

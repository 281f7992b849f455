import type { ComponentChildren } from "preact";

interface FoldProps {
  readonly title: string;
  /** What is set inside, so that nothing acts unseen. */
  readonly state: string;
  readonly children: ComponentChildren;
}

/** Fields that stay out of the way until they are wanted. */
export function Fold({ title, state, children }: FoldProps) {
  return (
    <details class="fold">
      <summary>
        <strong>{title}</strong> <span>{state}</span>
      </summary>
      <div class="fields">{children}</div>
    </details>
  );
}

/** Floats over the page while something is worked out, so that it is seen however far one scrolls. */
export function Status({ text }: { text: string | false }) {
  return (
    <p class="status" role="status">
      {text && <span class="working">{text}</span>}
    </p>
  );
}

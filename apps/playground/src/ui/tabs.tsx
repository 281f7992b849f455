import { useId } from "preact/hooks";

interface TabsProps<T extends string> {
  readonly label: string;
  /** Each tab's title. */
  readonly tabs: Readonly<Record<T, string>>;
  readonly current: T;
  onChange(tab: T): void;
}

/** Radio buttons underneath, which bring the arrow keys with them. */
export function Tabs<T extends string>({ label, tabs, current, onChange }: TabsProps<T>) {
  const name = useId();
  return (
    <fieldset class="tabs" aria-label={label}>
      {(Object.keys(tabs) as T[]).map((tab) => (
        <label key={tab}>
          <input
            type="radio"
            name={name}
            checked={tab === current}
            onChange={() => onChange(tab)}
          />
          {tabs[tab]}
        </label>
      ))}
    </fieldset>
  );
}

/// <reference types="vite/client" />
import { render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { CompareView } from "./compare/view.js";
import { FitView } from "./fit/view.js";
import logo from "./logo.svg";

function App() {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const comparing = hash === "#compare";

  // Both views stay mounted, so that a study runs on while a fit is looked at.
  return (
    <>
      <header class="masthead">
        <h1>
          <img src={logo} alt="" width={28} height={28} /> Hazely <span>playground</span>
        </h1>
        <nav aria-label="Views">
          <a href="#fit" aria-current={comparing ? undefined : "page"}>
            Fit lifetimes
          </a>
          <a href="#compare" aria-current={comparing ? "page" : undefined}>
            Compare estimators
          </a>
        </nav>
        <p>Your data never leaves this browser.</p>
      </header>
      <FitView active={!comparing} />
      <CompareView active={comparing} />
    </>
  );
}

render(<App />, document.body);

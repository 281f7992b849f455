import script from "./entry.ts?worker&url";

// A worker started from a blob inherits the page's Content-Security-Policy. One started from its
// own address would have none, unless the host sent one as a header.
const loader = `import ${JSON.stringify(new URL(script, location.href))};`;

export const workerAddress = URL.createObjectURL(new Blob([loader], { type: "text/javascript" }));

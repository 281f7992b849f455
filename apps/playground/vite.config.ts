import { defineConfig, type Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self' blob:",
  // Figures carry their styles with them, so that each can be saved alone.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
];

/** In the page itself, so that it holds on any static host. The development server needs a socket. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    {
      tag: "meta",
      attrs: { "http-equiv": "Content-Security-Policy", content: POLICY.join("; ") },
    },
  ],
};

export default defineConfig({
  root: `${import.meta.dirname}/src`,
  base: "./",
  appType: "mpa",
  plugins: [contentSecurityPolicy],
  // @hazely/* from source, so that the page needs no other package built.
  resolve: { tsconfigPaths: true },
  worker: { format: "es" },
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    modulePreload: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
});

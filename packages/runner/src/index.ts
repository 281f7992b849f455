export { loadPlugins, resolvePlugin } from "./plugins.js";

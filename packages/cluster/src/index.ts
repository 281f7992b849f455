export { type ServeOptions, serveQueue } from "./serve.js";
export { redisQueue } from "./submit.js";

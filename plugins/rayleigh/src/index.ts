import { definePlugin } from "@hazely/core";
import { name, version } from "../package.json";
import { rayleigh } from "./rayleigh.js";

export { rayleigh };

export default definePlugin({ name, version, distributions: [rayleigh] });

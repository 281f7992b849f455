import { definePlugin } from "@hazely/core";
import { name, version } from "../package.json";

export default definePlugin({ name, version });

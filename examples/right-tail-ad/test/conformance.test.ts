import { testPlugin } from "@hazely/testkit/vitest";
import plugin from "../src/index.js";

testPlugin(plugin);

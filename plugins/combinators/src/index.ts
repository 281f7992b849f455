import { definePlugin } from "@hazely/core/plugin";
import { name, version } from "../package.json";
import { alphaPower } from "./alpha-power.js";
import { competing } from "./competing.js";
import { exponentiated } from "./exponentiated.js";
import { inverse } from "./inverse.js";
import { kumaraswamy } from "./kumaraswamy.js";
import { limited } from "./limited.js";
import { marshallOlkin } from "./marshall-olkin.js";
import { mixture } from "./mixture.js";
import { shifted } from "./shifted.js";
import { transmuted } from "./transmuted.js";

export {
  alphaPower,
  competing,
  exponentiated,
  inverse,
  kumaraswamy,
  limited,
  marshallOlkin,
  mixture,
  shifted,
  transmuted,
};

export default /* @__PURE__ */ definePlugin({
  name,
  version,
  combinators: [
    shifted,
    limited,
    mixture,
    competing,
    exponentiated,
    inverse,
    marshallOlkin,
    transmuted,
    alphaPower,
    kumaraswamy,
  ],
});

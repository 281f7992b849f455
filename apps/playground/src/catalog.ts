import { plugins } from "@hazely/all";
import { Catalog } from "@hazely/core";

export const catalog = new Catalog(plugins);

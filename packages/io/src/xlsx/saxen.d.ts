// The part of saxen that is used here. It ships no types.
declare module "saxen" {
  type Unescape = (text: string) => string;

  export class Parser {
    on(
      event: "openTag",
      listener: (name: string, attributes: () => Record<string, string>, decode: Unescape) => void,
    ): this;
    on(event: "closeTag" | "cdata", listener: (nameOrText: string) => void): this;
    on(event: "text", listener: (text: string, decode: Unescape) => void): this;
    on(event: "error", listener: (error: Error) => void): this;
    parse(xml: string): void;
  }
}

// Judges today's declarations by a release's. A program names a type and gets today's, so each frozen
// declaration is read with its names bound to today's types, and a change is reported where it is.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { Judge } from "./judge.mjs";

/** Programs only write these, so they may come to accept more. */
const GIVEN = /(Options|Request|Definition|Study)$/;

const isType = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
const isExported = (node) =>
  node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
const declarationOf = (node) =>
  ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;

/** The public name of each local one. */
function exportsOf(statements) {
  const pairs = statements.flatMap((node) => {
    if (ts.isExportAssignment(node)) return [[node.expression.text, "default"]];
    if (ts.isExportDeclaration(node)) {
      return node.exportClause.elements.map(({ propertyName, name }) => [
        (propertyName ?? name).text,
        name.text,
      ]);
    }
    return isExported(node) ? [Array(2).fill(declarationOf(node).name.text)] : [];
  });
  return [...new Map(pairs.map((pair) => [pair.join(), pair])).values()];
}

/** A function whose parameters hold a declaration's frozen and present types, in turn. */
function pairingOf(node, local, name) {
  const parameters = node.typeParameters ?? [];
  const list = (textOf) => (parameters.length > 0 ? `<${parameters.map(textOf).join(", ")}>` : "");
  const given = list((each) => each.name.text);
  const prefixes = isType(node)
    ? [""]
    : ts.isClassDeclaration(node)
      ? ["", "typeof "]
      : ["typeof "];
  const types = prefixes.flatMap((prefix) => [
    `${prefix}${local}$${given}`,
    `${prefix}Now.${name}${given}`,
  ]);
  const typed = types.map((type, i) => `_${i}: ${type}`).join(", ");
  return `declare function pair$${name}${list((each) => each.getText())}(${typed}): void;`;
}

/** A frozen module as a file in which `X` is today's export, and `X$` the release's. */
function bound({ name: { text: entry }, body: { statements } }) {
  const exported = exportsOf(statements);
  const lines = [`import * as Now from "${entry}";`];
  const declared = new Set();
  for (const node of statements) {
    if (ts.isImportDeclaration(node)) lines.push(node.getText());
    const id = declarationOf(node).name;
    if (!id) continue;
    const names = exported.filter(([local]) => local === id.text).map(([, name]) => name);
    const text = node.getText();
    const end = id.end - node.getStart();
    const renamed = names.length > 0 ? `${text.slice(0, end)}$${text.slice(end)}` : text;
    lines.push(`declare ${renamed.replace(/^export /, "")}`);
    if (names.length === 0 || declared.has(id.text)) continue;
    declared.add(id.text);
    lines.push(`import { ${names[0]} as ${id.text} } from "${entry}";`);
    lines.push(...names.map((name) => pairingOf(node, id.text, name)));
  }
  // What is only passed on from another package is judged there.
  for (const [local, name] of exported) {
    if (!declared.has(local)) lines.push(`import { ${name} as ${name}$ } from "${entry}";`);
  }
  return lines.join("\n");
}

function faultsIn(file, program, results) {
  const errors = program.getSemanticDiagnostics(file);
  // With a name missing, the types that mention it mean nothing.
  if (errors.length > 0) {
    const missing = errors.filter(({ start }) =>
      /^import/.test(file.text.slice(file.text.lastIndexOf("\n", start) + 1)),
    );
    return (missing.length > 0 ? missing : errors).map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, " "),
    );
  }
  const checker = program.getTypeChecker();
  const judge = new Judge(checker, file);
  return file.statements.flatMap((node) => {
    const name = /^pair\$(.+)/.exec(node.name?.text)?.[1];
    if (!name) return [];
    const [old, now, ...constructors] = node.parameters.map(({ type }) =>
      checker.getTypeFromTypeNode(type),
    );
    if (ts.isTypeQueryNode(node.parameters[0].type)) return judge.value(old, now, name);
    if (constructors.length > 0) {
      return [...judge.read(old, now, name), ...judge.read(...constructors, `new ${name}`)];
    }
    const faults = results.includes(name) ? [] : judge.written(old, now, name);
    return GIVEN.test(name) || old.isUnion() ? faults : [...faults, ...judge.read(old, now, name)];
  });
}

/**
 * What a program written against `frozen`, a text of `declare module` blocks, would find removed or
 * narrowed in the packages of `project`. The types named in `results` may gain required members.
 */
export function brokenExports(frozen, project, options, results = []) {
  const modules = ts.createSourceFile("api.d.ts", frozen, ts.ScriptTarget.Latest, true).statements;
  const files = modules.map((module, i) => {
    const path = join(project, `frozen-${i}.mts`);
    writeFileSync(path, bound(module));
    return path;
  });
  const program = ts.createProgram(files, options);
  return files.flatMap((path, i) => {
    const faults = new Set(faultsIn(program.getSourceFile(path), program, results));
    return [...faults].map((fault) => `${modules[i].name.text}: ${fault}`);
  });
}

import ts from "typescript";

const { Call, Construct } = ts.SignatureKind;
const isOptional = (symbol) => (symbol.flags & ts.SymbolFlags.Optional) !== 0;
const partsOf = (type) => (type.isUnion() ? type.types : [type]);
const isRest = (symbol) => symbol.valueDeclaration?.dotDotDotToken !== undefined;

/**
 * Compares a release's type with today's, member by member. TypeScript's assignability decides at the
 * leaves. On whole types it would let an optional member go and a method's parameter narrow, and it
 * would refuse a new name in a union. `reads` says whether a program gets the value or supplies it.
 */
export class Judge {
  #checker;
  #frozen;
  #open = [];

  /** `frozen` is the source file of the release's declarations. */
  constructor(checker, frozen) {
    this.#checker = checker;
    this.#frozen = frozen;
  }

  read(old, now, path) {
    return this.#compare(old, now, true, path);
  }

  written(old, now, path) {
    return this.#compare(old, now, false, path);
  }

  /** A plugin's schemas are typed by how they were built. What they accept is in its call's type. */
  value(old, now, path) {
    if (!old.getProperty("schemas")) return this.read(old, now, path);
    return [
      ...this.#members(old, now, true, path, "schemas"),
      ...this.#calls(old, now, true, path),
    ];
  }

  #compare(old, now, reads, path) {
    const isOpen = this.#open.some(([a, b, c]) => a === old && b === now && c === reads);
    if (old === now || isOpen) return [];
    this.#open.push([old, now, reads]);
    const faults = this.#differences(old, now, reads, path);
    this.#open.pop();
    return faults;
  }

  #differences(old, now, reads, path) {
    const checker = this.#checker;
    if (old.isUnion() || now.isUnion()) return this.#unions(old, now, reads, path);
    const bothLists = [old, now].every(
      (type) => checker.isArrayType(type) || type.symbol?.name === "Promise",
    );
    if (bothLists && old.target === now.target) {
      const [[before], [after]] = [old, now].map((type) => checker.getTypeArguments(type));
      return this.#compare(before, after, reads, `${path}[]`);
    }
    if (this.#isSpeltOut(old) && now.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
      return [...this.#members(old, now, reads, path), ...this.#calls(old, now, reads, path)];
    }
    return this.#leaf(old, now, reads, path);
  }

  #leaf(old, now, reads, path) {
    const checker = this.#checker;
    if (reads ? checker.isTypeAssignableTo(now, old) : checker.isTypeAssignableTo(old, now))
      return [];
    return [`${path} was ${checker.typeToString(old)}, and is ${checker.typeToString(now)}`];
  }

  /** Whether the release's own text lists the type's members. */
  #isSpeltOut(type) {
    if (type.isIntersection()) return type.types.some((each) => this.#isSpeltOut(each));
    if (type.objectFlags & ts.ObjectFlags.InstantiationExpressionType) return true;
    const isFrozen = type.symbol?.declarations?.[0]?.getSourceFile() === this.#frozen;
    const isPlain = type.flags & ts.TypeFlags.Object && !(type.objectFlags & ts.ObjectFlags.Mapped);
    return isFrozen && isPlain && this.#checker.getIndexInfosOfType(type).length === 0;
  }

  #unions(old, now, reads, path) {
    const [before, after] = [old, now].map(partsOf);
    const names = before.map((each) => this.#nameOf(each)).filter(Boolean);
    const isNewName = (type) =>
      names.length > 1 && ![undefined, ...names].includes(this.#nameOf(type));
    const fits = (a, b) => this.#compare(a, b, reads, path).length === 0;
    const holds = reads
      ? after.every((b) => isNewName(b) || before.some((a) => fits(a, b)))
      : before.every((a) => after.some((b) => fits(a, b)));
    if (holds) return [];
    const [was, is] = [old, now].map((type) => this.#checker.getNonNullableType(type));
    const within = was.isUnion() || is.isUnion() ? [] : this.#compare(was, is, reads, path);
    const [from, to] = [old, now].map((type) =>
      this.#checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias),
    );
    return within.length > 0 ? within : [`${path} was ${from}, and is ${to}`];
  }

  /** What tells a member of a union from the others: itself if it is a string, or its `kind`. */
  #nameOf(type) {
    const kind = type.getProperty("kind");
    const name = kind ? this.#checker.getTypeOfSymbol(kind) : type;
    return name.isStringLiteral() ? name.value : undefined;
  }

  #members(old, now, reads, path, ignored) {
    const checker = this.#checker;
    const faults = old.getProperties().flatMap((before) => {
      const at = `${path}.${before.name}`;
      const after = now.getProperties().find(({ name }) => name === before.name);
      if (!after) return [`${at} is gone`];
      if (isOptional(before) !== isOptional(after) && isOptional(after) === reads) {
        return [`${at} has become ${reads ? "optional" : "required"}`];
      }
      if (before.name === ignored) return [];
      return this.#compare(
        checker.getTypeOfSymbol(before),
        checker.getTypeOfSymbol(after),
        reads,
        at,
      );
    });
    const demanded = now
      .getProperties()
      .filter((each) => !isOptional(each) && !old.getProperty(each.name));
    return reads
      ? faults
      : [...faults, ...demanded.map(({ name }) => `${path}.${name} is new and required`)];
  }

  #calls(old, now, reads, path) {
    return [Call, Construct].flatMap((kind) =>
      this.#checker.getSignaturesOfType(old, kind).flatMap((before) => {
        // Two generic signatures share no type parameters.
        const overloads = this.#checker.getSignaturesOfType(now, kind);
        if ([before, ...overloads].some((each) => each.typeParameters)) {
          return this.#leaf(old, now, reads, path);
        }
        const tries = overloads.map((after) => this.#signature(before, after, reads, path));
        return (
          tries.find((faults) => faults.length === 0) ?? tries[0] ?? [`${path} cannot be called`]
        );
      }),
    );
  }

  #signature(old, now, reads, path) {
    const faults = old.parameters.flatMap((before, i) => {
      const at = `${path}(${before.name})`;
      if (i >= now.parameters.length && !now.parameters.some(isRest)) return [`${at} is gone`];
      const [was, is] = [old, now].map((each) => each.getTypeParameterAtPosition(i));
      const found = this.#compare(was, is, !reads, at);
      // As in TypeScript, a program's own method still fits one that has come to take more.
      const isWider =
        !reads && ts.isMethodSignature(now.declaration) && this.written(was, is, at).length === 0;
      return isWider ? [] : found;
    });
    if (reads && now.minArgumentCount > old.minArgumentCount)
      faults.push(`${path} needs more arguments`);
    const result = old.getReturnType();
    if (reads && result.flags & ts.TypeFlags.Void) return faults;
    return [...faults, ...this.#compare(result, now.getReturnType(), reads, `${path}()`)];
  }
}

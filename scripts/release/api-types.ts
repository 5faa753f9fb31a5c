// A package's public types as a list of promises, one to a line. An addition to the API only adds lines.
import path from 'node:path';
import ts from 'typescript';
import { entriesOf, manifest, PUBLIC, ROOT } from './shell.js';

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** The built declarations of every public entry point. */
export class Declarations {
  constructor() {
    this.entries = PUBLIC.flatMap((layer) =>
      entriesOf(layer).map((entry) => {
        const { types } = manifest(ROOT, 'packages', layer).exports[entry].import;
        return { layer, entry, file: path.join(ROOT, 'packages', layer, types) };
      }),
    );
    const options = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2023, strict: true, types: [] };
    this.program = ts.createProgram(
      this.entries.map(({ file }) => file),
      options,
    );
    this.checker = this.program.getTypeChecker();
    /** Each exported symbol → the lowest entry point that exports it, where it is spelled out. */
    this.homes = new Map();
    for (const entry of this.entries)
      for (const [, symbol] of this.exportsOf(entry))
        if (!this.homes.has(symbol)) this.homes.set(symbol, entry);
  }

  linesOf(layer) {
    return this.entries
      .filter((entry) => entry.layer === layer)
      .flatMap((entry) =>
        this.exportsOf(entry).flatMap(([name, symbol]) => {
          const at = entry.entry === '.' ? name : `${entry.entry.slice(2)}/${name}`;
          return [at, ...(this.homes.get(symbol) === entry ? this.ofExport(at, symbol) : [])];
        }),
      );
  }

  exportsOf({ file }) {
    const { checker, program } = this;
    return checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => [
        symbol.name,
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      ]);
  }

  ofExport(at, symbol) {
    const { checker } = this;
    const types = [
      symbol.flags & ts.SymbolFlags.Type && checker.getDeclaredTypeOfSymbol(symbol),
      symbol.flags & ts.SymbolFlags.Value && checker.getTypeOfSymbol(symbol),
    ].filter(Boolean);
    return types.flatMap((type) => this.spelledOut(at, type, [type]));
  }

  /** An exported type goes by its name, and so does one that holds itself. Any other is spelled out in place. */
  ofType(at, type, outer) {
    const isExported = [type.aliasSymbol, type.symbol].some(
      (symbol) => this.homes.has(symbol) && symbol.flags & ts.SymbolFlags.Type,
    );
    return isExported || outer.includes(type)
      ? [this.line(at, type)]
      : this.spelledOut(at, type, [...outer, type]);
  }

  spelledOut(at, type, outer) {
    const { checker } = this;
    if (type.isUnion()) {
      // The members as they were written, so that an exported union within it keeps its name.
      const members = type.origin?.isUnion() ? type.origin.types : type.types;
      return members.flatMap((member) => this.ofType(at, member, outer));
    }
    const isList = checker.isArrayType(type) || checker.isTupleType(type);
    if (isList || type.symbol?.name === 'Promise') {
      const suffixOf = (i) => (checker.isTupleType(type) ? `[${i}]` : isList ? '[]' : '.then');
      return checker.getTypeArguments(type).flatMap((item, i) => this.ofType(at + suffixOf(i), item, outer));
    }
    const isStructure = type.isIntersection() || type.flags & ts.TypeFlags.Object;
    const isBuiltIn = type.symbol && !type.symbol.name.startsWith('__') && this.isFromLibrary(type.symbol);
    if (!isStructure || isBuiltIn) return [this.line(at, type)];
    return [
      ...type.getCallSignatures().flatMap((signature) => this.ofSignature(at, signature, outer)),
      ...type
        .getConstructSignatures()
        .filter(({ declaration }) => declaration && isPublic(declaration))
        .flatMap((signature) => this.ofSignature(`${at}.new`, signature, outer)),
      ...checker.getIndexInfosOfType(type).flatMap((index) => this.ofType(`${at}[key]`, index.type, outer)),
      ...type.getProperties().flatMap((property) => this.ofProperty(at, property, outer)),
    ];
  }

  ofProperty(at, property, outer) {
    const isInherited = property.declarations?.length && this.isFromLibrary(property);
    if (property.name === 'prototype' || isInherited || !(property.declarations ?? []).every(isPublic))
      return [];
    const name = property.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
    const optional = property.flags & ts.SymbolFlags.Optional ? '?' : '';
    return this.ofValue(`${at}.${name}${optional}`, property, outer);
  }

  ofSignature(at, signature, outer) {
    const parameters = signature.parameters.flatMap((parameter, i) => {
      const optional = this.checker.isOptionalParameter(parameter.valueDeclaration) ? '?' : '';
      return this.ofValue(`${at}(${i + 1}${optional})`, parameter, outer);
    });
    return [...parameters, ...this.ofType(`${at}()`, signature.getReturnType(), outer)];
  }

  /** A question mark already says that a value may be undefined. */
  ofValue(at, symbol, outer) {
    const lines = this.ofType(at, this.checker.getTypeOfSymbol(symbol), outer);
    return /\?\)?$/.test(at) ? lines.filter((line) => line !== `${at}: undefined`) : lines;
  }

  isFromLibrary(symbol) {
    return symbol.declarations?.every((node) =>
      this.program.isSourceFileDefaultLibrary(node.getSourceFile()),
    );
  }

  line(at, type) {
    return `${at}: ${this.checker.typeToString(type, undefined, FORMAT)}`;
  }
}

function isPublic(declaration) {
  return !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

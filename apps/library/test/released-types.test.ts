import { readFileSync } from 'node:fs';
import { ensureBuilt, inRoot } from '@castellan/testing';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';

const fixture = (name) => readFileSync(new URL(`released/${name}`, import.meta.url), 'utf8');
const snapshot = fixture('1dc0e04.d.ts.txt');
let current;

beforeAll(async () => {
  await ensureBuilt('library', 'types');
  current = readFileSync(inRoot('dist/library/index.d.ts'), 'utf8');
});

/** The compiler's complaints about a program, given the declarations of the modules that it imports. */
function complaints(source, modules) {
  const files = { '/program.ts': source };
  for (const [name, text] of Object.entries(modules)) files[`/${name}.d.ts`] = text;
  const options = { strict: true, types: [], lib: ['lib.es2022.d.ts'] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => files[file] ?? readFile(file);
  host.resolveModuleNames = (names) => names.map((name) => ({ resolvedFileName: `/${name}.d.ts` }));
  return ts
    .getPreEmitDiagnostics(ts.createProgram(['/program.ts'], options, host))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

/** A program that puts each of today's values where the released one was expected, and each released type where today's is. */
function substitutions() {
  const values = [...snapshot.matchAll(/^export declare (?:function|const|class) (\w+)/gm)];
  const types = [...snapshot.matchAll(/^export (?:interface|type) (\w+)[ {]/gm)];
  expect(values.length).toBeGreaterThan(50);
  return [
    `import * as now from 'now';`,
    `import type * as then from 'then';`,
    ...values.map(([, name], i) => `export const value${i}: typeof then.${name} = now.${name};`),
    ...types.map(
      ([, name], i) => `export const keys${i} = (key: keyof then.${name}): keyof now.${name} => key;`,
    ),
  ].join('\n');
}

/**
 * Lists of words that have grown, because Castellan now takes what the release refused or ignored. Everything else
 * must fit as it was released.
 */
const GROWN = [
  [/(?<=readonly parameter: )"S11" \| "S21"/, 'import("now").MaskLimit["parameter"]'],
  [/(?<=type WarningKind = )[^;]+/, 'import("now").Warning["kind"]'],
  [/(?<=readonly format: )"Touchstone 1"[^;]+/, 'import("now").Measurement["format"]'],
  [/(?<=interface Fitted(?:Feed|Adapter) \{[^}]*readonly port\??: )1 \| 2/g, 'number'],
];
const released = GROWN.reduce((text, [was, is]) => text.replace(was, is), snapshot);

test('a program written against the release compiles as it did', () => {
  for (const castellan of [snapshot, current])
    expect(complaints(fixture('program.ts.txt'), { castellan })).toEqual([]);
});

test('every released function takes what it took, and gives what it gave', () => {
  expect(complaints(substitutions(), { now: current, then: released })).toEqual([]);
});

test('a key that became required would be noticed', () => {
  const broken = current.replace('readonly cornerRadius?:', 'readonly cornerRadius:');
  expect(complaints(substitutions(), { now: broken, then: released })).not.toEqual([]);
});

// Prints the licence of every crate that is compiled into the binary or its app.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** @typedef {{name: string, version: string, license: string | null, authors: string[], source: string | null, manifest_path: string}} Crate */

/** @param {string} command */
const cargo = (command) => execFileSync('cargo', [...command.split(' '), '--locked'], { encoding: 'utf8', maxBuffer: 1 << 28 });

/** @param {string} selection */
const linkedInto = (selection) =>
  cargo(`tree --edges normal,no-proc-macro --prefix none ${selection}`)
    .split('\n')
    .map((line) => line.split(' ', 2).join(' '));

/** @param {Crate} crate */
function licenceTexts(crate) {
  const folder = path.dirname(crate.manifest_path);
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => /^(licen[cs]e|copying|copyright|notice|unlicense)/i.test(name));
  return files
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile())
    .map((file) => fs.readFileSync(file, 'utf8').trim());
}

const linked = new Set([
  ...linkedInto('--package shelfcite'),
  ...linkedInto('--target wasm32-unknown-unknown --package shelfcite-app --package shelfcite-worker'),
]);
/** @type {Crate[]} */
const packages = JSON.parse(cargo('metadata --format-version 1')).packages;
const crates = packages.filter((crate) => crate.source && linked.has(`${crate.name} v${crate.version}`));

console.log('\nCrates bundled in Shelfcite\n');
/** @type {Map<string, string[]>} */
const usersByText = new Map();
for (const crate of crates) {
  const authors = crate.authors.map((author) => author.replace(/\s*<.*/, '')).join(', ');
  console.log(`  ${crate.name} ${crate.version}: ${crate.license ?? 'see its text below'}${authors && `, by ${authors}`}`);
  for (const text of licenceTexts(crate)) usersByText.set(text, [...(usersByText.get(text) ?? []), crate.name]);
}
for (const [text, users] of usersByText) console.log(`\n${'='.repeat(79)}\nFor ${users.join(', ')}:\n\n${text}`);

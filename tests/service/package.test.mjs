import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { binary, newFile, newFolder, root, serve } from '../support/binary.mjs';
import { STOCK } from './stock.mjs';

test('unpacked away from the checkout, the archive imports a file, serves the app and cites a book', async (t) => {
  const [home, packages] = [newFolder(), path.resolve(binary, '../../package')];
  const archive = fs.readdirSync(packages).find((name) => name.endsWith('.tar.gz'));
  execFileSync('tar', ['-xzf', path.join(packages, archive), '--strip-components=1'], { cwd: home });
  const shelfcite = (...args) =>
    execFileSync('./shelfcite', [...args, '--config', 'settings.toml', '--data', 'data', '--offline'], { cwd: home, encoding: 'utf8' });

  shelfcite('import', newFile('stock.csv', STOCK));
  assert.equal(shelfcite('cite', '1511075964'), 'Eliot, G. (2003) Middlemarch. Penguin.\n');
  const service = await serve(t, { data: `${home}/data`, wrapper: ['bash', '-c', `cd ${home} && exec ./shelfcite "\${@:2}"`, '-'] });
  assert.match(await (await service.request('')).text(), /\.wasm/);

  const read = (name) => fs.readFileSync(path.join(home, name), 'utf8');
  assert.match(read('licences/THIRD-PARTY.txt'), /Citation Style Language[^]*leptos[^]*rxing/);
  assert.match(read('completions/shelfcite.bash'), /--barcode-field/);
  assert.equal(read('shelfcite.service'), fs.readFileSync(`${root}/packaging/shelfcite.service`, 'utf8'));
});

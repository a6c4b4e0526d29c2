// Runs the built `shelfcite`, always offline or with sources on loopback.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '../..');
export const binary =
  process.env.SHELFCITE_BIN ?? path.resolve(root, process.env.CARGO_TARGET_DIR ?? 'target', 'release/shelfcite');

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'shelfcite-test-'));
const children = new Set();
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  fs.rmSync(scratch, { recursive: true, force: true });
});

export const newFolder = () => fs.mkdtempSync(path.join(scratch, 'folder-'));

export function newFile(name, content, folder = newFolder()) {
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

function start(args, env, wrapper = []) {
  const outside = Object.entries(process.env).filter(([name]) => !name.startsWith('SHELFCITE_'));
  const [command, ...rest] = [...wrapper, binary, ...args];
  const child = spawn(command, rest, { env: { ...Object.fromEntries(outside), XDG_DATA_HOME: scratch, TMPDIR: scratch, ...env } });
  children.add(child);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

/** Settings that name sources point them at mocks. Any others would use the public ones. */
function settingsArguments(settings = '') {
  const config = settings ? ['--config', newFile('settings.toml', settings)] : [];
  return settings.includes('[[source]]') ? config : [...config, '--offline'];
}

/** Runs a command to its end: `{status, stdout, stderr}`. */
export function run(args, { settings, input = '', env } = {}) {
  const { child, ended } = start([...args, ...settingsArguments(settings)], env);
  child.stdin.on('error', () => {}).end(input);
  return ended;
}

/** A data folder that holds these spreadsheet rows. */
export async function library(csv) {
  const data = newFolder();
  const { status, stderr } = await run(['import', newFile('stock.csv', csv), '--data', data]);
  assert.equal(status, 0, stderr);
  return data;
}

/** Starts the service on a free port, until the test `t` ends or `stop` is called. */
export async function serve(t, { args = [], data = newFolder(), settings, env, wrapper } = {}) {
  const listen = args.includes('--listen') ? [] : ['--listen', '127.0.0.1:0'];
  const app = process.env.SHELFCITE_APP && !args.includes('--app') ? ['--app', process.env.SHELFCITE_APP] : [];
  const { child, output, ended } = start(['serve', ...listen, '--data', data, ...app, ...args, ...settingsArguments(settings)], env, wrapper);
  const stop = (signal = 'SIGTERM') => (child.kill(signal), ended);
  t?.after(() => stop('SIGKILL'));

  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => output.stdout.includes('\n') && resolve(output.stdout.match(/https?:\S+/)[0]));
    ended.then(({ stderr }) => reject(new Error(`the service stopped: ${stderr}`)));
  });
  const request = (route, options) => fetch(new URL(route, url), { redirect: 'manual', ...options });
  return {
    url,
    data,
    pid: child.pid,
    output,
    stop,
    request,
    post: (route, body) => request(route, { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) }),
    lookUp: (q, more) => request(`api/v1/lookup?${new URLSearchParams({ q, ...more })}`),
  };
}

/** A loopback HTTP server that lasts as long as the test. Gives its address. */
export async function mock(t, handler) {
  const server = http.createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Waits for something that is bound to happen, however loaded the machine is. */
export async function eventually(condition) {
  for (const deadline = Date.now() + 60_000; !(await condition()); ) {
    assert.ok(Date.now() < deadline, `never happened: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

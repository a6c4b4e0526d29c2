// A small library for the app's tests, and a proxy to stand between it and the browser.

import fs from 'node:fs';
import http from 'node:http';
import { library, mock, root, serve } from './binary.mjs';

const book = (barcode, isbn, title, author, year, publisher) => ({ barcode, isbn, title, author, year, publisher });

export const PRIDE = book('1511075964', '9780141439518', 'Pride and prejudice', 'Austen, Jane', 2003, 'Penguin');
export const EMMA = book('1507419160', '9780141439587', 'Emma', 'Austen, Jane', 2003, 'Penguin');
export const ORWELL = book('1511944144', '9780141036144', 'Nineteen eighty-four', 'Orwell, George', 2008, 'Penguin');
export const SAID = book('151487912X', '9780141187426', 'Orientalism', 'Said, Edward W.', 2003, 'Penguin');
/** 1511075937 is the label of the first, and the ISBN-10 of the second. */
export const TWINS = [
  book('1511075937', '', 'The book with the label', 'Ash, Ann', 1990, 'Elm Press'),
  book('1521379111', '9781511075930', 'The book with the ISBN', 'Birch, Bo', 2015, 'Oak Press'),
];
export const AWKWARD = book('1522758223', '', '<script>alert(1)</script> & 100% {of} \\it', 'Cedar, Cy', 2001, 'Yew Press');

export const UNKNOWN_LABEL = '1524137336';
/** No book of the shelf has it, and the only other source is down. */
export const UNASKABLE_ISBN = '9783836278348';
export const CARD = '21437000069574';

const BOOKS = [PRIDE, EMMA, ORWELL, SAID, ...TWINS, AWKWARD];
const CSV = [Object.keys(PRIDE), ...BOOKS.map(Object.values)].map((row) => row.map((cell) => `"${cell}"`).join(',')).join('\n');

/** Serves these books until `t` ends. `t` is a test, or anything else with `after`. */
export async function serveShelf(t, { settings = '', ...options } = {}) {
  const broken = await mock(t, (_, response) => response.writeHead(500).end());
  const source = `[[source]]\ntype = "openlibrary"\nurl = "${broken}"`;
  return serve(t, { data: await library(CSV), settings: `${settings}\n${source}`, ...options });
}

/** Prepares a browser context to hold a list of this many books, "History 1" onwards, in no order. */
export function storedList(count) {
  const list = JSON.parse(fs.readFileSync(`${root}/tests/fixtures/list-v1.json`, 'utf8'));
  const [model] = list.references;
  const references = Array.from({ length: count }, (_, at) => {
    const title = `History ${at + 1}: rivers, and the people who live by them`;
    const author = [{ family: `${String.fromCharCode(65 + ((at * 7) % 26))}ardy`, given: 'Zoë' }];
    const item = { ...model.item, ISBN: undefined, title, author, issued: { 'date-parts': [[1800 + at]] } };
    return { ...model, id: `r${at}`, place: at, item, identity: { ...model.identity, found_by: [], numbers: [], title } };
  });
  const json = JSON.stringify({ ...list, references, waiting: [] });
  return (context) => context.addInitScript((json) => void (location.host && (localStorage['shelfcite.list'] ??= json)), json);
}

/** Passes requests under `prefix` to `target`. Setting `isDown` cuts it off, as a basement does. */
export async function proxy(t, target, prefix = '/') {
  const link = { target, isDown: false, passed: [], refused: [] };
  const origin = await mock(t, (request, response) => {
    if (link.isDown || !request.url.startsWith(prefix)) {
      link.refused.push(request.url);
      return request.socket.destroy();
    }
    link.passed.push(request.url);
    const onward = http.request(link.target + request.url.slice(prefix.length), { method: request.method, headers: request.headers });
    onward.on('response', (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers)));
    onward.on('error', () => response.writeHead(502).end('Bad gateway'));
    request.pipe(onward);
  });
  return Object.assign(link, { url: origin + prefix });
}

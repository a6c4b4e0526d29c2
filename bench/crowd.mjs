#!/usr/bin/env node
// A class scans together, with nothing cached, against a mock of Open Library at its real limit.

import { setTimeout as sleep } from 'node:timers/promises';
import { mock, serve } from '../tests/support/binary.mjs';

const STUDENTS = 300;
/** A usual time for a public catalogue to answer. */
const SOURCE_MS = 300;

function isbn(number) {
  const digits = `9780${String(number).padStart(8, '0')}`;
  const sum = [...digits].reduce((total, digit, at) => total + Number(digit) * (at % 2 ? 3 : 1), 0);
  return digits + ((10 - (sum % 10)) % 10);
}

function books(request) {
  const keys = new URL(request.url, 'http://mock').searchParams.get('bibkeys').split(',');
  const book = (key) => ({
    title: `Book ${key.slice(5)}`,
    authors: [{ name: 'Ada Marsh' }],
    publishers: [{ name: 'Tern Press' }],
    publish_date: '2001',
    identifiers: { isbn_13: [key.slice(5)] },
  });
  return JSON.stringify(Object.fromEntries(keys.map((key) => [key, book(key)])));
}

/** The students arrive evenly over `seconds`. */
async function scene(name, { titles, seconds, deadSourceFirst = false }) {
  const endings = [];
  const owner = { after: (ending) => endings.push(ending) };
  let requests = 0;
  const live = await mock(owner, (request, response) => {
    requests += 1;
    setTimeout(() => response.end(books(request)), SOURCE_MS);
  });
  const dead = deadSourceFirst ? `[[source]]\ntype = "sru"\nurl = "${await mock(owner, () => {})}"\n` : '';
  const settings = `[library]\ncontact = "desk@library.test"\n${dead}[[source]]\ntype = "openlibrary"\nurl = "${live}"\n`;
  const service = await serve(owner, { settings });

  const results = await Promise.all(
    Array.from({ length: STUDENTS }, async (_, student) => {
      await sleep((student * seconds * 1000) / STUDENTS);
      const [wanted, started] = [isbn(student % titles), performance.now()];
      const reply = await (await service.lookUp(wanted)).json();
      return { right: reply.matches?.[0].csl.title === `Book ${wanted}`, ms: performance.now() - started };
    }),
  );
  for (const ending of endings) await ending();

  const times = results.map(({ ms }) => Math.round(ms)).sort((a, b) => a - b);
  return [
    name,
    {
      [`right book (target ${STUDENTS})`]: results.filter(({ right }) => right).length,
      'median ms': times[STUDENTS / 2],
      'slowest ms (target 5000)': times.at(-1),
      'requests to the source': requests,
    },
  ];
}

console.table(
  Object.fromEntries([
    await scene('one book, all at once', { titles: 1, seconds: 0 }),
    await scene('300 books, all at once', { titles: STUDENTS, seconds: 0 }),
    await scene('300 books in 15 s', { titles: STUDENTS, seconds: 15 }),
    await scene('the same, after a source that hangs', { titles: STUDENTS, seconds: 15, deadSourceFirst: true }),
  ]),
);

// Items of many types and shapes, written for these tests and varied by dropping each field in turn.

/** @typedef {import('./oracle.mjs').Item} Item */

/** @param {...string} names each "Family, Given" */
const people = (...names) => names.map((name) => ({ family: name.split(', ')[0], given: name.split(', ')[1] }));
/** @param {...number} parts */
const date = (...parts) => ({ 'date-parts': [parts] });
const imprint = { publisher: 'Severn Press', 'publisher-place': 'Bristol', issued: date(2019) };
const crowd = people(...Array.from({ length: 23 }, (_, n) => `Writer${'abcdefghijklmnopqrstuvw'[n]}, Ann`));

/** @type {Item[]} */
const COMPLETE = [
  { type: 'book', title: 'Tides of the estuary: a history', author: people('Okafor, Ngozi A.', 'Lee, Jun-ho'), editor: people('Marsh, T.R.'), translator: people('Roux, Jean-Paul'), edition: '2', volume: '3', 'number-of-volumes': '4', 'collection-title': 'Studies in water', 'collection-number': '12', ISBN: '9780000000002', locator: '101-108', ...imprint },
  { type: 'book', title: 'What is a river?', 'title-short': 'River', author: people('Ng, Mei', 'Shah, Ravi', 'Bell, Ida'), editor: people('Roux, Anne', 'Diaz, Leo'), translator: people('Roux, Anne', 'Diaz, Leo'), edition: 'Rev. ed.', 'original-date': date(1901), DOI: '10.1000/river_1', locator: '7', ...imprint },
  { type: 'book', title: 'Die Brücke über den Fluss', language: 'de', author: [{ literal: 'Great Britain. Department for Rivers' }], edition: 21, volume: 'pt. 2', URL: 'https://example.org/a?b=1&c=2', accessed: date(2024, 3, 1), locator: 'xi-xiv', ...imprint, issued: { 'date-parts': [[1995], [1998]] } },
  { type: 'book', title: 'The "new" poor and the king\'s peace in the U.S.A.', author: [{ family: 'Gogh', given: 'Vincent', 'non-dropping-particle': 'van' }, { family: 'Beethoven', given: 'Ludwig', 'dropping-particle': 'van' }, { family: 'King', given: 'Martin Luther', suffix: 'Jr.' }, { family: 'Plato' }], locator: '3, 5', ...imprint, issued: { ...date(1850), circa: true } },
  { type: 'book', title: 'Out of the deep: how-to notes on <i>Salmo salar</i> and CO<sub>2</sub> to live by', author: people('de la Mare, Walter', "d'Alembert, Jean le Rond", 'al-Farabi, Abu Nasr', 'Humboldt, Alexander von'), ...imprint, issued: { literal: 'Michaelmas 1920' } },
  { type: 'book', title: '河流的历史', language: 'zh', author: people('王, 小明', 'Li, Wei'), ...imprint, issued: { raw: '2004-05-06' } },
  { type: 'book', title: 'تاريخ النهر', language: 'ar', author: people('محفوظ, نجيب', 'Чехов, Антон Павлович'), ...imprint },
  { type: 'chapter', title: 'Mud, sand and salt', 'container-title': 'A companion to coasts', author: people('Évrard, Émile'), editor: people('Hart, Sam', 'Wu, Lin'), translator: people('Roux, Anne'), page: '321-328', edition: '3', volume: '2', DOI: '10.1000/c.1', locator: '322', ...imprint },
  { type: 'chapter', title: 'Why "wetlands"?', 'container-title': 'Collected essays', author: people('Hart, Sam'), 'container-author': people('Wu, Lin'), page: '5', 'chapter-number': '4', ...imprint },
  { type: 'article-journal', title: 'Silt in motion: an outline', 'container-title': 'Journal of silt', 'container-title-short': 'J. Silt', author: crowd, volume: '12', issue: '3-4', page: '1496-1504', DOI: '10.1000/j.2', ISSN: '0000-0000', issued: date(2020, 9, 14) },
  { type: 'article-journal', title: 'On eels', 'container-title': 'Fish', author: crowd.slice(0, 7), volume: '8', number: 'e1234', page: 'S12-S19', URL: 'https://example.org/eels', issued: date(2021, 5) },
  { type: 'article-magazine', title: 'High water!', 'container-title': 'The tide', author: people('Bell, Ida'), page: '10-12', issued: { 'date-parts': [[2018, 5], [2018, 6]] } },
  { type: 'article-newspaper', title: 'Bridge opens', 'container-title': 'Western post', author: people('Bell, Ida'), section: 'News', page: 'A4', issued: date(1966, 9, 8) },
  { type: 'paper-conference', title: 'Counting waves', 'container-title': 'Proceedings of the wave meeting', 'event-title': 'Wave meeting', 'event-place': 'Cardiff', author: people('Shah, Ravi'), editor: people('Wu, Lin'), page: '100-104', ...imprint },
  { type: 'thesis', title: 'Salt marsh birds', genre: 'PhD thesis', author: people('Diaz, Leo'), 'number-of-pages': '310', ...imprint },
  { type: 'report', title: 'Flood risk', genre: 'Technical report', number: 'TR-17', author: [{ literal: 'River Agency' }, ...people('Ng, Mei')], ...imprint },
  { type: 'musical_score', title: 'Sonata no. 2 in B minor, op. 5', composer: people('Holt, Clara'), editor: people('Wu, Lin'), ...imprint },
  { type: 'map', title: 'The lower Severn', author: [{ literal: 'Survey Office' }], scale: '1:25,000', edition: '4', ...imprint },
  { type: 'motion_picture', title: 'The bore', director: people('Reed, Max'), medium: 'DVD', dimensions: '94 min', ...imprint },
  { type: 'song', title: 'River songs', author: people('Holt, Clara'), performer: people('Ng, Mei'), medium: 'CD', ...imprint },
  { type: 'periodical', title: 'Estuary review', editor: people('Wu, Lin'), ISSN: '0000-0000', ...imprint },
  { type: 'webpage', title: 'Tide tables', 'container-title': 'Port news', author: [{ literal: 'The Port Trust' }], URL: 'https://example.org/tides', accessed: date(2024, 12, 25), issued: date(2023, 1, 2) },
  { type: 'entry-encyclopedia', title: 'Estuary', 'container-title': 'Encyclopedia of water', author: people('Ng, Mei'), volume: '5', page: '20-22', ...imprint },
  { type: 'manuscript', title: 'Harbour diary', author: people('Reed, Max'), archive: 'City Archives', archive_location: 'MS 12', issued: date(1487) },
  { type: 'dataset', title: 'Tide heights', author: people('Reed, Max'), version: '2.1', DOI: '10.1000/d.3', ...imprint },
  { type: 'software', title: 'Tidecalc', author: people('Reed, Max'), version: '3', ...imprint },
  { type: 'graphic', title: 'View of the gorge', author: people('Holt, Clara'), medium: 'Lithograph', ...imprint },
  { type: 'document', title: 'Notes for pilots', author: people('Holt, Clara'), ...imprint },
];

/** Each complete item, and the same item without each one of its fields. */
export const SAMPLES = COMPLETE.flatMap((item) =>
  Object.keys(item).map((dropped) =>
    Object.fromEntries(Object.entries(item).filter(([key]) => key === 'type' || key !== dropped)),
  ),
);

/** Books whose citations would be alike: by surname, by year, or behind an "et al.". */
export const LOOKALIKES = /** @type {[string, number, ...string[]][]} */ ([
  ['Zinc', 2019, 'Smith, John'],
  ['Amber', 2019, 'Smith, John'],
  ['Coal', 2018, 'Smith, John'],
  ['Iron', 2019, 'Jones, Ann'],
  ['Lead', 2019, 'Jones, Bea'],
  ['Tin', 2017, 'Patel, Raj'],
  ['Gold', 2017, 'Patel, Rita'],
  ['Clay', 2015, 'Ali, Sam', 'Bo, Li', 'Cox, Di', 'Day, Ed', 'Eve, Fay'],
  ['Sand', 2015, 'Ali, Sam', 'Bo, Li', 'Fox, Gus', 'Day, Ed', 'Eve, Fay'],
  ['Chalk', 2014, 'Orr, Al', 'Poe, Bo', 'Qi, Cy', 'Roe, Di'],
  ['Basalt', 2014, 'Orr, Al', 'Poe, Bo', 'Qi, Cy', 'Roe, Di'],
  ['Slate', 0, 'Young, Una'],
  ['Flint', 0, 'Young, Una'],
  ['Marl', 2001, 'Young, Una'],
  ['Peat', 2010, 'Émond, Luc'],
  ['Loam', 2010, 'de la Mare, Walter'],
  ['Shale', 2012, 'Smith, John', 'Bo, Li'],
  ['Quartz', 2011],
]).map(([title, year, ...authors]) => ({
  type: 'book',
  title,
  publisher: imprint.publisher,
  ...(authors.length > 0 && { author: people(...authors) }),
  ...(year > 0 && { issued: date(year) }),
}));

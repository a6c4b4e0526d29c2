// citeproc-js, set up with the very style and locale files that Shelfcite uses.
import { createRequire } from 'node:module';

const CSL = createRequire(import.meta.url)('citeproc');
CSL.debug = () => {};

/** @typedef {import('./oracle.mjs').Item} Item */
/** @typedef {{ styles: Record<string, string>, locales: Record<string, string> }} Files */
/** @typedef {{ index: number, reference: string, inText: string }} Line */

/** The featured styles: Shelfcite's id, and the file's name in the CSL repository. */
export const FEATURED = {
  'harvard-cite-them-right': 'harvard-cite-them-right',
  apa: 'apa',
  'chicago-author-date': 'chicago-author-date',
  'chicago-notes': 'chicago-notes-bibliography',
  mla: 'modern-language-association',
  mhra: 'mhra-notes',
  vancouver: 'nlm-citation-sequence',
  ieee: 'ieee',
};

/**
 * Undoes what hayagriva's XML writer changes: a default that citeproc-js takes for an order, the
 * names of two terms, and a locale's root element.
 * @param {string} xml
 */
function repair(xml) {
  return xml
    .replaceAll(' quotes="false"', '')
    .replaceAll('term="et al"', 'term="et-al"')
    .replace(/<term name="editor-translator".*?<\/term>/g, (term) => term + term.replace('-translator', 'translator'))
    .replace(/^<style( version="1.0" xml:lang.*)<\/style>$/s, '<locale$1</locale>');
}

export class Citeproc {
  /** @type {Item[]} */
  #items = [];
  #engine;
  /** Ids are never reused, because the engine remembers items by id. */
  #firstId = 0;

  /**
   * @param {Files} files
   * @param {string} name the style's name in the CSL repository
   * @param {string} locale
   */
  constructor(files, name, locale) {
    const system = {
      retrieveLocale: (/** @type {string} */ code) => repair(files.locales[code]),
      retrieveItem: (/** @type {string} */ id) => ({ ...this.#items[Number(id) - this.#firstId], id }),
    };
    this.#engine = new CSL.Engine(system, repair(files.styles[`http://www.zotero.org/styles/${name}`]), locale, true);
  }

  /**
   * The references in the style's order, each with its first citation. A reference that the
   * style leaves out of the list is empty.
   * @param {Item[]} items
   * @param {'text' | 'html'} format
   * @returns {Line[]}
   */
  format(items, format = 'text') {
    this.#firstId += this.#items.length + 1;
    this.#items = items;
    this.#engine.setOutputFormat(format);
    this.#engine.updateItems([]);
    this.#engine.updateItems(items.map((_, index) => String(this.#firstId + index)));
    const [about, references] = this.#engine.makeBibliography() || [{ entry_ids: [], bibliography_errors: [] }, []];
    const unprinted = new Set(about.bibliography_errors.map((/** @type {any} */ error) => error.itemID));
    return about.entry_ids.map((/** @type {string[]} */ [id]) => {
      const index = Number(id) - this.#firstId;
      const { locator, label } = items[index];
      const reference = unprinted.has(id) && references.length < items.length ? '' : (references.shift() ?? '');
      return {
        index,
        reference: reference.trim().replace(/\s*\n\s*/g, ' '),
        inText: this.#engine.makeCitationCluster([{ id, locator, label }]),
      };
    });
  }
}

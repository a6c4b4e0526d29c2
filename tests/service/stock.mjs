// A small library for the service's tests.

export const PASSWORD = 'correct: horse é';
export const STAFF = { headers: { authorization: `Basic ${Buffer.from(`anyone:${PASSWORD}`).toString('base64')}` } };
export const WITH_STAFF = { SHELFCITE_STAFF_PASSWORD: PASSWORD };

export const CARD = '21437000069574';
/** Valid both as a Bristol barcode and as an ISBN-10. */
export const TWO_KINDS = '1511075937';
export const NASTY_TITLE = '@SUM(1) <script>alert(1)</script> & "Café"';

export const STOCK = `Barcode,ISBN,Title,Author,Publisher,Year,Class number
1511075964,9780141439549,Middlemarch,"Eliot, George",Penguin,2003,823.8
1511944144,9780141439587,Emma,"Austen, Jane",Penguin,2003,823.7
151487912X,,"${NASTY_TITLE.replaceAll('"', '""')}","Woolf, Virginia",Hogarth,1925,
${TWO_KINDS},,The book with the label,"Gaskell, Elizabeth",Penguin,1996,
`;

export const aleph = (url) => `[[source]]\ntype = "aleph"\nurl = "${url}/X"\nbase = "BIB01"\n`;

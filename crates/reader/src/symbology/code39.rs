//! Code 39: five bars a character, between two asterisks.

use super::table::{spell, start_data_stop, unspell};
use super::{Alphabet, Symbology, Table};

const LETTERS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
const DATA: &str = "
    nnnwwnwnn wnnwnnnnw nnwwnnnnw wnwwnnnnn nnnwwnnnw wnnwwnnnn nnwwwnnnn nnnwnnwnw
    wnnwnnwnn nnwwnnwnn wnnnnwnnw nnwnnwnnw wnwnnwnnn nnnnwwnnw wnnnwwnnn nnwnwwnnn
    nnnnnwwnw wnnnnwwnn nnwnnwwnn nnnnwwwnn wnnnnnnww nnwnnnnww wnwnnnnwn nnnnwnnww
    wnnnwnnwn nnwnwnnwn nnnnnnwww wnnnnnwwn nnwnnnwwn nnnnwnwwn wwnnnnnnw nwwnnnnnw
    wwwnnnnnn nwnnwnnnw wwnnwnnnn nwwnwnnnn nwnnnnwnw wwnnnnwnn nwwnnnwnn nwnwnwnnn
    nwnwnnnwn nwnnnwnwn nnnwnwnwn";
const ASTERISK: &str = "nwnnwnwnn";

pub(super) fn table() -> Table {
    let data = Alphabet::parse(DATA);
    let ends = Alphabet::parse(ASTERISK).with_decoys(&data);
    Table {
        symbology: Symbology::Code39,
        alphabets: vec![ends.with_gaps(), data.with_gaps(), ends],
        layout: start_data_stop,
        slots: 6..=20,
        two_widths: true,
        decode: |choices, _| unspell(choices, LETTERS),
        encode: |text| spell(0, text, 0, LETTERS),
        holds: "digits, capital letters, spaces and - . $ / + %",
    }
}

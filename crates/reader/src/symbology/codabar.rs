//! Codabar: four bars a character, between two of the letters A to D.

use super::table::{spell, start_data_stop, unspell};
use super::{Alphabet, Symbology, Table};

const LETTERS: &[u8] = b"0123456789-$:/.+";
const DATA: &str = "nnnnnww nnnnwwn nnnwnnw wwnnnnn nnwnnwn wnnnnwn nwnnnnw nwnnwnn nwwnnnn wnnwnnn
    nnnwwnn nnwwnnn wnnnwnw wnwnnnw wnwnwnn nnwnwnw";
const ENDS: &str = "nnwwnwn nwnwnnw nnnwnww nnnwwwn";

pub(super) fn table() -> Table {
    let data = Alphabet::parse(DATA);
    let ends = Alphabet::parse(ENDS).with_decoys(&data);
    Table {
        symbology: Symbology::Codabar,
        alphabets: vec![ends.with_gaps(), data.with_gaps(), ends],
        layout: start_data_stop,
        slots: 7..=22,
        two_widths: true,
        decode: |choices, _| unspell(choices, LETTERS),
        encode: |text| spell(0, text, 1, LETTERS),
        holds: "digits and - $ : / . +",
    }
}

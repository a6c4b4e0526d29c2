//! What barcode scanners add to a number, or make of it.

use crate::Symbology;

/// Splits off an AIM identifier such as `]E0`, which names the symbology.
pub(crate) fn split_aim_prefix(text: &str) -> (Option<Symbology>, &str) {
    let [b']', letter, modifier, ..] = text.as_bytes() else {
        return (None, text);
    };
    if !letter.is_ascii_alphabetic() || !modifier.is_ascii_alphanumeric() {
        return (None, text);
    }
    // Caps Lock makes a scanner type the letter in lower case.
    let symbology = match letter.to_ascii_uppercase() {
        b'A' => Some(Symbology::Code39),
        b'B' => Some(Symbology::Telepen),
        b'C' => Some(Symbology::Code128),
        b'E' => Some(Symbology::Ean13),
        b'F' => Some(Symbology::Codabar),
        _ => None,
    };
    (symbology, &text[3..])
}

/// The number between Codabar's start and stop letters.
pub(crate) fn inside_codabar_guards(code: &str) -> Option<&str> {
    const GUARDS: [char; 4] = ['A', 'B', 'C', 'D'];
    code.strip_prefix(GUARDS)?
        .strip_suffix(GUARDS)
        .filter(|inside| !inside.is_empty())
}

/// The digits of a numeric Telepen label that a scanner took for ASCII. Case and spaces count.
pub(crate) fn telepen_digits(ascii: &str) -> Option<String> {
    let pair = |byte| match byte {
        17..=26 => Some(format!("{}X", byte - 17)),
        27..=126 => Some(format!("{:02}", byte - 27)),
        _ => None,
    };
    ascii.bytes().map(pair).collect()
}

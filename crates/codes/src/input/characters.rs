/// The zeros of the other decimal scripts that phone keyboards offer: Arabic, Persian,
/// Devanagari, Bengali and Thai.
const ZEROS: [u32; 5] = [0x660, 0x6F0, 0x966, 0x9E6, 0xE50];
/// From a full-width form down to its ASCII twin.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// Trims, drops invisible marks, and turns look-alike dashes, spaces and digits into ASCII.
pub(crate) fn to_plain(text: &str) -> String {
    text.chars()
        .filter_map(plain_char)
        .collect::<String>()
        .trim()
        .to_owned()
}

fn plain_char(c: char) -> Option<char> {
    let point = u32::from(c);
    match point {
        0xAD
        | 0x34F
        | 0x61C
        | 0x180E
        | 0x200B..=0x200F
        | 0x202A..=0x202E
        | 0x2060..=0x206F
        | 0xFE00..=0xFE0F
        | 0xFEFF => None,
        0x58A
        | 0x5BE
        | 0x2010..=0x2015
        | 0x2043
        | 0x2212
        | 0x2500
        | 0x2E3A
        | 0x2E3B
        | 0x30FC
        | 0xFE58
        | 0xFE63
        | 0xFF70 => Some('-'),
        0xFF01..=0xFF5E => char::from_u32(point - FULL_WIDTH_OFFSET),
        // The multiplication sign, Greek chi, Cyrillic ha and the Roman ten.
        0xD7 | 0x3A7 | 0x3C7 | 0x425 | 0x445 | 0x2169 | 0x2179 => Some('X'),
        0x2018 | 0x2019 | 0x201C | 0x201D => Some('"'),
        _ if c.is_whitespace() => Some(' '),
        _ => ZEROS
            .iter()
            .find_map(|zero| char::from_digit(point.wrapping_sub(*zero), 10))
            .or(Some(c)),
    }
}

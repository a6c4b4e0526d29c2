//! Any bytes decode, without losing a subfield or letting an escape through.

#![no_main]

libfuzzer_sys::fuzz_target!(|field: &[u8]| {
    let text = shelfcite_records::decode_marc8(field);
    let delimiters = field.iter().filter(|&&byte| byte == 0x1f).count();
    assert_eq!(text.matches('\x1f').count(), delimiters);
    assert!(!text.contains('\x1b'));
});

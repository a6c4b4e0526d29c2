//! Numbers that are valid both as Bristol barcodes and as ISBN-10s.

use crate::{bristol, candidates};

/// Bristol's weights plus ISBN-10's for the same eight places. The two checks agree when this sum,
/// and 1 for the prefix, divides by 11.
const COMBINED_WEIGHTS: [usize; 8] = [7 + 2, 8 + 3, 4 + 4, 6 + 5, 3 + 6, 5 + 7, 2 + 8, 1 + 9];

#[test]
fn the_classifier_finds_both_exactly_when_the_combined_sum_divides_by_11() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..20_000 {
        let number = bristol(random.u32(..100_000_000));
        let sum: usize = number[1..]
            .bytes()
            .zip(COMBINED_WEIGHTS)
            .map(|(digit, weight)| usize::from(digit - b'0') * weight)
            .sum();
        assert_eq!(
            candidates(&number).starts_with("isbn:"),
            (1 + sum).is_multiple_of(11),
            "{number}"
        );
    }
}

#[test]
fn that_is_so_for_9_090_900_of_the_100_000_000() {
    let mut count_by_remainder = [0_u32; 11];
    count_by_remainder[1] = 1;
    for weight in COMBINED_WEIGHTS {
        let mut next = [0; 11];
        for (remainder, count) in count_by_remainder.into_iter().enumerate() {
            (0..10).for_each(|digit| next[(remainder + digit * weight) % 11] += count);
        }
        count_by_remainder = next;
    }
    assert_eq!(count_by_remainder.iter().sum::<u32>(), 100_000_000);
    assert_eq!(count_by_remainder[0], 9_090_900);
}

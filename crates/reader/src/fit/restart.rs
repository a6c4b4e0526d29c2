//! A way out of a wrong fit under heavy blur.
//!
//! There a pattern one module out of place looks much like another pattern, and the warp bends to
//! suit the mistake. The light and the lens come out about right all the same, so we keep those,
//! and choose all the patterns afresh under each of a grid of plain perspectives.

use super::lens::Lens;
use super::model::Model;
use crate::budget::Budget;
use crate::profile::dot;

/// In modules: how far each end may be from where it seemed, and the middle from half way.
const END_SHIFTS: [f32; 5] = [-1.5, -0.75, 0.0, 0.75, 1.5];
const BENDS: [f32; 11] = [-3.0, -2.4, -1.8, -1.2, -0.6, 0.0, 0.6, 1.2, 1.8, 2.4, 3.0];
/// Modules on each side of its slot that a pattern's blur reaches.
const SPILL: usize = 3;
/// How many of the best sets of patterns are refined a little, to choose among them.
const FINALISTS: usize = 4;
/// Larger alphabets cost too much here, and their longer slots seldom slip.
const MOST_PATTERNS: usize = 20;

/// The darkness that each pattern of a slot adds, one sample a module from `first`.
struct Slot {
    first: usize,
    patterns: Vec<Vec<f32>>,
    /// For each pattern, what it adds to the sum of squares after each pattern of the slot before.
    squares: Vec<Vec<f32>>,
}

/// The best model whose patterns differ from this one's.
pub(super) fn afresh(model: &Model, budget: &mut Budget) -> Option<Model> {
    if model.table.two_widths
        || model
            .table
            .alphabets
            .iter()
            .any(|alphabet| alphabet.real > MOST_PATTERNS)
    {
        return None;
    }
    let slots = slots(model);
    let length = slots
        .last()
        .map(|slot| slot.first + slot.patterns[0].len())?;
    let work: usize = slots
        .iter()
        .map(|slot| slot.patterns.len() * (slot.patterns[0].len() + slot.squares[0].len()))
        .sum();
    let mut finalists: Vec<(f32, Vec<u8>, _)> = Vec::new();
    for start in END_SHIFTS {
        for stop in END_SHIFTS {
            for bend in BENDS {
                budget.spend(work);
                let warp = move |t: f32| start + (stop - start) * t + 4.0 * bend * t * (1.0 - t);
                let (cost, choices) =
                    choose(&slots, &model.darkness(warp, 0.5 - SPILL as f32, length));
                let beaten = finalists
                    .iter()
                    .any(|other| other.1 == choices && other.0 <= cost);
                if !beaten && choices != model.choices {
                    finalists.retain(|other| other.1 != choices);
                    finalists.insert(
                        finalists.partition_point(|other| other.0 < cost),
                        (cost, choices, warp),
                    );
                    finalists.truncate(FINALISTS);
                }
            }
        }
    }
    let refined = finalists.into_iter().map(|(_, choices, warp)| {
        let mut fresh = model.restarted(choices, warp);
        fresh.refine(2, budget);
        fresh
    });
    refined.min_by(|a, b| a.residual().total_cmp(&b.residual()))
}

fn slots(model: &Model) -> Vec<Slot> {
    let (shape, lens, count) = (model.shape(), model.lens(), model.choices.len());
    let (starts, scale) = model.layout(shape);
    let slot = |slot: usize| {
        let (alphabet, first) = (model.table.alphabet(slot, count), starts[slot] as usize);
        let pattern = |choice: usize| {
            let mut edges: Vec<(f32, f32)> = alphabet.edges(choice, shape).collect();
            // An edge between two slots belongs to the one that holds its bar.
            edges.pop_if(|last| last.1 > 0.0);
            let edges = &edges[usize::from(edges[0].1 < 0.0)..];
            let darkness = |sample: usize| {
                let u = sample as f32 + 0.5 - SPILL as f32 - starts[slot];
                edges
                    .iter()
                    .map(|(at, sign)| {
                        sign * lens.level(Lens::locate(u - at * scale + sign * model.ink() / 2.0))
                    })
                    .sum()
            };
            (first..starts[slot + 1] as usize + 2 * SPILL)
                .map(darkness)
                .collect()
        };
        Slot {
            first,
            patterns: (0..alphabet.patterns.len()).map(pattern).collect(),
            squares: Vec::new(),
        }
    };
    let mut slots: Vec<Slot> = Vec::new();
    for mut slot in (0..count).map(slot) {
        let squares = |pattern: &Vec<f32>| match slots.last() {
            Some(before) => {
                let own = dot(pattern, pattern);
                before
                    .patterns
                    .iter()
                    .map(|earlier| own + 2.0 * dot(&earlier[slot.first - before.first..], pattern))
                    .collect()
            }
            None => vec![dot(pattern, pattern)],
        };
        slot.squares = slot.patterns.iter().map(squares).collect();
        slots.push(slot);
    }
    slots
}

/// By Viterbi search, the choices whose darkness is nearest to that seen, and their squared error.
fn choose(slots: &[Slot], seen: &[f32]) -> (f32, Vec<u8>) {
    let least = |costs: &mut dyn Iterator<Item = f32>| {
        costs.enumerate().fold(
            (0, f32::MAX),
            |best, next| if next.1 < best.1 { next } else { best },
        )
    };
    // For each slot and pattern, the cost of the best path that ends with it.
    let mut costs = vec![[f32::MAX; MOST_PATTERNS]; slots.len() + 1];
    costs[0][0] = dot(seen, seen);
    for (at, slot) in slots.iter().enumerate() {
        let before = costs[at];
        for (cost, (pattern, squares)) in costs[at + 1]
            .iter_mut()
            .zip(slot.patterns.iter().zip(&slot.squares))
        {
            let reached = before
                .iter()
                .zip(squares)
                .map(|(a, b)| a + b)
                .fold(f32::MAX, |a, b| if b < a { b } else { a });
            *cost = reached - 2.0 * dot(pattern, &seen[slot.first..]);
        }
    }
    let (mut choice, cost) = least(&mut costs[slots.len()].into_iter());
    let mut choices = vec![0; slots.len()];
    for (at, slot) in slots.iter().enumerate().rev() {
        choices[at] = choice as u8;
        choice = least(
            &mut costs[at]
                .iter()
                .zip(&slot.squares[choice])
                .map(|(a, b)| a + b),
        )
        .0;
    }
    (cost, choices)
}

//! A first guess at a span's table, length, direction and patterns.
//!
//! Each combination is a *trial* that walks the span slot by slot, keeping a few positions alive
//! so that it can follow perspective and curl. The trial with the least error so far moves next,
//! so most never get past their start and stop.

use super::darkness::{Darkness, size};
use super::spans::Span;
use super::templates::{BLURS, RATIOS, Templates};
use super::trial::{Guards, Guess, Trial};
use crate::Options;
use crate::budget::Budget;
use crate::profile::Integral;
use crate::symbology::{Shape, Table};

/// The error a sample beyond which a trial is dropped. Unrelated stripes give about 0.5.
const WORST: f32 = 0.3;
/// The most work that one span gets.
const ALLOWANCE: usize = 3_500_000;

pub(super) struct Search {
    darkness: Darkness,
    trials: Vec<Trial>,
    worst: f32,
    work: usize,
}

impl Search {
    pub fn new(integral: &Integral, span: &Span, options: &Options, budget: &mut Budget) -> Self {
        let mut search = Self {
            darkness: Darkness::new(integral, span),
            trials: Vec::new(),
            worst: WORST,
            work: 0,
        };
        for (index, table) in Table::all()
            .iter()
            .enumerate()
            .filter(|(_, table)| options.wants(table.symbology))
        {
            for ratio in 0..if table.two_widths { RATIOS.len() } else { 1 } {
                let mut guards = Vec::new();
                for slots in table.slots.clone() {
                    search.enter(index, ratio, slots, &mut guards);
                }
            }
        }
        budget.spend(search.work);
        search
    }

    /// Starts a trial each way, if the span's blur, contrast and quiet zones suit this length.
    fn enter(&mut self, index: usize, ratio: usize, slots: usize, guards: &mut Vec<Guards>) {
        let table = &Table::all()[index];
        let modules = table.modules(
            slots,
            Shape {
                wide: RATIOS[ratio],
                gap: 1.0,
            },
        );
        if modules > self.darkness.most_modules || modules * self.darkness.quiet < table.quiet() {
            return;
        }
        let smoothness = self.darkness.smoothness(size(modules));
        let at = |blur| Templates::get(index, ratio, blur);
        let blur = (0..BLURS.len() - 1)
            .find(|&blur| smoothness < at(blur).smoothness.midpoint(at(blur + 1).smoothness))
            .unwrap_or(BLURS.len() - 1);
        let templates = at(blur);
        // Without a check character, nothing so blurred as the last template is ever believed.
        let softest = if table.two_widths {
            at(BLURS.len() - 2).smoothness + 0.02
        } else {
            at(BLURS.len() - 1).smoothness + 0.04
        };
        if !(at(0).smoothness - 0.25..softest).contains(&smoothness)
            || self.darkness.paper < 0.5 * templates.paper
        {
            return;
        }
        for backwards in [false, true] {
            let mut trial = Trial::new(index, ratio, blur, slots, backwards);
            trial.begin(&self.darkness, guards, &mut self.work);
            if trial.rank < WORST {
                self.trials.push(trial);
            }
        }
    }

    /// The next trial to reach the end, unless it is far worse than the first.
    pub fn next(&mut self, budget: &mut Budget) -> Option<Guess> {
        while self.work < ALLOWANCE && !budget.is_spent() {
            let next = (0..self.trials.len())
                .min_by(|&a, &b| self.trials[a].rank.total_cmp(&self.trials[b].rank))?;
            let (mut work, trial) = (4 * self.trials.len(), &mut self.trials[next]);
            if trial.rank > self.worst {
                break;
            }
            if trial.is_finished() {
                self.worst = self.worst.min(1.4 * trial.rank);
                return Some(self.trials.swap_remove(next).guess());
            }
            trial.advance(&self.darkness, &mut work);
            self.work += work;
            budget.spend(work);
        }
        None
    }
}

//! Linear least squares for a few dozen unknowns.

use crate::profile::dot;

/// The weights of a quadratic B-spline's three values, from 0 to 1 through an interval.
pub(super) fn spline(place: f32) -> [f32; 3] {
    let (first, last) = (0.5 * (1.0 - place) * (1.0 - place), 0.5 * place * place);
    [first, 1.0 - first - last, last]
}

/// The normal equations, of which only the lower triangle is kept.
pub(super) struct Equations {
    matrix: Vec<f32>,
    right: Vec<f32>,
}

impl Equations {
    pub fn new(unknowns: usize) -> Self {
        Self {
            matrix: vec![0.0; unknowns * unknowns],
            right: vec![0.0; unknowns],
        }
    }

    /// Asks that the unknowns from `first` on, times `factors`, add up to `target`.
    pub fn add(&mut self, first: usize, factors: &[f32], target: f32, weight: f32) {
        let size = self.right.len();
        for (i, a) in factors.iter().enumerate() {
            self.right[first + i] += weight * a * target;
            for (j, b) in factors[..=i].iter().enumerate() {
                self.matrix[(first + i) * size + first + j] += weight * a * b;
            }
        }
    }

    /// Adds many equations that share their unknowns, given in rising order with a column each.
    pub fn add_columns(&mut self, columns: &[(usize, &[f32])], targets: &[f32]) {
        let size = self.right.len();
        for (at, &(i, a)) in columns.iter().enumerate() {
            self.right[i] += dot(a, targets);
            for &(j, b) in &columns[..=at] {
                self.matrix[i * size + j] += dot(a, b);
            }
        }
    }

    /// By Cholesky's method. An unknown that nothing determines comes out near zero.
    pub fn solve(self) -> Vec<f32> {
        let Self {
            mut matrix,
            mut right,
        } = self;
        let size = right.len();
        for i in 0..size {
            for j in 0..=i {
                let rest =
                    matrix[i * size + j] - dot(&matrix[i * size..][..j], &matrix[j * size..][..j]);
                matrix[i * size + j] = if i == j {
                    rest.max(1e-4).sqrt()
                } else {
                    rest / matrix[j * size + j]
                };
            }
            right[i] =
                (right[i] - dot(&matrix[i * size..][..i], &right[..i])) / matrix[i * size + i];
        }
        for i in (0..size).rev() {
            let known: f32 = (i + 1..size).map(|j| matrix[j * size + i] * right[j]).sum();
            right[i] = (right[i] - known) / matrix[i * size + i];
        }
        right
    }
}

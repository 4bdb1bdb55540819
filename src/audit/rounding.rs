//! How much is put down to rounding. Every allowance that an audit makes for it is here.
//!
//! None of them enters a proof. They decide which method the proof is about, and when a run that is
//! above the bound counts as having broken it.

/// Four units in the last place of an `f32`: a constant, such as 1/L, and the step that uses it.
pub const SINGLE: f64 = 4.0 * f32::EPSILON as f64;
/// The same for `f64`.
pub const DOUBLE: f64 = 4.0 * f64::EPSILON;
/// x₀ is an `f64`, so it may miss an assumption by this share of the assumption's terms.
pub const START_ROUNDING: f64 = 1e-12;
/// A measured error is the largest of some runs, and another run may exceed it by this factor.
const SAFETY: f64 = 8.0;
/// A program is linear if it follows its coefficients to this many times [`SINGLE`] a step. The first
/// steps get some more, which lets a program print only six digits.
const LINEAR: f64 = 4.0;
const LINEAR_HEAD_START: usize = 8;

/// The relative error of `f32` after so many steps.
pub fn in_single(steps: usize) -> f64 {
    SINGLE * (steps + 1) as f64
}

/// The greatest relative distance from a linear method's point, after so many questions.
pub fn still_linear(questions: usize) -> f64 {
    LINEAR * in_single(questions + LINEAR_HEAD_START)
}

/// The relative error of a program's own arithmetic.
#[derive(Clone, Copy, Debug)]
pub struct Noise(f64);

impl Noise {
    /// From the furthest that the program strayed from its own coefficients.
    pub fn measured(stray: f64) -> Self {
        Self(SAFETY * stray.max(DOUBLE))
    }

    /// For a program that has no coefficients to be compared with, and so may work in `f32`.
    pub fn unknown(steps: usize) -> Self {
        Self(in_single(steps))
    }

    pub fn relative(self) -> f64 {
        self.0
    }

    /// By how much a coefficient may be off after so many steps. A program that computes in `f64` may
    /// still hold a constant in `f32`, so that is always allowed for.
    pub fn on_coefficient(self, steps: usize) -> f64 {
        self.0 + in_single(steps)
    }
}

pub fn norm(v: &[f64]) -> f64 {
    v.iter().fold(0.0, |sum, x| x.hypot(sum))
}

pub fn distance(u: &[f64], v: &[f64]) -> f64 {
    u.iter().zip(v).fold(0.0, |sum, (a, b)| (a - b).hypot(sum))
}

pub fn dot(u: &[f64], v: &[f64]) -> f64 {
    u.iter().zip(v).map(|(a, b)| a * b).sum()
}

/// Whether each coordinate is the same, up to rounding.
pub fn is_same_point(u: &[f64], v: &[f64]) -> bool {
    u.iter().zip(v).all(|(a, b)| (a - b).abs() <= SINGLE * a.abs())
}

//! What the kernel has accepted about one claim. A verdict is read from here and nowhere else.

use super::decimal;
use super::verdict::{Ratio, Verdict};
use crate::kernel::finite::{Bound, Instance, Problem, Proved, Refuted};
use crate::number::Number;
use rug::Rational;

#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// For each case of the claim, a bound with the factor 1.
    pub proofs: Vec<Option<Bound>>,
    /// For each case, the least factor shown to work.
    pub uppers: Vec<Option<Bound>>,
    pub counterexample: Option<Refuted>,
    /// The example with the largest ratio, among those whose right side is positive.
    pub lower: Option<Instance>,
    /// Any other example. It shows that some run meets the assumptions.
    pub run: Option<Instance>,
}

pub fn ratio(instance: &Instance) -> Option<Number> {
    let [left, right] = instance.sides();
    right.is_positive().then(|| left / right)
}

/// Whether `upper` is within this relative distance above `lower`.
fn is_within(lower: Option<Rational>, upper: Option<&Rational>, tolerance: f64) -> bool {
    lower.zip(upper).is_some_and(|(lower, upper)| {
        *upper <= lower
            || (!lower.is_zero() && ((upper - lower.clone()) / lower.abs()).to_f64() <= tolerance)
    })
}

impl Findings {
    pub fn new(problem: &Problem) -> Self {
        let nothing = vec![None; problem.cases.len()];
        Self { proofs: nothing.clone(), uppers: nothing, ..Self::default() }
    }

    pub fn any_instance(&self) -> Option<&Instance> {
        self.lower
            .as_ref()
            .or(self.run.as_ref())
            .or(self.counterexample.as_ref().map(Refuted::instance))
    }

    pub fn proof(&self, problem: &Problem) -> Option<Proved> {
        problem.proved(self.proofs.iter().cloned().collect::<Option<_>>()?, self.any_instance())
    }

    pub fn verdict(&self, problem: &Problem) -> Verdict {
        match (self.proof(problem), &self.counterexample) {
            (Some(_), None) => Verdict::Proved,
            (None, Some(_)) => Verdict::Refuted,
            _ => Verdict::Undecided,
        }
    }

    /// A rational that the ratio of an example reaches.
    pub fn lower_ratio(&self) -> Option<Rational> {
        self.lower.as_ref().and_then(ratio)?.bounds().map(|[low, _]| low)
    }

    /// The same, if it is that ratio itself.
    pub fn exact_lower_ratio(&self) -> Option<Rational> {
        self.lower.as_ref().and_then(ratio)?.as_rational().cloned()
    }

    pub fn upper_ratio(&self) -> Option<&Rational> {
        let factors = self.uppers.iter().map(|bound| Some(&bound.as_ref()?.multipliers().factor));
        factors.collect::<Option<Vec<_>>>()?.into_iter().max()
    }

    /// Whether the bracket has at most this relative width.
    pub fn is_closed(&self, tolerance: f64) -> bool {
        is_within(self.lower_ratio(), self.upper_ratio(), tolerance)
    }

    /// Whether the two ends of the bracket agree to so many digits.
    pub fn reaches(&self, digits: u32) -> bool {
        self.is_closed(0.1f64.powi(digits as i32))
    }

    /// Whether one case leaves no more of the bracket open than that.
    pub fn is_case_closed(&self, case: usize, tolerance: f64) -> bool {
        is_within(
            self.lower_ratio(),
            self.uppers[case].as_ref().map(|bound| &bound.multipliers().factor),
            tolerance,
        )
    }

    pub fn ratio(&self) -> Ratio {
        let finite = |x: f64| x.is_finite().then_some(x + 0.0);
        Ratio {
            lower: self.lower_ratio().and_then(|x| finite(decimal::float_below(&x))),
            upper: self.upper_ratio().and_then(|x| finite(-decimal::float_below(&-x.clone()))),
        }
    }
}

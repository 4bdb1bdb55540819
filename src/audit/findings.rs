//! What an audit has learnt, and the verdict that follows.

use super::breach::{Breach, Sampled};
use super::comparison::{Comparison, Departure};
use super::linearity::Linearity;
use crate::claim::vacant::Vacancy;
use crate::claim::{Outcome, Summary, Verdict};
use serde_json::{Map, Value, json};

#[derive(Clone, Debug)]
pub struct Findings {
    pub claim: Vacancy,
    /// The error says why the program is not linear.
    pub coefficients: Result<Coefficients, String>,
    pub breach: Option<Breach>,
    pub sampled: Option<Sampled>,
}

/// What is known of a linear program.
#[derive(Clone, Debug)]
pub struct Coefficients {
    pub linearity: Linearity,
    /// `None` if the claim has no fixed-step method of its own.
    pub comparison: Option<Comparison>,
    /// What `check` made of them, or why they cannot be written as a claim.
    pub outcome: Result<Outcome, String>,
}

impl Findings {
    fn any_outcome(&self) -> Option<&Outcome> {
        self.coefficients.as_ref().ok()?.outcome.as_ref().ok()
    }

    /// Only the program's own run refutes, and only the kernel proves.
    pub fn verdict(&self) -> Verdict {
        match (&self.breach, self.any_outcome().map(Outcome::verdict)) {
            (Some(_), _) => Verdict::Refuted,
            (None, Some(Verdict::Proved)) => Verdict::Proved,
            _ => Verdict::Undecided,
        }
    }

    /// What `check` made of the coefficients, if that is the verdict on the program too.
    pub fn outcome(&self) -> Option<&Outcome> {
        self.any_outcome().filter(|outcome| outcome.verdict() == self.verdict())
    }

    /// What `check` made of the coefficients, if the program's runs did not bear it out.
    pub fn overruled(&self) -> Option<&Outcome> {
        self.any_outcome().filter(|outcome| outcome.verdict() != self.verdict())
    }

    pub fn comparison(&self) -> Option<&Comparison> {
        self.coefficients.as_ref().ok()?.comparison.as_ref()
    }

    pub fn departure(&self) -> Option<&Departure> {
        if let Comparison::Departs(departure) = self.comparison()? { Some(departure) } else { None }
    }

    /// The object that `--json` prints: the fields of `check`, and then the audit's own.
    pub fn summary(&self) -> Value {
        let unchecked = || Summary::unchecked(self.claim.steps);
        let mut summary = json!(self.any_outcome().map_or_else(unchecked, Outcome::summary));
        let ranges =
            self.claim.ranges.iter().map(|range| (range.name.clone(), range.value.to_f64().into()));
        let counterexample = match &self.breach {
            Some(breach) if breach.is_the_counterexample => summary["counterexample"].take(),
            Some(Breach { x0, formulas, left, right, .. }) => {
                json!({ "dimension": x0.len(), "formula": formulas.join(", with "), "left": left, "right": right })
            }
            None => Value::Null,
        };
        let agrees_within = match self.comparison() {
            Some(Comparison::Agrees { within }) => Some(within),
            _ => None,
        };
        let own = json!({
            "verdict": self.verdict(),
            "params": Map::from_iter(ranges),
            "counterexample": counterexample,
            "warnings": Vec::from_iter(self.claim.warnings.iter().map(ToString::to_string)),
            "linear": self.coefficients.is_ok(),
            "replayed": self.breach.is_some(),
            "differs_at": self.departure().map(|departure| departure.step),
            "difference": self.departure(),
            "agrees_within": agrees_within,
            "early_stops": self.coefficients.as_ref().map_or(0, |known| known.linearity.early_stops),
            "replay": self.breach,
            "sampled": self.sampled,
        });
        own.as_object().into_iter().flatten().for_each(|(key, value)| summary[key] = value.clone());
        summary
    }
}

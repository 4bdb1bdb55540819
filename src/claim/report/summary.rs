//! The object that `--json` prints.

use super::example::formulas;
use super::text::tight_digits;
use crate::claim::decimal;
use crate::claim::standing::Standing;
use crate::claim::survey::Survey;
use crate::claim::verdict::{Ratio, Verdict};
use crate::kernel::induction::Steps;
use crate::number::Number;
use crate::theorem::Transcript;
use serde::Serialize;
use serde_json::{Map, Value};

#[derive(Serialize)]
pub struct Summary {
    verdict: Verdict,
    ratio: Ratio,
    /// A number, or "all".
    steps: Value,
    /// For a refuted claim: the failing value of each range.
    params: Map<String, Value>,
    holds_up_to: Option<usize>,
    /// Whether the verdict is for the method with its square roots rounded.
    rounded: bool,
    counterexample: Option<Counterexample>,
    /// For an undecided claim whose ratio is 1 to several digits: how many.
    tight_digits: Option<u32>,
    timed_out: bool,
    warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<Transcript>,
}

#[derive(Serialize)]
struct Counterexample {
    dimension: usize,
    formula: Option<String>,
    left: f64,
    right: f64,
}

/// A JSON number if that reads back as the very same value, and otherwise a string.
fn exact_value(x: &Number) -> Value {
    let (x, float) = (decimal::nearby(x), x.to_f64());
    if decimal::parse_signed(&format!("{float:e}")).is_some_and(|read| read == x) {
        float.into()
    } else {
        decimal::exact(&x).into()
    }
}

impl Summary {
    /// Of a claim of which nothing is known yet.
    pub fn unchecked(steps: usize) -> Self {
        Self {
            verdict: Verdict::Undecided,
            ratio: Ratio { lower: None, upper: None },
            steps: steps.into(),
            params: Map::new(),
            holds_up_to: None,
            rounded: false,
            counterexample: None,
            tight_digits: None,
            timed_out: false,
            warnings: Vec::new(),
            proof: None,
        }
    }

    pub fn of_family(survey: &Survey) -> Self {
        let blank = Standing {
            subject: survey.subject.clone(),
            findings: Default::default(),
            stopped_in: None,
        };
        let (failure, member) = (survey.failure(), Self::of(survey.failure().unwrap_or(&blank)));
        let ranges = failure.map_or(&[][..], Standing::ranges).iter();
        let is_for_all = failure.is_none() && matches!(survey.family.scope.steps, Steps::From(_));
        Self {
            verdict: survey.verdict(),
            ratio: survey.ratio(),
            steps: if is_for_all { "all".into() } else { member.steps },
            params: ranges.map(|range| (range.name.clone(), exact_value(&range.value))).collect(),
            holds_up_to: survey.holds_up_to(),
            timed_out: survey.remarks.stopped_in.is_some(),
            ..member
        }
    }

    pub fn of(standing: &Standing) -> Self {
        let Standing { subject, findings, stopped_in } = standing;
        let counterexample =
            findings.counterexample.as_ref().zip(subject.unrolled()).map(|(found, unrolled)| {
                let instance = found.instance();
                let [left, right] = instance.sides().each_ref().map(Number::to_f64);
                let formula =
                    formulas(&unrolled.problem, instance).map(|lines| lines.join(", with "));
                Counterexample { dimension: instance.dimension(), formula, left, right }
            });
        Self {
            verdict: standing.verdict(),
            ratio: findings.ratio(),
            rounded: subject.is_rounded(),
            counterexample,
            tight_digits: tight_digits(standing),
            timed_out: stopped_in.is_some(),
            warnings: subject.reading.warnings.iter().map(ToString::to_string).collect(),
            ..Self::unchecked(subject.reading.steps)
        }
    }
}

//! An audit in words: the verdict, and then what it rests on.

use super::breach::{Breach, Sampled};
use super::comparison::{Comparison, Departure};
use super::findings::{Coefficients, Findings};
use crate::claim::vacant::brief;
use crate::claim::{EveryN, Verdict};
use std::fmt::{self, Display, Formatter};

/// Enough to tell apart two coefficients that differ by more than rounding.
const DIGITS: usize = 7;
/// Of a longer point, only so many coordinates are shown.
const COORDINATES: usize = 4;

fn number(x: f64) -> String {
    let rounded: f64 = format!("{x:.*e}", DIGITS - 1).parse().unwrap_or(x);
    match x {
        f64::INFINITY => "+∞".to_owned(),
        _ => format!("{:?}", rounded + 0.0).trim_end_matches(".0").to_owned(),
    }
}

/// A number, or a few coordinates in brackets.
pub fn place(coordinates: &[f64]) -> String {
    let shown: Vec<String> = coordinates.iter().take(COORDINATES).map(|x| number(*x)).collect();
    match coordinates.len() {
        1 => shown.concat(),
        ..=COORDINATES => format!("({})", shown.join(", ")),
        _ => format!("({}, …)", shown.join(", ")),
    }
}

impl Display for Findings {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_verdict(f)?;
        self.breach.iter().try_for_each(|breach| write_breach(f, breach))?;
        match &self.coefficients {
            Ok(coefficients) => self.write_coefficients(f, coefficients)?,
            Err(reason) => writeln!(f, "  the program is not linear: {reason}")?,
        }
        match self.sampled {
            Some(Sampled { cases: 0, .. }) => {
                writeln!(f, "  no sampled start met the claim's assumptions")?
            }
            Some(Sampled { cases, worst_ratio }) => writeln!(
                f,
                "  the program kept the bound on {cases} sampled cases, reaching {:.1}% of it",
                100.0 * worst_ratio
            )?,
            None => {}
        }
        self.write_scope(f)
    }
}

fn write_breach(f: &mut Formatter<'_>, breach: &Breach) -> fmt::Result {
    let (left, right) = (number(breach.left), number(breach.right));
    if breach.is_the_counterexample {
        return writeln!(
            f,
            "  replayed: there the program itself gives {left} on the left, and {right} on the right"
        );
    }
    let origin = match breach.xstar.iter().all(|x| *x == 0.0) {
        true => "xstar = 0".to_owned(),
        false => format!("x measured from xstar = {}", place(&breach.xstar)),
    };
    writeln!(
        f,
        "  the program itself breaks the bound in dimension {}, with {origin}:",
        breach.x0.len()
    )?;
    for formula in &breach.formulas {
        writeln!(f, "    {}", formula.replace("; ", ";\n      "))?;
    }
    writeln!(f, "    from x0 = {} it returns {}", place(&breach.x0), place(&breach.result))?;
    writeln!(f, "    the left side is {left} and the right side is {right}")
}

fn write_departure(f: &mut Formatter<'_>, departure: &Departure) -> fmt::Result {
    let Departure { step, what, program, claim, returns } = departure;
    writeln!(f, "  the program differs from the claim's method at step {step}:")?;
    writeln!(f, "    {what} is {}, and the claim has {}", number(*program), number(*claim))?;
    returns
        .iter()
        .try_for_each(|name| writeln!(f, "    it returns that method's {name}, and not its x"))
}

impl Findings {
    fn write_verdict(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let steps = self.claim.steps;
        if let Some(outcome) = self.outcome() {
            // An audit is always for one N, so `check`'s advice to ask about all does not apply.
            return outcome.write_report(EveryN::Unmentioned, f);
        }
        let Some(outcome) = self.overruled().filter(|_| self.verdict() == Verdict::Undecided)
        else {
            return match self.verdict() {
                Verdict::Refuted => writeln!(f, "refuted at N = {steps}, by a run of the program"),
                _ => writeln!(
                    f,
                    "undecided at N = {steps}: the program could only be sampled, which proves nothing"
                ),
            };
        };
        writeln!(
            f,
            "undecided at N = {steps}: no run of the program breaks the bound by more than rounding explains"
        )?;
        let ratio = outcome.ratio().lower.filter(|lower| *lower > 1.0);
        let excess =
            ratio.map_or(String::new(), |lower| format!(", by {:.1e} of it or more", lower - 1.0));
        writeln!(f, "  in exact arithmetic its coefficients break it{excess}")
    }

    fn write_coefficients(
        &self,
        f: &mut Formatter<'_>,
        coefficients: &Coefficients,
    ) -> fmt::Result {
        let Coefficients { linearity, comparison, outcome } = coefficients;
        match comparison {
            Some(Comparison::Agrees { within: 0.0 }) => {
                writeln!(f, "  the program has the coefficients of the claim's method")?
            }
            Some(Comparison::Agrees { within }) => writeln!(
                f,
                "  the program has the coefficients of the claim's method, up to rounding ({within:.0e})"
            )?,
            Some(Comparison::Departs(departure)) => write_departure(f, departure)?,
            None => {}
        }
        if let Err(obstacle) = outcome {
            writeln!(f, "  its coefficients cannot be checked: {obstacle}")?;
        }
        let runs = linearity.runs;
        if self.verdict() == Verdict::Proved {
            let subject = match comparison {
                Some(Comparison::Agrees { .. }) => "that method".to_owned(),
                _ => format!(
                    "the program's coefficients, as read to within {:.0e}",
                    linearity.noise().relative()
                ),
            };
            writeln!(f, "  the proof is about {subject}, run in exact arithmetic")?;
            writeln!(f, "  that the program always follows them was only tested, in {runs} runs")?;
        }
        match (linearity.early_stops, self.overruled().map(|outcome| outcome.verdict())) {
            (0, _) => Ok(()),
            (_, Some(Verdict::Proved)) => {
                writeln!(
                    f,
                    "  its coefficients keep the bound, but it does not always take all {} steps",
                    self.claim.steps
                )
            }
            (stops, _) => writeln!(
                f,
                "  it stopped early in {stops} of {runs} runs; its coefficients say nothing of such a run"
            ),
        }
    }

    /// What was chosen of a claim about every N, or about ranges.
    fn write_scope(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.claim.is_for_all_steps {
            writeln!(
                f,
                "  the claim is for every N, but this audit is for N = {} only",
                self.claim.steps
            )?;
        }
        self.claim.ranges.iter().try_for_each(|range| {
            let (name, value) = (&range.name, brief(&range.value));
            writeln!(
                f,
                "  the claim is for a range of {name}, but this audit is for {name} = {value} only"
            )
        })
    }
}

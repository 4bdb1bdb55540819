//! An outcome in words.

use super::example;
use crate::claim::decimal::{self, brief};
use crate::claim::findings::Findings;
use crate::claim::language::Unrolled;
use crate::claim::search::{NEARLY_TIGHT, is_exact};
use crate::claim::standing::Standing;
use crate::claim::verdict::Verdict;
use crate::kernel::finite::{Object, Problem, Role};
use crate::number::ROUNDED_ROOT_BITS;
use rug::Rational;
use std::fmt::{self, Formatter};

/// An end of the bracket is printed with at least and at most this many digits.
const END_DIGITS: std::ops::RangeInclusive<i32> = 6..=20;

/// The digits of the factor that shows how much room a claim has.
const ROOM_DIGITS: u32 = 4;

/// Whether the report of a proof for one N says how to ask about every N.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EveryN {
    Suggested,
    Unmentioned,
}

/// "smooth convex function with L = 1", with the names of the objects if there are several. The arguments
/// that `vary` are left out.
pub fn objects(problem: &Problem, joint: &str, vary: &[Vec<bool>]) -> String {
    let describe = |(index, object): (usize, &Object)| {
        let class = &object.class;
        let name =
            if problem.objects.len() > 1 { format!(" {}", object.name) } else { String::new() };
        let setting = |(name, x): (&&str, _)| {
            format!("{} = {}", name.replace("mu", "μ").replace("beta", "β"), brief(x))
        };
        let settings = class.kind.parameters.iter().zip(&class.arguments).enumerate();
        let settings: Vec<String> = settings
            .filter(|(place, _)| !vary.get(index).is_some_and(|vary| vary[*place]))
            .map(|(_, pair)| setting(pair))
            .collect();
        let with = if settings.is_empty() { "" } else { " with " };
        format!("{}{name}{with}{}", class.kind.noun, settings.join(", "))
    };
    let all: Vec<String> = problem.objects.iter().enumerate().map(describe).collect();
    if all.is_empty() { "choice of the vectors".to_owned() } else { all.join(joint) }
}

/// The digits to which the ratio of an undecided claim is known to be 1, if that is several.
pub fn tight_digits(standing: &Standing) -> Option<u32> {
    let findings = &standing.findings;
    let (lower, upper) = (findings.lower_ratio()?, findings.upper_ratio()?);
    let distance = (1u8 - lower).max(upper.clone() - 1u8);
    let is_tight = standing.verdict() == Verdict::Undecided
        && distance > 0
        && distance.to_f64() < NEARLY_TIGHT;
    is_tight.then(|| (-1 - decimal::magnitude(&distance)).unsigned_abs())
}

/// Enough digits to show the width of the bracket, and on which side of 1 the end lies.
fn end(findings: &Findings, x: &Rational, round: fn(Rational) -> Rational) -> String {
    let width =
        findings.lower_ratio().zip(findings.upper_ratio()).map(|(lower, upper)| upper - lower);
    let gaps = [width.unwrap_or_default(), x.clone() - 1u8];
    let needed = gaps
        .iter()
        .filter(|gap| !gap.is_zero())
        .map(|gap| decimal::magnitude(x) - decimal::magnitude(gap) + 2);
    let digits = needed.fold(*END_DIGITS.start(), i32::max).min(*END_DIGITS.end());
    decimal::exact(&decimal::significant(x, digits.unsigned_abs(), round))
}

pub fn bracket(standing: &Standing) -> String {
    let findings = &standing.findings;
    let (floor, ceil) = (
        |x: &Rational| end(findings, x, Rational::floor),
        |x: &Rational| end(findings, x, Rational::ceil),
    );
    match (&findings.lower_ratio(), findings.upper_ratio()) {
        (Some(lower), Some(upper)) if lower == upper => {
            format!("exactly {}", brief(&lower.clone().into()))
        }
        (Some(lower), Some(upper)) => format!("between {} and {}", floor(lower), ceil(upper)),
        (Some(lower), None) if standing.stopped_in.is_some() => {
            format!("at least {}", floor(lower))
        }
        (Some(lower), None) => format!("at least {}; it may be unbounded", floor(lower)),
        (None, Some(upper)) => {
            format!("at most {}; no example was found with a positive right side", ceil(upper))
        }
        (None, None) => "no bound was found".to_owned(),
    }
}

fn reason_undecided(standing: &Standing, problem: &Problem) -> String {
    let findings = &standing.findings;
    if let Some((digits, upper)) = tight_digits(standing).zip(findings.upper_ratio()) {
        let factor = end(findings, upper, Rational::ceil);
        return format!(
            "tight to {digits} digits, and proved with the right side multiplied by {factor}"
        );
    }
    if standing.stopped_in.is_some() {
        "the time limit came first".to_owned()
    } else if !problem.allows_rest() && findings.any_instance().is_none() {
        "no run was found that meets the assumptions".to_owned()
    } else if !is_exact(problem) {
        "the known inequalities gave no proof, and they are too weak to refute: no actual example that was tried breaks it".to_owned()
    } else {
        "the search found neither a proof nor a counterexample that the kernel accepts".to_owned()
    }
}

pub fn write_restrictions(f: &mut Formatter<'_>, unrolled: &Unrolled) -> fmt::Result {
    for &index in &unrolled.restricted {
        let object = &unrolled.problem.objects[index];
        let thing = match object.class.kind.role {
            Role::Function if unrolled.problem.is_searched(index) => {
                "subgradient, at right angles to each search,"
            }
            Role::Function => "subgradient",
            _ => "value",
        };
        writeln!(
            f,
            "  this is for runs in which {} has a {thing} at each point where it is used",
            object.name
        )?;
    }
    Ok(())
}

pub fn write_evidence(
    standing: &Standing,
    unrolled: &Unrolled,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    if !unrolled.problem.right.is_zero() {
        writeln!(f, "  worst case of left/right: {}", bracket(standing))?;
    }
    match &standing.findings.counterexample {
        Some(found) => example::write(f, unrolled, found.instance()),
        None => write_restrictions(f, unrolled),
    }
}

/// What else a proved claim may be worth asking.
fn write_advice(standing: &Standing, every_n: EveryN, f: &mut Formatter<'_>) -> fmt::Result {
    let upper = standing
        .findings
        .upper_ratio()
        .map(|upper| decimal::significant(upper, ROOM_DIGITS, Rational::ceil));
    if let Some(factor) = upper.filter(|factor| *factor > 0 && *factor < 1) {
        writeln!(
            f,
            "  so it has room to spare: the right side could be multiplied by {}",
            decimal::exact(&factor)
        )?;
    }
    let steps = standing.steps();
    if steps > 0 && every_n == EveryN::Suggested {
        writeln!(f, "  this is for N = {steps} only; `--steps all` asks about every N")?;
    }
    Ok(())
}

pub fn write_stop(stage: Option<&str>, f: &mut Formatter<'_>) -> fmt::Result {
    stage.map_or(Ok(()), |stage| {
        writeln!(
            f,
            "  stopped at the time limit, while {stage}; all that is said above is certified"
        )
    })
}

pub fn write(standing: &Standing, every_n: EveryN, f: &mut Formatter<'_>) -> fmt::Result {
    let (subject, verdict) = (&standing.subject, standing.verdict());
    write!(f, "{verdict} at N = {}", subject.reading.steps)?;
    let unrolled = match &subject.reading.unrolled {
        Ok(unrolled) => unrolled,
        Err(obstacle) => return writeln!(f, ": {obstacle}"),
    };
    if subject.is_rounded() {
        write!(f, " for the rounded method only")?;
    }
    let problem = &unrolled.problem;
    match verdict {
        Verdict::Proved => {
            writeln!(f, ", for every {}, in every dimension", objects(problem, " and every ", &[]))?
        }
        Verdict::Refuted => writeln!(f, ", by a {}", objects(problem, " and a ", &[]))?,
        Verdict::Undecided => writeln!(f, ": {}", reason_undecided(standing, problem))?,
    }
    write_evidence(standing, unrolled, f)?;
    if verdict == Verdict::Proved {
        write_advice(standing, every_n, f)?;
    }
    write_stop(standing.stopped_in, f)?;
    if subject.is_rounded() {
        writeln!(
            f,
            "  this certificate has version 1, which rounded irrational square roots to {ROUNDED_ROOT_BITS} bits;"
        )?;
        writeln!(f, "  run `gradproof check` for a verdict on the claim as it is written")?;
    }
    Ok(())
}

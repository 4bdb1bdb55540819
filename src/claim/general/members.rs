//! Looking for a member of the family that is false: one N, and one value from each range.

use crate::claim::error::Error;
use crate::claim::evidence::{Evidence, Watcher};
use crate::claim::findings::Findings;
use crate::claim::language::{Placement, Unrolled};
use crate::claim::limits;
use crate::claim::search::try_simple_functions;
use crate::claim::single::search_fully;
use crate::claim::standing::{Standing, Subject};
use crate::claim::survey::Survey;
use crate::claim::verdict::Verdict;
use crate::kernel::induction::{Scope, Span, Steps};
use rug::Rational;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Positions in a range, in thousandths. Rates usually fail at an end, or just before it.
const POSITIONS: [u32; 13] = [500, 1000, 999, 1, 0, 900, 100, 990, 10, 750, 250, 620, 380];
/// With several ranges, the first positions of each are combined, into at most this many samples.
const MOST_SAMPLES: usize = 64;
/// Most false claims fail within so many steps, which cost little to try before a proof is sought.
const FIRST_STEPS: usize = 2;
/// A run is short while it has at most so many steps and unknown vectors. Its full search takes
/// hundredths of a second, where a large potential can take a minute.
const SHORT_STEPS: usize = 12;
const SHORT_BASIS: usize = 24;
/// Every sample gets a full search up to this N. After that only the middle one does.
const THOROUGH_STEPS: usize = 5;
/// The full search goes on while the basis is at most this large, and for at most this long.
const LARGEST_BASIS: usize = 64;
const PATIENCE: Duration = Duration::from_secs(20);
/// Long runs are tried at numbers of steps that grow by this factor.
const GROWTH: f64 = 1.4;
/// A member that is only a step on the way needs no narrow bracket.
const ROUGH_DIGITS: u32 = 2;

#[derive(Clone, Copy)]
pub enum Depth {
    Simple,
    /// The whole search, for a bracket of so many digits.
    Full(u32),
}

pub struct Members<'m> {
    first: Arc<Subject>,
    scope: Scope,
    digits: u32,
    is_over: &'m dyn Fn() -> bool,
    /// The middle of the ranges comes first.
    samples: Vec<Placement>,
}

impl Watcher for Members<'_> {
    fn update(&self, _: &'static str, _: &Findings) {}

    fn is_out_of_time(&self) -> bool {
        (self.is_over)()
    }
}

fn basis_size(member: &Standing) -> usize {
    member.subject.unrolled().map_or(0, |unrolled| unrolled.problem.basis.len())
}

fn samples(scope: &Scope) -> Vec<Placement> {
    let fits = |count: &usize| {
        count.checked_pow(scope.region.len() as u32).is_some_and(|all| all <= MOST_SAMPLES)
    };
    let count = (1..=POSITIONS.len()).rfind(fits).unwrap_or(1);
    let mut samples: Vec<Vec<Rational>> = vec![Vec::new()];
    for span in &scope.region {
        let positions = POSITIONS
            .iter()
            .map(|n| Rational::from((*n, 1000)))
            .filter(|position| span.contains(position));
        let mut longer = Vec::new();
        for position in positions.take(count) {
            longer.extend(
                samples.iter().map(|earlier| [earlier, std::slice::from_ref(&position)].concat()),
            );
        }
        samples = longer;
    }
    samples.into_iter().map(Placement::Near).collect()
}

impl<'m> Members<'m> {
    pub fn new(survey: &Survey, digits: u32, is_over: &'m dyn Fn() -> bool) -> Self {
        let scope = survey.family.scope.clone();
        Self { first: survey.subject.clone(), samples: samples(&scope), scope, digits, is_over }
    }

    pub fn middle(&self) -> &Placement {
        &self.samples[0]
    }

    /// A rough bracket that closes round 1 may hide a tight claim, which takes all the digits to see.
    fn search(&self, unrolled: &Unrolled, digits: u32, evidence: &mut Evidence) {
        search_fully(unrolled, digits, evidence);
        let is_close_call =
            evidence.verdict(&unrolled.problem) == Verdict::Undecided && evidence.reaches(digits);
        if is_close_call && digits < self.digits {
            search_fully(unrolled, self.digits, evidence);
        }
    }

    pub fn decide(
        &self,
        steps: usize,
        placement: &Placement,
        depth: Depth,
    ) -> Result<Standing, Error> {
        let subject = Subject {
            text: self.first.text.clone(),
            reading: self.first.reading.member(steps, placement)?,
        };
        let findings = subject.unrolled().map(|unrolled| {
            let mut evidence = Evidence::watched(&unrolled.problem, self);
            match depth {
                Depth::Simple => try_simple_functions(&unrolled.problem, &mut evidence),
                Depth::Full(digits) => self.search(unrolled, digits, &mut evidence),
            }
            evidence.clone()
        });
        Ok(Standing {
            subject: Arc::new(subject),
            findings: findings.unwrap_or_default(),
            stopped_in: None,
        })
    }

    /// Keeps the first of these samples that fails, and says whether there was one.
    fn try_samples(
        &self,
        survey: &mut Survey,
        steps: usize,
        samples: &[Placement],
        depth: Depth,
    ) -> bool {
        let members = samples
            .iter()
            .take_while(|_| !(self.is_over)())
            .filter_map(|at| self.decide(steps, at, depth).ok());
        let failure = members.into_iter().find(|member| member.verdict() == Verdict::Refuted);
        failure.map(|failure| survey.members.push(failure)).is_some()
    }

    /// Keeps the middle sample whatever its verdict, and then tries the others.
    fn try_steps(&self, survey: &mut Survey, steps: usize, others: Depth) -> Result<(), Error> {
        if !survey.members.iter().any(|member| member.steps() == steps) {
            let digits = if survey.members.is_empty() { self.digits } else { ROUGH_DIGITS };
            survey.members.push(self.decide(steps, self.middle(), Depth::Full(digits))?);
        }
        if survey.failure().is_none() {
            self.try_samples(survey, steps, &self.samples[1..], others);
        }
        survey.remarks.tried_up_to = Some(steps);
        Ok(())
    }

    fn all_steps(&self) -> impl Iterator<Item = usize> {
        (self.scope.steps.least()..=limits::STEPS)
            .take_while(|steps| self.scope.steps.contains(*steps) && !(self.is_over)())
    }

    pub fn try_first(&self, survey: &mut Survey) {
        for steps in self.all_steps().take(FIRST_STEPS) {
            if self.try_steps(survey, steps, Depth::Simple).is_err() || survey.failure().is_some() {
                return;
            }
        }
    }

    /// Tries the middle of the region in which the search for a proof got stuck, from now on.
    pub fn suspect(&mut self, region: &[Span]) {
        let middle = |Span { ends: [low, high], .. }: &Span| Rational::from(low + high) / 2u8;
        if region != self.scope.region {
            self.samples.insert(1, Placement::Near(region.iter().map(middle).collect()));
        }
    }

    /// Gives the middle sample a full search for as long as its runs are short, and keeps only a failure.
    pub fn try_short_runs(&self, survey: &mut Survey) {
        for steps in self.all_steps().take(SHORT_STEPS).skip(FIRST_STEPS) {
            let Ok(member) = self.decide(steps, self.middle(), Depth::Full(ROUGH_DIGITS)) else {
                return;
            };
            if member.verdict() == Verdict::Refuted {
                return survey.members.push(member);
            }
            if basis_size(&member) >= SHORT_BASIS {
                return;
            }
        }
    }

    /// Tries simple functions alone, at ever larger numbers of steps.
    pub fn try_long_runs(&self, survey: &mut Survey) {
        let (start, mut next) = (Instant::now(), FIRST_STEPS + 1);
        for steps in self.all_steps().take_while(|_| start.elapsed() < PATIENCE) {
            if steps >= next || steps == limits::STEPS {
                if self.try_samples(survey, steps, &self.samples, Depth::Simple) {
                    return;
                }
                next = (steps as f64 * GROWTH).ceil() as usize;
            }
        }
    }

    /// Gives each N in turn a full search, until that grows too slow.
    pub fn sweep(&self, survey: &mut Survey, publish: &dyn Fn(&Survey)) {
        let start = Instant::now();
        for steps in self.all_steps() {
            let is_large = survey.members.last().map_or(0, basis_size) >= LARGEST_BASIS;
            let is_early = steps <= THOROUGH_STEPS || matches!(self.scope.steps, Steps::Only(_));
            if survey.failure().is_some() || (!is_early && (is_large || start.elapsed() > PATIENCE))
            {
                return;
            }
            let others = if is_early { Depth::Full(ROUGH_DIGITS) } else { Depth::Simple };
            if let Err(error) = self.try_steps(survey, steps, others) {
                survey.remarks.dead_end = Some(format!("at N = {steps}, {}", error.summary()));
                return;
            }
            publish(survey);
        }
    }

    /// Decides every smaller N at the values of the failure, and keeps only those members.
    pub fn find_least_failure(&self, survey: &mut Survey, publish: &dyn Fn(&Survey)) {
        let Some(failure) = survey.failure().cloned() else { return };
        let placement = Placement::Values(failure.values());
        survey.parts.clear();
        survey.members.retain(|member| member.values() == failure.values());
        publish(survey);
        for steps in survey.open_before(&failure).into_iter().take_while(|_| !(self.is_over)()) {
            if !survey.members.iter().any(|member| member.steps() == steps) {
                survey
                    .members
                    .extend(self.decide(steps, &placement, Depth::Full(ROUGH_DIGITS)).ok());
                publish(survey);
            }
            if survey.failure().is_some_and(|least| least.steps() == steps) {
                break;
            }
        }
        let least = self.narrowed(survey.failure().unwrap_or(&failure));
        survey.members.retain(|member| member.steps() < least.steps());
        survey.members.sort_by_key(Standing::steps);
        survey.members.push(least);
    }

    /// The same failure, with the bracket that was asked for.
    fn narrowed(&self, failure: &Standing) -> Standing {
        if failure.findings.reaches(self.digits) {
            return failure.clone();
        }
        let again = self.decide(
            failure.steps(),
            &Placement::Values(failure.values()),
            Depth::Full(self.digits),
        );
        again
            .ok()
            .filter(|again| again.verdict() == Verdict::Refuted)
            .unwrap_or_else(|| failure.clone())
    }
}

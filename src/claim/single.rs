//! Deciding a claim with one N and no range.

use super::evidence::{Evidence, Watcher};
use super::findings::Findings;
use super::language::Unrolled;
use super::potential::try_tight_claim;
use super::search::search;
use super::standing::{Standing, Subject};
use super::supervise::{Courier, Progress, watch};
use std::sync::Arc;
use std::time::Duration;

impl Watcher for Courier<Findings> {
    fn update(&self, stage: &'static str, findings: &Findings) {
        self.send(stage, findings.clone());
    }

    fn is_out_of_time(&self) -> bool {
        self.is_over()
    }
}

/// Tries all that there is for a verdict, and for a bracket of so many `digits`.
pub fn search_fully(unrolled: &Unrolled, digits: u32, evidence: &mut Evidence) {
    let Unrolled { problem, irrationals, .. } = unrolled;
    search(problem, &irrationals.basis(), digits, evidence);
    try_tight_claim(problem, irrationals, evidence);
}

pub fn check(
    subject: &Arc<Subject>,
    digits: u32,
    timeout: Option<Duration>,
    watcher: &mut dyn FnMut(&Progress),
) -> Standing {
    let shared = subject.clone();
    let work = move |courier: &Courier<Findings>| {
        let Some(unrolled) = shared.unrolled() else { return };
        let mut evidence = Evidence::watched(&unrolled.problem, courier);
        search_fully(unrolled, digits, &mut evidence);
        courier.update("finishing", &evidence);
    };
    let nothing =
        subject.unrolled().map(|unrolled| Findings::new(&unrolled.problem)).unwrap_or_default();
    let (findings, stopped_in) = watch(nothing, timeout, work, |stage, findings| {
        watcher(&Progress { stage, ratio: findings.ratio() })
    });
    Standing { subject: subject.clone(), findings, stopped_in }
}

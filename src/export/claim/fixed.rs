//! Proofs for one number of steps.

use super::goal::Inequality;
use super::granted::horizon;
use super::stage::{ENCLOSED, Stage};
use super::window::{Stretch, Window};
use crate::claim::Remainder;
use crate::export::expr::Expr;
use crate::export::refusal::{Exported, refuse};
use crate::kernel::finite::{Bound, Problem};
use crate::kernel::induction::Identity;

/// The most steps, and the most unknown vectors. Coq's time grows quickly with them; see docs/coq.md.
const LARGEST_RUN: usize = 24;
/// The same for a run with irrational square roots, whose powers the checker multiplies out.
const LARGEST_RUN_WITH_ROOTS: usize = 8;

pub fn require_small(stage: &Stage, problem: &Problem, steps: usize) -> Exported<()> {
    let has_roots = stage.irrationals.variables().iter().any(|x| x.nature().radicand().is_some());
    let (limit, run) = match has_roots {
        true => (LARGEST_RUN_WITH_ROOTS, "a run with square roots"),
        false => (LARGEST_RUN, "a run"),
    };
    let sizes = [(problem.basis.len(), "unknown vectors"), (steps, "steps")];
    match sizes.into_iter().find(|(size, _)| *size > limit) {
        Some((size, what)) => refuse(format!(
            "it has {size} {what}, and the limit is {limit} for {run}; \
             use fewer steps, or steps = \"all\""
        )),
        None => Ok(()),
    }
}

/// The script for a run of this many `steps`, with the `proof` of one case of the `claim`.
pub fn script(
    stage: &Stage,
    problem: &Problem,
    steps: usize,
    proof: (usize, &Identity),
    claim: &Inequality,
) -> Exported<String> {
    let claim = claim.with(&horizon(), &Expr::steps(steps));
    let steps = (0..steps).map(Expr::steps).collect();
    let stretch = Stretch { steps, claim: Some(claim.clone()), ..Stretch::default() };
    stage.finished(|ledger| {
        ledger.meet(&claim.gap())?;
        Window::new(stage, ledger, problem, stretch)?.prove(proof, None, &claim)
    })
}

/// The multipliers that the kernel accepted, with the quadratic form that they leave.
pub fn identity(problem: &Problem, case: usize, bound: &Bound) -> Exported<Identity> {
    let remainder = Remainder::of(problem, case, bound);
    if !remainder.is_exact() {
        return refuse(ENCLOSED);
    }
    Ok(remainder.into_identity(0..problem.basis.len()))
}

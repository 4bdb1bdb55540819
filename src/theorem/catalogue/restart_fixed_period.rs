//! About √(8κ) accelerated steps halve the gap, so restarting gives a linear rate.

use super::prelude::*;
use super::{nesterov_convex_rate, quadratic_growth};

pub const THEOREM: Theorem = Theorem {
    id: "restart-fixed-period",
    title: "Restart with a fixed period",
    hypotheses: "f is L-smooth and μ-strongly convex; κ = L/μ; K steps of Nesterov's convex scheme.",
    statement: "δ_K ≤ 4κδ₀/(K + 1)². So if (K + 1)² ≥ 8κ, the gap is at least halved, and the \
        solver that restarts every K steps has δ_{jK} ≤ 2⁻ʲδ₀.",
    checked: Some(
        "The solver that restarts is run with the period that solve gives it, or a little more, \
        for up to 40 steps, and so for κ up to 210. It must also restart exactly j times.",
    ),
    proved_part: Some(
        "The kernel proves what one round gains; the solver that restarts is sampled.",
    ),
    property,
    mutants: MUTANTS,
    proof: Some(proof),
    ..Theorem::BLANK
};

// ANCHOR: property
fn property(w: &World) {
    let f = &w.function(Class::SMOOTH.strongly_convex());
    let (x0, t) = (&w.point("x₀"), &w.steps(0, 60));
    let last = &w.run("x", &w.solver(Nesterov::convex(f.l.clone())), f, x0, t);

    let (kappa, period_sq) = (&(&f.l / &f.mu), &(t + 1).squared());
    w.claim("shrinks", f.gap(last).at_most(4 * kappa / period_sq * f.gap(x0)));
    let long_enough = w.constant("period", rate::restart_threshold(kappa)).at_most(period_sq);
    w.claim_if("halves", long_enough, f.gap(last).at_most(rate::restart_rounds(&f.gap(x0)).at(1)));
    w.sampled_only(|| {
        if w.count("one round (1), or the solver too (2)", 1, 2) == 2 {
            restarting(w, f, x0, period_in_use(w, kappa));
        }
    });
}

/// The period that `solve` takes. It is found in `f64`, which can miss 8κ, but not by a whole 1.
fn period_in_use(w: &World, kappa: &Num) -> usize {
    let period = w.constant("solve's K", rate::restart_period(kappa.to_f64()) as i64);
    w.claim("long enough", rate::restart_threshold(kappa).at_most((&period + 1).squared() + 1));
    period.to_f64() as usize
}

/// Longer runs would make this the slowest entry.
const MOST_STEPS: usize = 40;

fn restarting(w: &World, f: &Objective, x0: &Point, shortest: usize) {
    let period = w.count("K", shortest, shortest + 2);
    let rounds = w.count("j", 1, 3).min(MOST_STEPS / period);
    let taken = w.constant("the solver's K", period as i64).to_f64() as usize;
    let solver = w.solver(Restart::new(f.l.clone(), RestartRule::Period(taken)));
    let states: Vec<_> = solver.states(f, x0.clone()).take(rounds * period + 1).collect();

    let bound = rate::restart_rounds(&f.gap(x0));
    for j in 1..=rounds {
        w.claim("rounds", f.gap(solver.iterate(&states[j * period])).at_most(bound.at(j)));
    }
    // Restarting too early breaks the bound only once κ is near 1,000, so count the restarts too.
    let restarts = states[1..].iter().filter(|state| state.age == 0).count();
    w.claim("on time", Num::from(restarts as i64).equals(rounds as i64));
}
// ANCHOR_END: property

// ANCHOR: mutants
const MUTANTS: &[Mutant] = &[
    Mutant::scale("(K + 1)² ≥ 2κ is enough", "period", 1, 4),
    Mutant::scale("the solver restarts four times too early", "the solver's K", 1, 4)
        .of_the_sampled_part(),
    Mutant::scale("solve's period is a tenth too short", "solve's K", 9, 10).of_the_sampled_part(),
    Mutant::widen(
        "strong convexity weakened to convexity",
        Class::SMOOTH.convex().with_minimiser(),
    ),
    Mutant::slip(Slip::Forgetful),
];
// ANCHOR_END: mutants

// ANCHOR: proof
fn proof(p: &Prover) -> Vec<Reasoning> {
    let (f, [t], [x0]) = (&p.f, &p.numbers(["t"]), &p.points(["x₀"]));
    let period_sq = &(t + 1).squared();
    let growth = p.lemma(&quadratic_growth::THEOREM, "growth", &[("y", x0.into())]);
    vec![
        (p.lemma(&nesterov_convex_rate::THEOREM, "rate", &[])
            + 4 * &f.l / (&f.mu * period_sq) * growth)
            .into(),
        (p.known("shrinks") + 1 / (2 * period_sq) * p.known("premise") * p.above_infimum(x0))
            .into(),
    ]
}
// ANCHOR_END: proof

//! Which method to use, with what step, and how long the theorems say it can take.

use super::coordinates::{Coordinates, RESCALE_BEYOND, Rescaling};
use super::factor::length;
use super::lasso;
use super::model::{Loss, Regression};
use super::notation::digits;
use super::reference::Reference;
use crate::number::short;
use crate::rate::steps;
use crate::trace::Solver;
use rug::Float;
use serde::Serialize;

/// Up to this κ, momentum saves too little to be worth its parameter.
const PLAIN_UP_TO: f64 = 50.0;

/// The steps after which ‖∇f‖ is at most `tolerance` times its first value, from x = 0.
/// Under an ℓ₁ penalty the gradient need not vanish, and it is the gap that must fall so far.
#[derive(Clone, Debug, Serialize)]
pub struct Count {
    pub method: Solver,
    /// `None` where the theorem gives no finite count.
    #[serde(serialize_with = "as_count")]
    pub iterations: Option<f64>,
    pub theorem: &'static str,
    /// False if the count rests on the curvature at the minimiser, not on a global μ.
    pub guaranteed: bool,
}

/// A whole number where one fits, so that JSON shows 7 and not 7.0.
fn as_count<S: serde::Serializer>(count: &Option<f64>, out: S) -> Result<S::Ok, S::Error> {
    match *count {
        Some(count) if count < 1e15 => out.serialize_u64(count as u64),
        other => other.serialize(out),
    }
}

pub struct Advice {
    /// L over the PL constant.
    pub kappa: Option<Float>,
    /// The counts in the data's own coordinates.
    pub counts: Vec<Count>,
    /// The method to use, and its count after rescaling.
    pub choice: Count,
    /// A likelier count, where the guarantee rests on a ridge far below the true curvature.
    pub estimate: Option<Count>,
    pub reason: &'static str,
    pub rescaling: Rescaling,
    pub rescaled_kappa: Option<f64>,
    pub rescaling_advice: Option<String>,
    pub obstacle: Option<&'static str>,
    /// The least `--l1` that makes every coefficient but the intercept zero.
    pub l1_max: Option<Float>,
}

pub(super) fn recommend(problem: &Regression, kappa: Option<f64>) -> (Solver, &'static str) {
    match (problem.loss, kappa) {
        _ if problem.has_l1() => (
            Solver::FistaRestart,
            "the penalty needs a proximal step, and restarts usually bring a linear rate, though \
             the theorem only covers each round",
        ),
        (Loss::LeastSquares, _) => {
            (Solver::ConjugateGradient, "the loss is quadratic, and it needs neither L nor μ")
        }
        (_, Some(..=PLAIN_UP_TO)) => {
            (Solver::GradientDescent, "κ is too small for momentum to matter")
        }
        (_, Some(..=RESCALE_BEYOND)) => {
            (Solver::Nesterov, "μ is known, and constant momentum turns κ into √κ")
        }
        (_, Some(_)) => (
            Solver::Restart,
            "the ridge is too weak a bound on the curvature to tune momentum by, and restart needs none",
        ),
        (_, None) => {
            (Solver::Restart, "μ is not known, and restart reaches the √κ rate without it")
        }
    }
}

/// Counts for a strongly convex function. `rank` is given for a quadratic.
fn linear_counts(kappa: f64, tolerance: f64, rank: Option<usize>) -> Vec<Count> {
    let mut counts = vec![
        (Solver::GradientDescent, steps::gradient_descent(kappa, tolerance), "pl-rate"),
        (Solver::Nesterov, steps::nesterov(kappa, tolerance), "nesterov-strongly-convex-rate"),
        (Solver::RestartFixed, steps::restart_fixed(kappa, tolerance), "restart-fixed-period"),
        (Solver::Restart, steps::restart(kappa, tolerance), "restart-unknown-mu"),
    ];
    if let Some(rank) = rank {
        let heavy = steps::heavy_ball(kappa, tolerance);
        let conjugate = steps::conjugate_gradient(kappa, tolerance, rank);
        counts.push((Solver::HeavyBall, heavy, "heavy-ball-quadratic-rate"));
        counts.push((Solver::ConjugateGradient, conjugate, "cg-termination"));
    }
    counts.into_iter().map(guaranteed).collect()
}

/// Counts for a convex function. `reach` is LR/‖g₀‖.
fn convex_counts(reach: f64, tolerance: f64) -> Vec<Count> {
    let counts = [
        (Solver::GradientDescent, steps::gd_convex(reach, tolerance), "gd-convex-rate"),
        (Solver::NesterovConvex, steps::nesterov_convex(reach, tolerance), "nesterov-convex-rate"),
    ];
    counts.map(guaranteed).into()
}

/// Counts for a loss with an ℓ₁ penalty.
fn proximal_counts(
    problem: &Regression,
    reference: &Reference,
    kappa: Option<f64>,
    tolerance: f64,
) -> Vec<Count> {
    let r_sq = match problem.first_value() - &reference.least_value {
        _ if reference.obstacle.is_some() => f64::INFINITY,
        gap if gap <= 0 => 0.0,
        gap => (length(&reference.x).square() * &problem.l / gap).to_f64(),
    };
    let (plain, theorem) = lasso::proximal_gradient_steps(r_sq, kappa, tolerance);
    let fast = lasso::fista_steps(r_sq, tolerance);
    [(Solver::ProximalGradient, plain, theorem), (Solver::Fista, fast, "fista-rate")]
        .map(guaranteed)
        .into()
}

fn guaranteed((method, steps, theorem): (Solver, f64, &'static str)) -> Count {
    let iterations = steps.is_finite().then(|| steps.ceil().max(1.0));
    Count { method, iterations, theorem, guaranteed: true }
}

/// The count of the restart rule, if the curvature at the minimiser held everywhere.
fn restart_estimate(local_kappa: Option<f64>, tolerance: f64) -> Count {
    let counts = linear_counts(local_kappa.unwrap_or(f64::INFINITY), tolerance, None);
    let restart = counts.into_iter().find(|count| count.method == Solver::Restart);
    Count { guaranteed: false, ..restart.expect("restart has a count") }
}

fn rescaling_advice(
    problem: &Regression,
    working: &Coordinates,
    kappa: Option<&Float>,
) -> Option<String> {
    let change = match working.rescaling {
        Rescaling::None => {
            let kappa = digits(kappa.filter(|kappa| **kappa > RESCALE_BEYOND)?, 3);
            return Some(format!(
                "κ = {kappa} comes from the small ridge: the columns need no rescaling or preconditioning."
            ));
        }
        // Without an intercept to absorb the means, centring would change the model.
        Rescaling::Standardise => match (problem.has_l1(), problem.intercept) {
            (true, true) => {
                "Run on centred columns of unit length, with λ scaled to match for each"
            }
            (true, false) => "Run on columns of unit length, with λ scaled to match for each",
            (false, true) => "Rescale first: centre each column and scale it to unit length",
            (false, false) => "Rescale first: scale each column to unit length",
        },
        Rescaling::Whiten => {
            "Rescaling each column is not enough: precondition, so that the columns are orthonormal"
        }
    };
    let effect = match (working.kappa(), kappa) {
        (Some(after), Some(before)) if *before > 2.0 * after => {
            format!(", which brings κ to {}", short(after))
        }
        _ => String::new(),
    };
    Some(format!("{change}{effect}. solve does so by default."))
}

pub fn advise(problem: &Regression, tolerance: f64) -> Advice {
    let kappa = problem.pl_constant().map(|mu| (problem.l.clone() / mu).max(&problem.long(1)));
    let rank = (problem.loss == Loss::LeastSquares).then_some(problem.factor.pivots.len());
    let working = Coordinates::choose(problem);
    let (method, reason) = recommend(problem, working.kappa());
    let reference = Reference::new(problem);
    let estimate =
        |coordinates| restart_estimate(reference.local_kappa(problem, coordinates), tolerance);
    let plain = Coordinates::new(problem, Rescaling::None);
    let counts = match &kappa {
        _ if problem.has_l1() => {
            proximal_counts(problem, &reference, kappa.as_ref().map(Float::to_f64), tolerance)
        }
        Some(kappa) => linear_counts(kappa.to_f64(), tolerance, rank),
        None => {
            // The first gradient is −Aᵀy/(2m).
            let pull: Vec<Float> =
                problem.moments[..problem.unknowns()].iter().map(|q| problem.long(q)).collect();
            let reach = match length(&pull) / (2.0 * problem.rows() as f64) {
                _ if reference.obstacle.is_some() => f64::INFINITY,
                first if first.is_zero() => 0.0,
                first => (length(&reference.x) * &problem.l / first).to_f64(),
            };
            [convex_counts(reach, tolerance), vec![estimate(&plain)]].concat()
        }
    };
    let promised =
        working.kappa().map_or(Vec::new(), |kappa| linear_counts(kappa, tolerance, rank));
    let choice = promised.into_iter().find(|count| count.method == method);
    let unpromised = || match method {
        Solver::FistaRestart => {
            Count { method, iterations: None, theorem: "fista-rate", guaranteed: false }
        }
        _ => estimate(&working),
    };
    let loose = method == Solver::Restart && choice.is_some();
    Advice {
        counts,
        estimate: loose.then(|| estimate(&working)).filter(|count| count.iterations.is_some()),
        choice: choice.unwrap_or_else(unpromised),
        reason,
        rescaling: working.rescaling,
        rescaled_kappa: working.kappa(),
        rescaling_advice: rescaling_advice(problem, &working, kappa.as_ref()),
        obstacle: reference.obstacle,
        l1_max: lasso::least_l1_for_zeros(problem),
        kappa,
    }
}

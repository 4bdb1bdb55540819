//! A theorem notices a bound that is too sharp, but seldom one that is too loose. So each formula is
//! also pinned at one point, and the counts of steps are held to the formulas.

use super::*;
use crate::number::{Ordered, Real, Scalar};
use std::collections::BTreeSet;

/// The names of the public functions in this folder, but for the counts of steps.
fn formulas() -> BTreeSet<String> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/rate")).unwrap();
    let files = folder.map(|file| file.unwrap().path()).filter(|path| !path.ends_with("steps.rs"));
    let source: String = files.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let headings = source.lines().filter_map(|line| line.strip_prefix("pub fn "));
    headings.map(|heading| heading.split(['<', '(']).next().unwrap().to_owned()).collect()
}

#[test]
fn every_bound_keeps_its_value() {
    // Unrelated primes, so that no change to a formula can cancel.
    let [l, r_sq, gap, m_sq, sigma_sq, n, t] = &[7, 11, 13, 17, 19, 23, 3].map(Real::from);
    let [mu, eta, r, theta] = &[(2, 5), (1, 29), (1, 31), (37, 3)].map(|(a, b)| Real::ratio(a, b));
    let bargain = normalised_step(l, eta, m_sq);
    let values = [
        ("gd_convex", gd_convex(r_sq, eta, t)),
        ("gd_convex_tight", gd_convex_tight(l, r_sq, eta, t)),
        ("backtracking", backtracking(l, r_sq, t)),
        ("pl", pl(mu, eta, gap).at(3)),
        ("sd_linear", sd_linear(l, mu, eta, gap).at(3)),
        ("normalised_step", bargain.price - bargain.gain),
        ("rho", rho(r)),
        ("nesterov_convex", nesterov_convex(l, r_sq, t)),
        ("nesterov_strongly_convex", nesterov_strongly_convex(mu, r, gap, r_sq).at(3)),
        ("heavy_ball", heavy_ball(r, t).at(3)),
        ("conjugate_gradient", conjugate_gradient(r, gap).at(3)),
        ("restart_threshold", restart_threshold(l)),
        ("restart_period", Real::from(restart_period(1e6) as i64)),
        ("restart_rounds", restart_rounds(gap).at(3)),
        ("restart_gradients", restart_gradients(l, t)),
        ("ogm_theta", ogm_theta(2)),
        ("ogm", ogm(l, r_sq, theta)),
        ("ogm_g", ogm_g(l, gap, theta)),
        ("subgradient", subgradient(r_sq, m_sq, eta, t)),
        ("proximal_gradient", proximal_gradient(r_sq, eta, t)),
        ("proximal_contraction", proximal_contraction(mu, eta, r_sq).at(3)),
        ("fista", fista(l, r_sq, t)),
        ("frank_wolfe", frank_wolfe(l, r_sq, t)),
        ("mirror_descent", mirror_descent(n, m_sq, eta, t)),
        ("sgd_pl", sgd_pl(l, mu, eta, sigma_sq, gap).at(3)),
        ("sgd_convex", sgd_convex(r_sq, eta, sigma_sq, t)),
        ("saga_step", saga_step(l, mu, n)),
        ("saga_potential", saga_potential(mu, eta, n, r_sq, gap)),
        ("saga", saga(mu, eta, gap).at(3)),
    ];
    let pinned: BTreeSet<String> = values.iter().map(|(name, _)| name.to_string()).collect();
    assert_eq!(pinned, formulas(), "each formula needs a line above");
    let table: String = values.iter().map(|(name, value)| format!("{name:26}{value}\n")).collect();
    crate::testing::assert_trace("bounds", &table);
}

#[test]
fn a_count_is_the_first_step_at_which_its_bound_is_enough() {
    let (one, tolerance) = (&Real::from(1), 1.0 / 1024.0);
    for root in [2, 5, 8] {
        let (kappa, r) = ((root * root) as f64, &Real::ratio(1, root));
        let (mu, rho) = (&r.squared(), &rho(r));
        let enough = mu / (1i64 << 20);
        for (count, bound) in [
            (steps::gradient_descent(kappa, tolerance), pl(mu, one, one)),
            (steps::nesterov(kappa, tolerance), nesterov_strongly_convex(mu, r, one, &(2 / mu))),
            (steps::conjugate_gradient(kappa, tolerance, 1000), conjugate_gradient(rho, one)),
            (steps::restart_fixed(kappa, tolerance) / restart_period(kappa), restart_rounds(one)),
        ] {
            let t = count.ceil() as usize;
            assert!(!enough.is_below(&bound.at(t)) && enough.is_below(&bound.at(t - 1)), "{t}");
        }
        let t = steps::heavy_ball(kappa, tolerance).ceil() as usize;
        let distance = |t: usize| heavy_ball(rho, &(t as i64).into()).at(t);
        assert!(distance(t).is_below(&(mu / 1024)) && (mu / 1024).is_below(&distance(t - 2)));
    }
    assert_eq!(steps::gd_convex(3.0, tolerance), 3072.0 * 3072.0);
    assert_eq!(steps::nesterov_convex(3.0, tolerance), 2.0 * 3072.0);
}

#[test]
fn counts_survive_the_ends_of_f64() {
    let linear = [steps::gradient_descent, steps::nesterov, steps::restart, steps::heavy_ball];
    for count in linear.into_iter().chain([steps::restart_fixed as fn(f64, f64) -> f64]) {
        assert!(count(1.0, 1e-6) < 250.0 && !count(f64::INFINITY, 1e-6).is_finite());
        assert!((1e101..1e204).contains(&count(1e200, 1e-6)));
    }
    assert_eq!(steps::conjugate_gradient(f64::INFINITY, 1e-6, 7), 7.0);
    assert_eq!(steps::gd_convex(0.0, 1e-6), 1.0);
    assert_eq!(steps::gd_convex(1e200, 1e-6), f64::INFINITY);
    assert_eq!(steps::nesterov_convex(f64::INFINITY, 1e-6), f64::INFINITY);
}

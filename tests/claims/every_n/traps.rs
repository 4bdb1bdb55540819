//! Claims that are true at first, or nearly everywhere. None may be proved.

use super::{for_all, headline, surveyed};
use gradproof::claim::{Claim, Verdict};

const CONVEX: &str = "f = 'smooth-convex(1)'";
const RATE: &str = "f(x) - fstar <= norm(x0 - xstar)^2 / (2 * N)";

#[track_caller]
fn assert_begins(text: &str, start: &str) {
    let outcome = surveyed(text);
    assert!(headline(&outcome).starts_with(start), "{text}\n{outcome}");
}

#[test]
fn what_the_first_steps_suggest_is_checked_before_it_is_used() {
    let table = [
        // The step changes long after any guess at a pattern has been made.
        ("x = x0", "x = x - (1 if k < 12 else 0) * grad(x)", 26),
        // c is 1 at the first seven steps, and is no polynomial of low degree.
        (
            "x = x0; c = 1",
            "x = x - c * grad(x); c = 1 + k * (k - 1) * (k - 2) * (k - 3) * (k - 4) * (k - 5)",
            8,
        ),
        // y equals x at the first seven steps.
        (
            "x = y = x0",
            "x = y - grad(y); y = x + k * (k - 1) * (k - 2) * (k - 3) * (k - 4) * (k - 5) * (x0 - x)",
            8,
        ),
    ];
    for (init, step, failing) in table {
        assert_begins(
            &for_all(CONVEX, "", [init, step, RATE]),
            &format!("refuted at N = {failing},"),
        );
    }
}

#[test]
fn a_point_that_leaves_its_set_late_is_not_taken_to_stay() {
    let step = "x = x + k / 2 * (lmo(C, any()) - x)";
    let text =
        for_all("C = 'set(1)'", "", ["x = x0; assume x in C", step, "norm(x - xstar)^2 <= 1"]);
    assert_begins(&text, "refuted at N = 4,");
}

#[test]
fn one_bad_value_in_a_range_is_found() {
    let claim = "f(x) - fstar <= norm(x0 - xstar)^2 / (2 * eta * N)";
    let lines = ["x = x0", "x = x - (eta if eta != 0.3 else 5) * grad(x)", claim];
    assert_begins(
        &for_all(CONVEX, "eta = { above = 0, up_to = 1 }", lines),
        "refuted at N = 1 and eta = 0.3,",
    );
}

#[test]
fn a_closed_end_counts_and_an_open_end_does_not() {
    let lines = ["x = x0", "x = x - (eta if eta < 2 else 3) * grad(x)", "f(x) <= f(x0)"];
    assert_begins(&for_all(CONVEX, "eta = { above = 0, below = 2 }", lines), "proved for every N");
    assert_begins(
        &for_all(CONVEX, "eta = { above = 0, up_to = 2 }", lines),
        "refuted at N = 1 and eta = 2,",
    );
}

#[test]
fn a_claim_that_is_out_of_reach_says_why_and_how_far_it_holds() {
    let with_steps = |list| for_all(CONVEX, list, ["x = x0", "x = x - h[k] * grad(x)", RATE]);
    assert_begins(&with_steps("h = [1, 1, 1, 9, 1]"), "refuted at N = 4,");
    let outcome = Claim::parse(with_steps("h = [1, 1, 1]")).unwrap().check();
    assert_eq!(headline(&outcome), "undecided for every N ≥ 1, but proved for every N ≤ 3");
    assert!(outcome.to_string().contains("`h` has no entry 3"), "{outcome}");
}

#[test]
fn a_method_that_knows_n_is_no_induction() {
    let text =
        for_all(CONVEX, "eta = '1 if N < 6 else 0'", ["x = x0", "x = x - eta * grad(x)", RATE]);
    assert_begins(&text, "refuted at N = 6,");
}

#[test]
fn an_assumption_in_the_step_says_nothing_of_the_last_point() {
    let lines = [
        "x = x0",
        "assume norm(x - xstar)^2 <= 1; x = xstar + 2 * (x - xstar)",
        "norm(x - xstar)^2 <= 1",
    ];
    assert_eq!(surveyed(&for_all(CONVEX, "", lines)).verdict(), Verdict::Refuted);
}

#[test]
fn a_proof_says_where_its_assumptions_are_known_to_be_met() {
    let report = |init| {
        let lines = [init, "x = x - a * grad(x)", "norm(x - xstar) <= norm(x0 - xstar)"];
        surveyed(&for_all(CONVEX, "a = { at_least = 0, up_to = 2 }", lines)).to_string()
    };
    assert!(
        report("x = x0; assume a <= 1").contains("at N = 1 and a = 1; elsewhere there may be none")
    );
    assert!(!report("x = x0; assume norm(x - xstar) <= 1").contains("elsewhere"));
}

#[test]
fn a_failing_value_is_printed_in_full() {
    let lines = ["x = x0", "x = x - a * grad(x)", "norm(x - xstar) <= norm(x0 - xstar)"];
    let text = for_all(CONVEX, "a = { above = 0, up_to = '2 + 1e-20' }", lines);
    assert_begins(&text, "refuted at N = 1 and a = 2.00000000000000000001,");
}

/// Up to N = 4 the rate is exactly tight, and its worst case is not unique.
#[test]
fn a_smaller_n_gets_the_same_search_as_it_would_alone() {
    let step = "x = x - (1 if k < 4 else 30) * grad(x) / 10";
    let claim = "norm(x - xstar) <= (9/10)^N * norm(x0 - xstar)";
    let report = surveyed(&for_all("f = 'quadratic(10, 1)'", "", ["x = x0", step, claim]));
    let report = report.to_string();
    assert!(report.starts_with("refuted at N = 5,"), "{report}");
    assert!(report.contains("it is proved for every smaller N"), "{report}");
}

use super::*;

fn advise(data: &str, flags: &str) -> Value {
    gradproof(&format!("advise data.csv --json {flags}"), data).json()
}

#[test]
fn longley_has_the_constants_that_f64_gets_wrong() {
    let advice = advise(LONGLEY, "--target TOTEMP");
    assert_close(&advice["mu"], 1.17217837419e-7, 1e-11);
    assert_close(&advice["L"], 2.76779197249e12, 1e-11);
    assert_close(&advice["step"], 1.0 / 2.76779197249e12, 1e-11);
    assert_close(&advice["kappa"], 2.76779197249e12 / 1.17217837419e-7, 1e-11);
    assert_eq!([&advice["method"], &advice["rescale"]], ["conjugate-gradient", "standardise"]);
    assert_eq!(advice["iterations"], 7);
}

#[test]
fn rank_deficient_data_is_named_and_has_a_pl_constant() {
    // AᵀA has the eigenvalues 0, 5 and 9.
    let data = "a,b,twice,y\n1,0,2,1\n0,3,0,1\n0,0,0,1\n";
    let advice = advise(data, "--target y --no-intercept");
    assert!(advice["mu"] == 0.0 && advice["kappa"].is_null() && advice["rank"] == 2);
    assert_close(&advice["pl_constant"], 5.0, 1e-13);
    assert_close(&advice["L"], 9.0, 1e-13);
    assert!(
        advice["warnings"][0].as_str().unwrap().contains("rank-deficient (rank 2 of 3): \"twice\"")
    );
    assert_close(&advise(data, "--target y --no-intercept --ridge 0.5")["kappa"], 19.0, 1e-13);
}

#[test]
fn the_logistic_recommendation_follows_kappa() {
    // AᵀA/(4m) = 1/4.
    let data = "x,y\n1,yes\n1,no\n-1,no\n1,yes\n";
    for (ridge, method, theorem) in [
        (0.1, "gradient-descent", "pl-rate"),
        (0.001, "nesterov", "nesterov-strongly-convex-rate"),
        (0.0, "restart", "restart-unknown-mu"),
    ] {
        let advice =
            advise(data, &format!("--target y --loss logistic --no-intercept --ridge {ridge}"));
        assert_eq!([&advice["method"], &advice["theorem"]], [method, theorem]);
        assert_close(&advice["L"], 0.25 + ridge, 1e-13);
        assert!(advice["mu"] == ridge && advice["guaranteed"] == (ridge > 0.0));
    }
}

#[test]
fn every_guaranteed_count_is_met_by_its_solver() {
    let data = "a,b,y\n1,0.5,3\n2,1.5,1\n3,1,4\n4,2.5,1\n5,2,5\n";
    for count in advise(data, "--target y --tol 1e-6")["methods"].as_array().unwrap() {
        let method = count["method"].as_str().unwrap();
        let ran =
            solve(data, &format!("--target y --method {method} --rescale none --trace t.csv"));
        let norms: Vec<f64> = ran
            .file("t.csv")
            .lines()
            .skip(1)
            .map(|row| row.split(',').nth(2).unwrap().parse().unwrap())
            .collect();
        let needed = norms.iter().position(|norm| *norm <= 1e-6 * norms[0]).unwrap() as u64;
        let promised = count["iterations"].as_u64().unwrap();
        assert!(needed <= promised && promised < 20 * needed, "{method}: {needed} of {promised}");
    }
}

/// The trace draws a bound and `advise` solves it for t. Were there two copies of a formula, an
/// edit to one would part these numbers.
#[test]
fn an_advised_count_is_the_first_step_at_which_the_traced_bound_is_enough() {
    let data = "a,b,y\n1,0.5,3\n2,1.5,1\n3,1,4\n4,2.5,1\n5,2,5\n";
    let kappa = advise(data, "--target y")["kappa"].as_f64().unwrap();
    // ‖∇f‖ has surely fallen by ε once the gap has by ε²/κ.
    for (method, flags, fall) in [
        ("gradient-descent", "", 0.01 / kappa),
        ("proximal-gradient", "--l1 0.1", 0.1),
        ("fista", "--l1 0.1", 0.1),
    ] {
        let advice = advise(data, &format!("--target y --tol 0.1 {flags}"));
        let counts = advice["methods"].as_array().unwrap();
        let count = counts.iter().find(|count| count["method"] == method).unwrap();
        let run = format!("--target y {flags} --method {method} --rescale none --trace t.csv");
        let rows = cells(&solve(data, &run).file("t.csv"));
        let enough = fall * rows[0][1].unwrap();
        let first = rows.iter().position(|row| row[3].is_some_and(|bound| bound <= enough));
        assert_eq!(count["iterations"], first.unwrap(), "{method}");
    }
}

#[test]
fn constants_beyond_f64_are_still_reported() {
    let ran = gradproof("advise data.csv --target y --no-intercept", "x,y\n3e200,1\n4e200,2\n");
    ran.ends(0, "L = 2.5e401 is beyond the range of f64");
    assert!(ran.out.contains("4e-402"));
}

#[test]
fn centring_is_advised_only_beside_an_intercept() {
    let data = "a,b,y\n1000,0.5,3\n2000,-1.5,1\n3000,1,4\n4000,2.5,1\n5000,-2,5\n";
    for penalty in ["", "--l1 0.1"] {
        for (flag, is_centred) in [("", true), ("--no-intercept", false)] {
            let ran = gradproof(&format!("advise data.csv --target y {penalty} {flag}"), data);
            let text = ran.out.split_whitespace().collect::<Vec<_>>().join(" ");
            assert!(
                text.contains("unit length") && text.contains("centre") == is_centred,
                "{text}"
            );
        }
    }
}

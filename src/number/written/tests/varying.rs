use super::*;
use crate::number::{Bound, Range};

/// k ≥ 0, and t in (0, 1].
fn variables() -> (Irrationals, Number, Number) {
    let mut irrationals = Irrationals::with_variables();
    let k = irrationals.variable(Nature::Counter, Range::at_least(q("0")));
    let t = irrationals.variable(Nature::Position(0), Range::unit([false, true]));
    (irrationals, k, t)
}

#[test]
fn a_sign_holds_for_every_value_or_is_not_given() {
    let (_, k, t) = variables();
    assert!(t.is_positive() && (&k + &t).is_positive() && (&t - 2).is_nonzero());
    for x in [k.clone(), 1 - &t, &k * &t] {
        assert!(x.is_non_negative() && x.sign().is_none());
    }
    for x in [&k - 1, 1_000_000 - &k, &t - q("1/1000000"), &k - &t] {
        assert!(!x.is_non_negative() && !(-x).is_non_negative());
    }
}

#[test]
fn a_divisor_may_not_vanish_anywhere_even_if_it_would_cancel() {
    let (_, k, t) = variables();
    assert_eq!((&k * &k - 1) / (&k + 1), &k - 1);
    assert_eq!(&t / &t, q("1"));
    for divisor in [k.clone(), 1 - &t, &k - 7, 2 * &t - 1] {
        assert!(!(&divisor / &divisor).is_known());
    }
}

#[test]
fn a_root_is_the_non_negative_one() {
    let (mut irrationals, k, t) = variables();
    let mut root = |x: Number| irrationals.sqrt(&x);
    assert_eq!(root((&t - 1) * (&t - 1)), Some(1 - &t));
    assert_eq!(root(&k - 1), None);
    assert!(root((&k - 3) * (&k - 3)).is_none_or(|root| root != &k - 3 && root != 3 - &k));
    let r = root(1 + 4 * &k * &k).unwrap();
    assert_eq!(&r / (&k + 1) * &r * (&k + 1), 1 + 4 * &k * &k);
    assert!(&r * &r == 1 + 4 * &k * &k && (2 * &k).is_below(&r) && !(2 * &k + 1).is_at_most(&r));
}

#[test]
fn irrational_constants_meet_variables() {
    let (mut irrationals, k, _) = variables();
    let (two, e) = (irrationals.sqrt(&q("2")).unwrap(), irrationals.exp(&q("1")));
    assert_eq!((&two * &k + 1) * (&two * &k - 1), 2 * &k * &k - 1);
    assert_eq!(1 / (&two + 1), &two - 1);
    assert!(
        (&k * q("2718/1000")).is_at_most(&(&k * &e))
            && !(&k * q("2719/1000")).is_at_most(&(&k * &e))
    );
}

#[test]
fn a_power_of_k_lies_where_its_base_puts_it() {
    let (mut irrationals, _, t) = variables();
    let [falling, vanishing, rising] =
        [t.clone(), 1 - &t, q("2")].map(|base| irrationals.kth_power(&base).unwrap());
    assert!(falling.is_positive() && falling.is_at_most(&q("1")) && !falling.is_below(&q("1")));
    assert!(vanishing.is_non_negative() && !vanishing.is_positive());
    assert!(!rising.is_at_most(&q("1000000")));
    assert_eq!(irrationals.kth_power(&(&t - q("1/2"))), None);
}

#[test]
fn the_variables_of_two_claims_never_meet() {
    assert!(!(variables().1 - variables().1).is_known());
}

#[test]
fn a_quotient_is_turned_over_and_its_factors_cancel_one_by_one() {
    let (mut irrationals, k, t) = variables();
    assert_eq!(1 / ((&k + 1) / (&k + 2)) * (&k + 1), &k + 2);
    let quotient = (&k + 3) / (&t * &t * (&k + 1) * (&k + 3) * (&t - 2));
    let divisors = quotient.divisors();
    assert_eq!(divisors.len(), 3);
    for divisor in [(t.clone(), 2), (&k + 1, 1), (&t - 2, 1)] {
        assert!(divisors.contains(&divisor), "{divisors:?}");
    }
    let two = irrationals.sqrt(&q("2")).unwrap();
    assert_eq!((1 / (&k + 3 + &two)).divisors(), [(&k * &k + 6 * &k + 7, 1)]);
    assert_eq!(irrationals.sqrt(&(&t * &t / (&k + 1) / (&k + 1))), Some(&t / (&k + 1)));
}

#[test]
fn a_value_is_put_for_one_variable_only_if_no_other_moves_with_it() {
    let (mut irrationals, k, t) = variables();
    let counter = &k.variables()[0];
    let [fixed, moving] = [&t, &k].map(|x| irrationals.sqrt(&(x + 1)).unwrap());
    let power = irrationals.kth_power(&t).unwrap();
    assert_eq!(((&k + &t) * &fixed).at(counter, &q("3")), Some((3 + &t) * &fixed));
    for x in [moving, power] {
        assert_eq!((&k + x).at(counter, &q("3")), None);
    }
    assert_eq!((k.constant(), q("3").constant()), (None, Some(q("3"))));
}

#[test]
fn each_variable_has_its_name_and_a_typical_value_inside_its_range() {
    let (mut irrationals, k, t) = variables();
    irrationals.variable(Nature::Position(2), Range::unit([true; 2]));
    let [low, high] = [q("5"), q("6")].map(|at| Bound { at, closed: true });
    let state = irrationals.variable(Nature::State("s".into()), Range { low, high: Some(high) });
    let [root, _] = [&k, &t].map(|x| irrationals.sqrt(&(x + 1)).unwrap());
    let names: Vec<String> = irrationals.variables().iter().map(Variable::name).collect();
    assert_eq!(names, ["k", "t1", "t3", "s1", "r1", "r2"]);

    let (at_k, at_t) = (k.to_f64(), t.to_f64());
    assert!(at_k > 1.0 && 0.1 < at_t && at_t < 0.9 && (5.1..5.9).contains(&state.to_f64()));
    let formula = 3 * &root * &t / (&k + 2) / (&k + 2);
    let expected = 3.0 * (at_k + 1.0).sqrt() * at_t / (at_k + 2.0).powi(2);
    assert!((formula.to_f64() / expected - 1.0).abs() < 1e-12);
}

#[test]
fn a_range_may_speak_only_of_this_claims_own_variables() {
    let ((mut irrationals, ..), (_, foreign, _)) = (variables(), variables());
    let enclosed = Irrationals::default().exp(&q("1"));
    for end in [foreign, enclosed] {
        assert!(!irrationals.variable(Nature::State("s".into()), Range::at_least(end)).is_known());
    }
}

#[test]
fn an_enclosure_beside_variables_is_narrow_at_any_size() {
    let (mut irrationals, k, _) = variables();
    for exponent in ["-60", "1", "60"] {
        let [low, high] = Irrationals::default().exp(&q(exponent)).bounds().unwrap();
        let [low, high] = [low, high].map(|end| &k * Number::from(end));
        let (x, margin) = (&k * irrationals.exp(&q(exponent)), q("1000001/1000000"));
        assert!((&low / &margin).is_at_most(&x) && x.is_at_most(&(&high * &margin)));
        assert!(!low.is_at_most(&x) && !x.is_at_most(&high));
    }
}

#[test]
fn a_formula_that_is_too_long_is_given_up() {
    let (_, k, t) = variables();
    let high = crate::number::power(&k, 96);
    assert!(high.is_known() && !(&high * &k).is_known());
    let divided = |times| (0..times).fold(q("1"), |x, _| x / &t);
    assert!(divided(96).is_known() && !divided(97).is_known());
    let long = crate::number::power(&(&k + &t + 1), 24);
    assert!(long.is_known() && !(&long * &long).is_known());
    assert_eq!((&k * 1024).bits(), 11);
}

#[test]
fn an_enclosure_that_straddles_a_short_number_keeps_both_sides_of_it() {
    let root = crowded().sqrt(&q("2")).unwrap();
    let x = variables().0.lifted(&root * &root - 4);
    assert!(x.is_known() && !x.is_below(&q("-2")) && !q("-2").is_below(&x));
}

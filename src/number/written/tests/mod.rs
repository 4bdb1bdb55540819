mod model;
mod varying;

use super::*;
use rug::Rational;
use std::cmp::Ordering;

fn q(text: &str) -> Number {
    text.parse::<Rational>().unwrap().into()
}

/// With the room for exact roots used up, so that every further root is enclosed.
fn crowded() -> Irrationals {
    let mut irrationals = Irrationals::default();
    ["11", "13", "17"]
        .iter()
        .for_each(|prime| assert!(irrationals.sqrt(&q(prime)).unwrap().is_exact()));
    irrationals
}

#[test]
fn a_few_roots_are_exact_in_every_disguise() {
    let mut irrationals = Irrationals::default();
    let mut root = |x: Number| irrationals.sqrt(&x).unwrap();
    let (two, three) = (root(q("2")), root(q("3")));
    assert_eq!((&three + 1) * (&three - 1), q("2"));
    assert_eq!(root(q("6")), &two * &three);
    assert_eq!(root(q("8/9")), 2 * &two / 3);
    assert_eq!(root(3 - 2 * &two), &two - 1);
    assert_eq!(root(5 + 2 * &two * &three), &two + &three);
    assert_eq!(1 / (&two + &three), &three - &two);
    assert_eq!(root(2 + &two).expression().unwrap(), "sqrt(2 + sqrt(2))");
    assert_eq!((q("1/2") - 3 * &two).expression().unwrap(), "1/2 - 3*sqrt(2)");
    assert_eq!(irrationals.basis().len(), 8);
    assert!(irrationals.sqrt(&(two - three)).is_none());
}

#[test]
fn the_sign_of_a_surd_is_right_however_much_cancels() {
    let two = Irrationals::default().sqrt(&q("2")).unwrap();
    let small = crate::number::power(&(1 - two), 2001);
    assert_eq!((small.sign(), (-&small).sign()), (Some(Ordering::Less), Some(Ordering::Greater)));
    let [low, high] = small.bounds().unwrap();
    assert!(high < 0 && (low / high).to_f64() < 1.0 + 1e-15);
}

#[test]
fn identities_are_found_among_enclosed_numbers() {
    let mut irrationals = crowded();
    let mut t = q("1");
    for _ in 0..50 {
        let next = (1 + irrationals.sqrt(&(1 + 4 * &t * &t)).unwrap()) / 2;
        assert!(!next.is_exact());
        assert_eq!(&next * &next - &next, &t * &t);
        assert!(((&next - 1) / &next + 1 / &next).is_exact());
        t = next;
    }
    let e = irrationals.exp(&q("1/3"));
    assert_eq!((irrationals.exp(&q("1/3")), irrationals.log(&e)), (e, Some(q("1/3"))));
}

#[test]
fn a_difference_too_small_for_an_enclosure_is_not_called_zero() {
    let mut irrationals = crowded();
    let (two, hair) =
        (irrationals.sqrt(&q("2")).unwrap(), Number::from(Rational::from(1) >> 5000u32));
    let nearly = irrationals.sqrt(&(2 + &hair)).unwrap();
    for difference in [&two * &two + &hair - 2, &nearly - &two, (&two + hair) / &two - 1] {
        assert_eq!(difference.sign(), None);
        assert!(
            !(difference.is_positive() || difference.is_non_negative() || difference.is_nonzero())
        );
        assert!((1 / difference).bounds().is_none());
    }
    assert!(two.larger(&nearly).is_below(&q("3/2")) && q("7/5").is_below(&two.smaller(&nearly)));
}

#[test]
fn fixed_point_brackets_the_number() {
    let (mut exact, mut enclosed) = (Irrationals::default(), crowded());
    for x in [q("-22/7"), -exact.sqrt(&q("10")).unwrap(), enclosed.sqrt(&q("10")).unwrap()] {
        for shift in [-1, 5, 300, 2000] {
            let (low, error) = x.fixed_point(shift).unwrap();
            let [low, high] =
                [low.clone(), low + error].map(|end| Number::from(Rational::from(end) >> shift));
            assert!(!x.is_below(&low) && !high.is_below(&x) && low.is_below(&high));
            assert!(shift > 300 || (high - low).is_at_most(&(Rational::from(3) >> shift).into()));
        }
    }
}

#[test]
fn the_basis_holds_every_product_of_the_roots() {
    let mut irrationals = Irrationals::default();
    let [two, three] = ["2", "3"].map(|x| irrationals.sqrt(&q(x)).unwrap());
    assert_eq!(irrationals.basis(), [q("1"), two.clone(), three.clone(), two * three]);
    assert!(irrationals.exp(&q("0")).is_exact() && irrationals.log(&q("1")).unwrap().is_exact());
}

/// A certificate of version 1 holds only if its roots come out exactly as they did then.
#[test]
fn a_root_is_rounded_down_to_160_bits_only_on_request() {
    let mut irrationals = Irrationals::rounding();
    assert_eq!((irrationals.sqrt(&q("9/4")), irrationals.has_rounded()), (Some(q("3/2")), false));
    for (x, last_bit) in [("2", 160), ("2000", 155), ("1/2000", 165)] {
        let root = irrationals.sqrt(&q(x)).unwrap();
        let unit = Number::from(Rational::from(1) >> last_bit);
        assert!((&root / &unit).as_rational().unwrap().is_integer(), "{x}");
        assert!((&root * &root).is_below(&q(x)), "{x}");
        assert!(q(x).is_below(&((&root + &unit) * (&root + &unit))), "{x}");
    }
    assert!(irrationals.has_rounded());
}

#[test]
fn a_number_knows_its_size() {
    let root = crowded().sqrt(&q("1000000000")).unwrap();
    assert_eq!([q("0"), q("1024/3"), q("3/1024"), root].map(|x| x.exponent()), [0, 9, -9, 15]);
    assert_eq!(q("-7/2").to_f64(), -3.5);
    assert!(q("255").within_bits(8).is_exact() && !q("256").within_bits(8).is_exact());
}

#[test]
fn longer_numbers_are_charged_more() {
    let cost = |bits: u32| {
        let (x, meter) = (Number::from(Rational::from(1) << bits), Meter::start());
        assert!((&x + &x).is_positive());
        meter.spent()
    };
    let [short, long, longer] = [10, 64_000, 640_000].map(cost);
    assert!(0 < short && 100 * short < long && 50 * long < longer && longer < 150 * long);
    assert_eq!(cost(10), short);
}

#[test]
fn an_identity_that_takes_too_much_algebra_is_left_open() {
    let mut irrationals = crowded();
    let terms = ["2", "3", "5", "7", "1/2", "1/3"].map(|x| irrationals.exp(&q(x)));
    let sum = || terms.iter().fold(q("0"), |sum, term| sum + term);
    let difference =
        |n| crate::number::power(&sum(), n) - crate::number::power(&(sum() + 1 - 1), n);
    assert_eq!(difference(2).sign(), Some(Ordering::Equal));
    assert_eq!(difference(20).sign(), None);
}

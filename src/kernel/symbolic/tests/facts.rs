use super::*;
use crate::function::{Floor, Shape};

/// Each fact, the inequality written out again, and which classes give it.
type Row = (Fact, Fraction, fn(Class) -> bool);

fn table(c: &mut Context) -> Vec<Row> {
    let (x, y, l, mu) = (c.point("x"), c.point("y"), c.l.clone(), c.mu.clone());
    let (g, d, any_norm) = (c.g(&x), y.plus_scaled(&n(-1), &x), c.class.any_norm);
    let [d_norm, x_norm, y_norm, tripled] =
        [&d, &x, &y, &x.scaled(&n(3))].map(|v| c.scalar(Meaning::Length(v.clone())));
    let [g_dual, x_dual] = [&g, &x].map(|v| c.scalar(Meaning::DualLength(v.clone())));
    let d_sq =
        if any_norm { d_norm.squared() } else { y.inner(&y) - 2 * x.inner(&y) + x.inner(&x) };
    let g_sq = if any_norm { g_dual.squared() } else { g.inner(&g) };
    let above = c.f(&y) - c.f(&x) - g.inner(&y) + g.inner(&x);
    let gap = c.f(&x) - c.scalar(Meaning::Infimum);
    let s = c.vector(Meaning::Lmo(x.clone()));
    let least = c.scalar(Meaning::Least(l.clone(), mu.clone()));
    let (x, y) = (|| x.clone(), || y.clone());
    let always: fn(Class) -> bool = |_| true;
    vec![
        (Fact::Smooth { x: x(), y: y() }, &l * &d_sq / 2 - &above, |class| class.smooth),
        (Fact::Convex { x: x(), y: y() }, above.clone(), |class| {
            matches!(class.shape, Shape::Convex | Shape::StronglyConvex)
        }),
        (Fact::StronglyConvex { x: x(), y: y() }, above - &mu * d_sq / 2, |class| {
            class.shape == Shape::StronglyConvex
        }),
        (Fact::Pl(x()), g_sq - 2 * &mu * &gap, |class| class.shape == Shape::Pl),
        (Fact::AboveInfimum(x()), gap, |class| class.floor > Floor::Unknown),
        (Fact::Holder(x(), y()), &x_dual * y_norm + x().inner(&y()), always),
        (Fact::Homogeneous(n(3), x()), 3 * x_norm - tripled, always),
        (
            Fact::Symmetric(y()),
            c.scalar(Meaning::Length(y())) - c.scalar(Meaning::Length(y().scaled(&n(-1)))),
            always,
        ),
        (Fact::LmoInBall(x()), 1 - c.scalar(Meaning::Length(s.clone())), always),
        (Fact::LmoAttains(x()), -(x_dual + x().inner(&s)), always),
        (Fact::Least { a: l.clone(), b: mu.clone(), first: true }, &l - &least, always),
        (Fact::Least { a: l.clone(), b: mu.clone(), first: false }, &mu - least, always),
        (Fact::Square(x()), x().inner(&x()), always),
        (Fact::ScalarSquare(&l - &mu), l.squared() - 2 * &l * &mu + mu.squared(), always),
        (
            Fact::Product(Fact::Square(x()).into(), Fact::Square(y()).into()),
            x().inner(&x()) * y().inner(&y()),
            always,
        ),
    ]
}

#[test]
fn each_fact_is_its_inequality_and_is_given_only_by_its_classes() {
    for base in [Class::DIFFERENTIABLE, Class::SMOOTH, Class::SMOOTH.in_any_norm()] {
        for given in [base, base.bounded_below(), base.convex(), base.strongly_convex(), base.pl()]
        {
            let mut c = class(given);
            for (fact, slack, gives) in table(&mut c) {
                let outcome = c.sum(slack.clone(), vec![(n(1), fact.clone())]);
                if gives(given) {
                    assert_eq!(outcome, Ok(()), "{fact:?} in {given:?}");
                    assert_eq!(c.sum(-slack, vec![(n(1), fact)]), Err(Rejection::Residual));
                } else {
                    assert!(
                        matches!(outcome, Err(Rejection::NotInClass(_))),
                        "{fact:?} in {given:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_norm_is_homogeneous_only_for_a_factor_that_cannot_be_negative() {
    let mut c = class(Class::SMOOTH.in_any_norm());
    let x = c.point("x");
    let slack = -c.scalar(Meaning::Length(x.clone())) - c.scalar(Meaning::Length(x.scaled(&n(-1))));
    assert_eq!(
        c.sum(slack, vec![(n(1), Fact::Homogeneous(n(-1), x))]),
        Err(Rejection::NegativeScale)
    );
}

#[test]
fn the_gradient_vanishes_only_at_a_minimiser_that_exists() {
    for (given, exists) in
        [(Class::SMOOTH.with_minimiser(), true), (Class::SMOOTH.bounded_below(), false)]
    {
        let mut c = class(given);
        let (best, x) = (c.vector(Meaning::Minimiser), c.point("x"));
        for (point, vanishes) in [(best.clone(), exists), (x, false), (best.scaled(&n(2)), false)] {
            let (g, excess) = (c.g(&point), c.f(&point) - c.scalar(Meaning::Infimum));
            assert_eq!(c.sum(-g.inner(&g), Vec::new()).is_ok(), vanishes);
            assert_eq!(c.sum(-excess, Vec::new()).is_ok(), vanishes);
        }
    }
}

#[test]
fn equal_points_share_a_value_and_other_points_do_not() {
    let mut c = class(Class::SMOOTH);
    let (x, y, l) = (c.point("x"), c.point("y"), c.l.clone());
    let there_and_back = x.plus_scaled(&l, &y).minus(&y.scaled(&l));
    assert_eq!(c.f(&there_and_back), c.f(&x));
    assert_ne!(c.f(&x.plus_scaled(&l, &y)), c.f(&x));
    assert_ne!(c.f(&y), c.f(&x));
    assert_eq!(x.inner(&y), y.inner(&x));
    assert_ne!(x.inner(&y), x.inner(&x));
}

#[test]
fn a_subgradient_need_not_vanish_at_a_minimiser() {
    let mut c = class(Class::CONVEX_WITH_CORNERS.with_minimiser());
    let (best, x) = (c.vector(Meaning::Minimiser), c.point("x"));
    let (g, excess) = (c.g(&best), c.f(&best) - c.scalar(Meaning::Infimum));
    assert_eq!(c.sum(-excess, Vec::new()), Ok(()));
    assert_eq!(c.sum(-g.inner(&g), Vec::new()), Err(Rejection::Residual));
    let above = c.f(&x) - c.f(&best) - g.inner(&x.minus(&best));
    assert_eq!(c.by(above, Fact::Convex { x: best, y: x }), Ok(()));
}

#[test]
fn strong_convexity_can_be_taken_without_its_minimiser() {
    let strong = Class::SMOOTH.strongly_convex();
    for (given, bounded) in [(strong, true), (strong.without_minimiser(), false)] {
        let mut c = class(given);
        let x = c.point("x");
        let gap = c.f(&x) - c.scalar(Meaning::Infimum);
        assert_eq!(c.by(gap, Fact::AboveInfimum(x)).is_ok(), bounded);
    }
}

#[test]
fn a_root_squares_to_its_radicand_only_if_that_is_shown_not_to_be_negative() {
    let mut c = class(Class::SMOOTH);
    let x = c.point("x");
    for (weight, outcome) in [(3, Ok(())), (-3, Err(Rejection::Multiplier(1)))] {
        let a = weight * x.inner(&x);
        let root = c.scalar(Meaning::Root(a.clone()));
        let fact =
            |above| Fact::Root { radicand: vec![(n(weight), Fact::Square(x.clone()))], above };
        assert_eq!(c.by(root.squared() - &a, fact(true)), outcome);
        assert_eq!(c.by(&a - root.squared(), fact(false)), outcome);
        assert!(c.by(&a - root.squared(), fact(true)).is_err());
        // A root is never negative, but it can be zero.
        assert_eq!(c.sum(root.clone(), by_sign(&root)), Ok(()));
        assert_eq!(c.sum(1 / &root, by_sign(&(1 / &root))), Err(Rejection::Denominator));
    }
}

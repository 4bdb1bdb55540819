//! Each check is tried just inside and just outside its boundary, against formulas written out in full.

mod algebra;
mod examples;
mod formulas;
mod kinds;
mod proofs;

use super::*;
use crate::number::{Irrationals, Number};
use rug::Rational;

fn q(text: &str) -> Number {
    text.parse::<Rational>().unwrap().into()
}

fn qs(text: &str) -> Vec<Number> {
    text.split_whitespace().map(q).collect()
}

fn vector(text: &str) -> Vector {
    qs(text).into_iter().enumerate().collect()
}

fn vectors(text: &str) -> Vec<Vector> {
    text.split(',').map(vector).collect()
}

fn tiny(bits: u32) -> Number {
    (Rational::from(1) >> bits).into()
}

/// A number that is only enclosed, near 2.718.
fn e() -> Number {
    Irrationals::default().exp(&q("1"))
}

/// Zero, though no enclosure shows it.
fn unclear() -> Number {
    e() - e()
}

fn class(name: &str, arguments: &str) -> Class {
    try_class(name, arguments).unwrap()
}

fn try_class(name: &str, arguments: &str) -> Option<Class> {
    let arguments = qs(arguments);
    let kind =
        KINDS.iter().find(|kind| kind.name == name && kind.parameters.len() == arguments.len());
    Class::new(kind.unwrap(), arguments)
}

fn dot(a: usize, b: usize) -> Term {
    Term::dot(Atom(a), Atom(b))
}

fn form(terms: &[(&str, Term)]) -> Form {
    terms.iter().map(|(c, term)| (*term, q(c))).collect()
}

fn sample(point: usize, gradient: usize, value: Option<usize>) -> Sample {
    Sample { point: Atom(point), gradient: Atom(gradient), helper: Atom::ZERO, value }
}

fn object(class: Class, samples: &[Sample]) -> Object {
    Object {
        name: "f".into(),
        class,
        tilt: Atom::ZERO,
        samples: [&[sample(0, 0, None)], samples].concat(),
    }
}

/// One step of 1/3: f(x₁) − f* ≤ `constant`·‖x₀ − x*‖². The atoms are 0, x₀, g₀, x₁ and g₁.
fn descent(class: Class, constant: &str) -> Problem {
    let gradient = |sample| Origin::Gradient { object: 0, sample };
    Problem {
        basis: vec![Origin::Point, gradient(1), gradient(2)],
        atoms: vectors(", 1, 0 1, 1 -1/3, 0 0 1"),
        values: 2,
        objects: vec![object(class, &[sample(1, 2, Some(0)), sample(3, 4, Some(1))])],
        conditions: Vec::new(),
        searches: Vec::new(),
        cases: vec![vec![form(&[("1", Term::Value(1))])]],
        right: form(&[(constant, dot(1, 1))]),
        curvature_unit: 3.into(),
    }
}

/// "curvature length, curvature length, curvature"; a piece may begin with "kink:".
fn pieces(text: &str) -> Vec<Piece> {
    let piece = |text: &str| {
        let (kink, rest) = text.split_once(':').unwrap_or(("0", text));
        let numbers = qs(rest);
        Piece {
            kink: q(kink.trim()),
            curvature: numbers[0].clone(),
            length: numbers.get(1).cloned(),
        }
    };
    text.split(',').filter(|piece| !piece.trim().is_empty()).map(piece).collect()
}

fn profile(negative: &str, positive: &str) -> Formula {
    Formula::Profile(Profile { negative: pieces(negative), positive: pieces(positive) })
}

fn rotation(stretch: &str, turn: &str) -> Formula {
    Formula::Rotation { stretch: q(stretch), turn: q(turn) }
}

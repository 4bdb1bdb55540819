//! Each check is given a proof that holds, and then near misses, all written out in full.

mod covers;
mod identities;
mod windows;

use super::*;
use crate::kernel::finite::{Atom, Form, Origin, Problem, Term, Vector};
use crate::number::{Irrationals, Nature, Number, Range};

fn n(x: i64) -> Number {
    x.into()
}

fn vector(entries: &[i64]) -> Vector {
    entries.iter().copied().map(n).enumerate().collect()
}

fn dot(a: usize, b: usize, coefficient: Number) -> Form {
    Form::of(Term::dot(Atom(a), Atom(b)), coefficient)
}

/// The atoms are 0, u and v, of which nothing is known. The claim is ‖v‖² ≤ `right`.
fn two_vectors(right: Form) -> Problem {
    Problem {
        basis: vec![Origin::Point; 2],
        atoms: vec![Vector::default(), Vector::unit(0), Vector::unit(1)],
        values: 0,
        objects: Vec::new(),
        conditions: Vec::new(),
        searches: Vec::new(),
        cases: vec![vec![dot(2, 2, n(1))]],
        right,
        curvature_unit: 1.into(),
    }
}

/// The goal is exactly zero.
fn empty_sum() -> Identity {
    Identity { scale: n(1), hypothesis: n(0), facts: Vec::new(), squares: Vec::new() }
}

fn square(weight: Number, vector: Vector) -> Squares {
    Squares { weight, vectors: vec![vector], matrix: vec![Vector::unit(0)] }
}

fn counter(irrationals: &mut Irrationals) -> Number {
    irrationals.variable(Nature::Counter, Range::at_least(n(0)))
}

fn position(irrationals: &mut Irrationals, closed: [bool; 2]) -> Number {
    irrationals.variable(Nature::Position(0), Range::unit(closed))
}

/// "[0 1/2)".
fn span(text: &str) -> Span {
    let (low, high) = text[1..text.len() - 1].split_once(' ').unwrap();
    Span {
        ends: [low, high].map(|end| end.parse().unwrap()),
        closed: [text.starts_with('['), text.ends_with(']')],
    }
}

fn scope(steps: Steps, spans: &[&str]) -> Scope {
    Scope { region: spans.iter().copied().map(span).collect(), steps }
}

//! A proof for one N in the form that is printed and exported: multipliers, and a sum of squares.

use crate::kernel::finite::{Bound, Fact, Problem, Term, Vector};
use crate::kernel::induction::{Expansion, Identity, Key, Squares};
use crate::number::Number;

/// What is left of right − left, once each fact is taken off it with its multiplier.
pub struct Remainder {
    facts: Vec<(Fact, Number)>,
    rest: Expansion,
}

impl Remainder {
    pub fn of(problem: &Problem, case: usize, bound: &Bound) -> Self {
        let used = bound.settled().iter().filter(|(_, multiplier)| **multiplier != 0.into());
        let facts: Vec<_> = used.map(|(fact, multiplier)| (*fact, multiplier.clone())).collect();
        let mut rest = problem.right.clone();
        rest.add(Term::Left, (-1).into());
        for (fact, multiplier) in &facts {
            if let Some(stated) = problem.state(case, *fact) {
                rest.add_scaled(&-multiplier, &stated.form);
            }
        }
        Self { facts, rest: Expansion::of(problem, &rest) }
    }

    pub fn is_exact(&self) -> bool {
        self.rest.terms().all(|(_, c)| c.is_exact())
    }

    /// With the remainder as one matrix, whose rows are the vectors of the basis in this `order`.
    pub fn into_identity(self, order: impl Iterator<Item = usize> + Clone) -> Identity {
        let entry = |i: usize, j: usize| {
            self.rest.coefficient(Key::Product(i.min(j), i.max(j))) / if i == j { 1 } else { 2 }
        };
        let row = |i| order.clone().map(|j| entry(i, j)).enumerate().collect();
        let matrix = order.clone().map(row).collect();
        let squares =
            Squares { weight: 1.into(), vectors: order.map(Vector::unit).collect(), matrix };
        Identity {
            scale: 1.into(),
            hypothesis: 0.into(),
            facts: self.facts,
            squares: vec![squares],
        }
    }
}

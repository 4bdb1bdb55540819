//! Square roots: those that come out exactly, and the law (√a)² = a for the rest.

use super::ledger::Ledger;
use crate::export::expr::{Expr, Head, ROOT};
use crate::export::refusal::Exported;
use crate::number::{Fraction, Polynomial, Symbol, Unknown};
use num_traits::Zero;
use rug::Rational;

/// A rational function whose square is `x`, if there is one. Its sign may be either.
fn exact_root(x: &Fraction) -> Option<Fraction> {
    if x.is_zero() {
        return Some(Fraction::zero());
    }
    let (square, reciprocal) = x.over_a_square();
    let (above, below) = square.leading_coefficient().into_numer_denom();
    let scale = (above.is_perfect_square() && below.is_perfect_square())
        .then(|| Rational::from((above.sqrt(), below.sqrt())))?;
    let root = square.square_part()?.times(&Polynomial::constant(scale));
    (root.times(&root) == square).then(|| Fraction::from(root) * reciprocal)
}

impl Ledger<'_> {
    /// The root `atom` as a rational function, or as such a multiple of an earlier root; and the proof.
    pub(super) fn simpler_root(&mut self, atom: &Expr) -> Option<(Expr, String)> {
        let (Some(ROOT), [radicand]) = (atom.callee(), atom.arguments()) else { return None };
        let value = self.fraction(radicand).ok()?;
        let earlier =
            self.roots.iter().map(|(root, square)| (Unknown::Scalar(*root).into(), square.clone()));
        let units: Vec<(Fraction, Fraction)> =
            [(1.into(), 1.into())].into_iter().chain(earlier).collect();
        let root =
            units.iter().find_map(|(unit, square)| Some(exact_root(&(&value / square))? * unit))?;
        [root.clone(), -root].iter().find_map(|root| {
            let root = self.written(root).ok()?;
            let sign = self.by_sign(&0.into(), &root, false).ok()?;
            let squared = self.equal(radicand, &root.times(&root)).ok()?;
            let proof = format!("(root_is {root} {radicand} {sign} {squared})");
            Some((root, proof))
        })
    }

    /// Tells the checker what the square of a new atom is, if it is the root of something not negative.
    pub(super) fn note_root(&mut self, place: usize, number: usize) -> Exported<()> {
        let atom = self.atom_of(Symbol(place));
        let (Some(ROOT), [radicand]) = (atom.callee(), atom.arguments()) else { return Ok(()) };
        let sign = match (radicand.head(), radicand.arguments()) {
            (Head::LengthSq, [v]) => Ok(format!("(inner_positive E {v})")),
            _ => self.by_sign(&0.into(), radicand, false),
        };
        let Ok(sign) = sign else { return Ok(()) };
        let (stated, square) =
            (format!("Squares {number} {}", self.read(radicand)?), self.fraction(radicand)?);
        let fact = self.record(stated, &format!("sqrt_sqrt {radicand} {sign}"));
        self.equations.push(fact);
        self.roots.push((Symbol(place), square));
        Ok(())
    }

    /// 1/`x` with no divisor, if `x` is made of the roots of constants: 1/(1 + √2) is √2 − 1. A divisor
    /// that stayed would be raised to a higher power at every step of a run.
    pub(super) fn surd_reciprocal(&self, x: &Fraction) -> Option<Fraction> {
        let is_surd = |root: &Symbol| {
            self.scope.range_of(&self.atom_of(*root)).is_some_and(|range| range.high.is_some())
        };
        let (mut above, mut below) = (Fraction::from(1), self.unsquared(x.clone()));
        below.numerator().latest()?;
        while let Some(unknown) = below.numerator().latest() {
            self.roots
                .iter()
                .find(|(root, _)| Unknown::Scalar(*root) == unknown && is_surd(root))?;
            let [free, scale] =
                <[Polynomial; 2]>::try_from(below.numerator().coefficients(unknown)).ok()?;
            let conjugate = Fraction::from(free) - Fraction::from(scale) * Fraction::from(unknown);
            (above, below) = (above * &conjugate, self.unsquared(below * conjugate));
        }
        (!below.is_zero()).then(|| self.unsquared(above / below))
    }

    /// With the square of each root replaced, the latest root first.
    pub(super) fn unsquared(&self, mut x: Fraction) -> Fraction {
        for (root, square) in self.roots.iter().rev() {
            let (root, numerator) = (Unknown::Scalar(*root), x.numerator().clone());
            let coefficients = numerator.coefficients(root);
            if coefficients.len() > 2 {
                let mut powers = [Fraction::from(1), Fraction::from(root)];
                let mut sum = Fraction::zero();
                for (degree, coefficient) in coefficients.into_iter().enumerate() {
                    sum += Fraction::from(coefficient) * &powers[degree % 2];
                    powers[degree % 2] *= square.clone();
                }
                x = sum * x.with_numerator(Polynomial::constant(1.into()));
            }
        }
        x
    }
}

//! The factors of a polynomial that are easy to see. They keep denominators short, and formulas readable.

use super::fraction::Fraction;
use super::polynomial::{Monomial, Polynomial, Unknown};
use rug::Rational;
use std::collections::BTreeSet;

/// Whole numbers up to this size are tried as roots.
const LARGEST_ROOT: i32 = 8;

impl Polynomial {
    pub fn unknowns(&self) -> BTreeSet<Unknown> {
        self.terms().flat_map(|(monomial, _)| monomial).copied().collect()
    }

    /// The greatest total degree of a term.
    pub fn degree(&self) -> usize {
        self.terms().map(|(monomial, _)| monomial.len()).max().unwrap_or(0)
    }

    /// Polynomials whose product this is: some of the form x − n, and last whatever is left.
    pub fn factors(&self) -> Vec<Self> {
        let (mut factors, mut rest) = (Vec::new(), self.clone());
        for x in self.unknowns() {
            for root in (0..=LARGEST_ROOT).flat_map(|n| [-n, n]).skip(1) {
                let factor = Self::unknown(x).plus(&Self::constant((-root).into()));
                while let Some(quotient) =
                    (rest.degree() > 1).then(|| rest.divided_by(&factor)).flatten()
                {
                    factors.push(factor.clone());
                    rest = quotient;
                }
            }
        }
        factors.push(rest);
        factors
    }

    /// A polynomial q for which c·q² shares as many leading terms with this one as can be, where c is the
    /// leading coefficient.
    pub fn square_part(&self) -> Option<Self> {
        let (lead, scale) = self.terms().next_back()?;
        let term = |monomial: Monomial, c: Rational| Self::from_iter([(monomial, c)]);
        let first = term(lead.iter().step_by(2).copied().collect(), 1.into());
        let target = self.times(&Self::constant(scale.clone().recip()));
        let mut root = first.clone();
        for _ in self.terms() {
            let rest = target.plus(&root.times(&root).times(&Self::constant((-1).into())));
            let half =
                |(monomial, c): (&Monomial, &Rational)| term(monomial.clone(), c.clone() / 2);
            match rest.terms().next_back().and_then(|next| half(next).divided_by(&first)) {
                Some(next) => root = root.plus(&next),
                None => break,
            }
        }
        Some(root)
    }
}

impl Fraction {
    /// n·d and 1/d, for n/d. As n/d = n·d·(1/d)², a root of the polynomial gives one of the fraction.
    pub fn over_a_square(&self) -> (Polynomial, Self) {
        let reciprocal = self.with_numerator(Polynomial::constant(1.into()));
        (self.numerator().times((1 / &reciprocal).numerator()), reciprocal)
    }
}

//! Numbers that are rational functions of variables.
//!
//! No divisor vanishes anywhere in the ranges: that is checked at each division. The square of a root is
//! always replaced by its radicand.

use super::data::{Nature, Number, Table, Varying};
use super::meter::Meter;
use super::tower::Exact;
use super::variable::Variable;
use crate::number::{Fraction, Polynomial, Ranges, Sign, Unknown};
use num_traits::Zero;
use rug::Rational;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// Past these sizes a result is given up as unknown, so that no input can make the arithmetic hang.
const MOST_PRODUCTS: usize = 50_000;
const HIGHEST_DEGREE: usize = 96;
/// The sign rule works through a coefficient for each product of powers of the variables.
const MOST_COEFFICIENTS: usize = 5000;
/// What one product of terms costs, for the [`Meter`].
const COST: u64 = 50;

fn polynomials(x: &Fraction) -> impl Iterator<Item = &Polynomial> {
    x.divisors().map(|(divisor, _)| divisor).chain([x.numerator()])
}

/// About how many terms the numerator and the denominator have in all, multiplied out.
fn length(x: &Fraction) -> usize {
    let denominator = x.divisors().map(|(divisor, power)| divisor.terms().count() * power as usize);
    x.numerator().terms().count() + denominator.fold(1, usize::saturating_mul)
}

fn bits(x: &Fraction) -> u32 {
    let coefficients = polynomials(x).flat_map(Polynomial::terms);
    coefficients
        .map(|(_, c)| c.numer().significant_bits().max(c.denom().significant_bits()))
        .fold(0, u32::max)
}

impl Varying {
    /// Unknown unless each of the two is rational or varies, and their variables belong together.
    pub(super) fn combine(
        a: &Number,
        b: &Number,
        operation: fn(&Fraction, &Fraction) -> Fraction,
    ) -> Number {
        let tables = || [a, b].into_iter().filter_map(Number::varying).map(|x| &x.table);
        let table = tables().find(|table| tables().all(|other| table.extends(other)));
        let (Some(table), Some(x), Some(y)) = (table, a.borrowed_fraction(), b.borrowed_fraction())
        else {
            return Number::unknown();
        };
        let products = length(&x).saturating_mul(length(&y));
        if products > MOST_PRODUCTS {
            return Number::unknown();
        }
        Meter::charge(products as u64 * (COST + u64::from(bits(&x).max(bits(&y)) / 8)));
        Self::number(operation(&x, &y), table)
    }

    fn number(fraction: Fraction, table: &Table) -> Number {
        let fraction = without_squared_roots(fraction, table);
        let fraction = fraction.with_numerator(fraction.numerator().clone());
        let below = fraction.divisors().map(|(divisor, power)| divisor.degree() * power as usize);
        match below.sum::<usize>().max(fraction.numerator().degree()) {
            _ if fraction.is_zero() => Number::zero(),
            0 => fraction.numerator().leading_coefficient().into(),
            1..=HIGHEST_DEGREE => Number::from_varying(Self { fraction, table: table.clone() }),
            _ => Number::unknown(),
        }
    }

    /// For a number that is never zero. Roots of constants are moved to the numerator, and the divisor is
    /// split into its factors, so that they can cancel one by one.
    pub(super) fn reciprocal(&self) -> Number {
        let numerator = self.fraction.numerator();
        let is_surd = |x: &Unknown| {
            self.table.variable(*x).is_some_and(|x| matches!(x.nature(), Nature::Surd { .. }))
        };
        if let Some(root) = numerator.unknowns().into_iter().rfind(is_surd) {
            let free = Fraction::from(numerator.coefficients(root).swap_remove(0));
            let conjugate = Self::number(2 * free - Fraction::from(numerator.clone()), &self.table);
            if conjugate.is_nonzero() {
                return &conjugate
                    / (&conjugate * Self::number(self.fraction.clone(), &self.table));
            }
        }
        let denominator = 1 / self.fraction.with_numerator(Polynomial::constant(1.into()));
        let factors = numerator.factors().into_iter().map(Fraction::from);
        Self::number(factors.fold(denominator, |rest, factor| rest / factor), &self.table)
    }

    fn certainty(&self, x: &Fraction) -> Sign {
        let size = |p: &Polynomial| {
            p.unknowns().into_iter().map(|x| p.coefficients(x).len()).fold(1, usize::saturating_mul)
        };
        let size = polynomials(x).map(size).fold(0, usize::saturating_add);
        if size > MOST_COEFFICIENTS {
            return Sign::Unknown;
        }
        Meter::charge((size * x.numerator().degree()) as u64 * (COST + u64::from(bits(x) / 8)) * 4);
        self.table.sign(x)
    }

    pub(super) fn sign(&self) -> Option<Ordering> {
        let is_positive = |x: &Fraction| self.certainty(x) == Sign::Positive;
        let above = is_positive(&self.fraction).then_some(Ordering::Greater);
        above.or_else(|| is_positive(&-&self.fraction).then_some(Ordering::Less))
    }

    pub(super) fn is_non_negative(&self) -> bool {
        self.certainty(&self.fraction) != Sign::Unknown
    }

    pub(super) fn bits(&self) -> u32 {
        bits(&self.fraction)
    }

    pub(super) fn typical(&self) -> f64 {
        let value = |x: &Unknown| self.table.variable(*x).map_or(f64::NAN, |x| x.typical());
        let term = |(monomial, c): (&Vec<Unknown>, &Rational)| {
            c.to_f64() * monomial.iter().map(value).product::<f64>()
        };
        let polynomial = |p: &Polynomial| p.terms().map(term).sum::<f64>();
        let divisors =
            self.fraction.divisors().map(|(divisor, power)| polynomial(divisor).powi(power as i32));
        polynomial(self.fraction.numerator()) / divisors.product::<f64>()
    }
}

/// Later roots go first, since their radicands may hold earlier ones.
fn without_squared_roots(mut x: Fraction, table: &Table) -> Fraction {
    let roots: Vec<_> =
        table.variables().filter(|root| root.nature().radicand().is_some()).collect();
    for root in roots.iter().rev() {
        let coefficients = x.numerator().coefficients(root.unknown());
        let radicand = root.nature().radicand().filter(|_| coefficients.len() > 2);
        let Some(radicand) = radicand.and_then(Number::fraction) else { continue };
        let (mut sum, mut even_power) = (Fraction::zero(), Fraction::from(1));
        for pair in coefficients.chunks(2) {
            let odd = pair.get(1).map(|c| c.times(&Polynomial::unknown(root.unknown())));
            sum += Fraction::from(pair[0].plus(&odd.unwrap_or_default())) * &even_power;
            even_power *= radicand.clone();
        }
        x = sum * x.with_numerator(Polynomial::constant(1.into()));
    }
    x
}

impl Number {
    fn borrowed_fraction(&self) -> Option<Cow<'_, Fraction>> {
        match self.exact() {
            Some(Exact::Rational(x)) => Some(Cow::Owned(x.clone().into())),
            _ => Some(Cow::Borrowed(&self.varying()?.fraction)),
        }
    }

    /// A rational, or a number that varies, in the unknowns of its [`variables`](Self::variables).
    pub fn fraction(&self) -> Option<Fraction> {
        self.borrowed_fraction().map(Cow::into_owned)
    }

    /// The variables that it is written with.
    pub fn variables(&self) -> Vec<Variable> {
        let Some(Varying { fraction, table }) = self.varying() else { return Vec::new() };
        let unknowns: BTreeSet<Unknown> =
            polynomials(fraction).flat_map(Polynomial::unknowns).collect();
        unknowns.into_iter().filter_map(|x| table.variable(x)).collect()
    }

    /// With a number put for each variable. `None` if `value` has none for one of them.
    pub fn substituted(&self, value: impl Fn(&Variable) -> Option<Self>) -> Option<Self> {
        let Some(Varying { fraction, table }) = self.varying() else { return Some(self.clone()) };
        fraction.evaluate(|x| table.variable(x).as_ref().and_then(&value).ok_or(())).ok()
    }

    /// With `value` in place of one variable, on which no other variable of this number may depend.
    pub fn at(&self, variable: &Variable, value: &Self) -> Option<Self> {
        self.substituted(|x| {
            if x == variable { Some(value.clone()) } else { x.is_parameter().then(|| x.value()) }
        })
    }

    /// The same number without variables, if it does not vary.
    pub fn constant(&self) -> Option<Self> {
        self.substituted(|x| {
            if let Nature::Surd { value, .. } = x.nature() { Some(value.clone()) } else { None }
        })
    }

    /// The factors that it is divided by, with their powers.
    pub fn divisors(&self) -> Vec<(Self, u32)> {
        let Some(Varying { fraction, table }) = self.varying() else { return Vec::new() };
        let number = |divisor: &Polynomial| Varying::number(divisor.clone().into(), table);
        fraction.divisors().map(|(divisor, power)| (number(divisor), power)).collect()
    }

    /// A constant c and a number q for which c·q² is this one, or agrees with it in its leading terms.
    pub(super) fn square_part(&self) -> Option<(Self, Self)> {
        let Varying { fraction, table } = self.varying()?;
        let (product, reciprocal) = fraction.over_a_square();
        let is_short = product.terms().count().pow(3) <= MOST_PRODUCTS;
        let root = Fraction::from(is_short.then(|| product.square_part())??) * reciprocal;
        Some((product.leading_coefficient().into(), Varying::number(root, table)))
    }
}

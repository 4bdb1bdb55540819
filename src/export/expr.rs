//! Coq's terms for numbers and vectors.

use super::refusal::Exported;
use crate::number::{Fraction, Polynomial, Unknown};
use rug::{Integer, Rational};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Number,
    Vector,
    /// What a sequence is indexed by: a number of steps, or a list of draws.
    Index,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Head {
    /// Not negative.
    Whole(Integer),
    Origin,
    /// A variable, or a function of which algebra knows nothing.
    Call(String, Sort),
    Plus,
    Minus,
    /// A number, times a number or a vector.
    Times,
    Over,
    Opposite,
    Power(u32),
    Inner,
    LengthSq,
    /// Its one argument, which a statement writes by this name.
    Named(String),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Expr(Rc<Node>);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    /// How many parts it has when it is written out in full.
    size: usize,
    head: Head,
    arguments: Vec<Expr>,
}

/// The functions of Coq's library that are written in a special way, or that obey a law.
pub const AS_NUMBER: &str = "INR";
pub const RAISED: &str = "pow";
pub const SUCCESSOR: &str = "S";
pub const ROOT: &str = "sqrt";
pub const LEAST: &str = "Rmin";
pub const GREATEST: &str = "Rmax";
pub const RECIPROCAL: &str = "Rinv";
pub const ABSOLUTE: &str = "Rabs";
/// The prelude's two forms of `if`. Each takes two numbers to compare, and then its two branches.
pub const IF_LESS: &str = "if_less";
pub const IF_EQUAL: &str = "if_equal";

impl Expr {
    fn new(head: Head, arguments: impl Into<Vec<Self>>) -> Self {
        let arguments = arguments.into();
        let size = arguments.iter().map(Self::size).fold(1, usize::saturating_add);
        Self(Rc::new(Node { size, head, arguments }))
    }

    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn head(&self) -> &Head {
        &self.0.head
    }

    pub fn arguments(&self) -> &[Self] {
        &self.0.arguments
    }

    /// The name of the variable or function, if this is one.
    pub fn callee(&self) -> Option<&str> {
        if let Head::Call(name, _) = self.head() { Some(name) } else { None }
    }

    pub fn sort(&self) -> Sort {
        match self.head() {
            Head::Call(_, sort) => *sort,
            Head::Origin => Sort::Vector,
            Head::Plus | Head::Minus | Head::Times | Head::Opposite | Head::Named(_) => {
                self.arguments().last().map_or(Sort::Number, Self::sort)
            }
            _ => Sort::Number,
        }
    }

    pub fn call(name: &str, sort: Sort, arguments: impl Into<Vec<Self>>) -> Self {
        Self::new(Head::Call(name.to_owned(), sort), arguments)
    }

    pub fn variable(name: &str, sort: Sort) -> Self {
        Self::call(name, sort, [])
    }

    pub fn origin() -> Self {
        Self::new(Head::Origin, [])
    }

    pub fn steps(count: usize) -> Self {
        Self::variable(&count.to_string(), Sort::Index)
    }

    pub fn successor(&self) -> Self {
        Self::call(SUCCESSOR, Sort::Index, [self.clone()])
    }

    /// The count of which this one is visibly the successor.
    pub fn predecessor(&self) -> Option<Self> {
        match self.callee()? {
            SUCCESSOR => self.arguments().first().cloned(),
            digits => digits.parse::<usize>().ok()?.checked_sub(1).map(Self::steps),
        }
    }

    /// A number of steps as a real number.
    pub fn as_number(&self) -> Self {
        Self::call(AS_NUMBER, Sort::Number, [self.clone()])
    }

    pub fn raised(&self, count: &Self) -> Self {
        Self::call(RAISED, Sort::Number, [self.clone(), count.clone()])
    }

    pub fn power(&self, exponent: u32) -> Self {
        if exponent == 1 { self.clone() } else { self.to_the(exponent) }
    }

    /// Unlike the operators, these simplify nothing, so they can spell out what a lemma says.
    pub fn times(&self, other: &Self) -> Self {
        Self::new(Head::Times, [self.clone(), other.clone()])
    }

    pub fn to_the(&self, exponent: u32) -> Self {
        Self::new(Head::Power(exponent), [self.clone()])
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::new(Head::Plus, [self.clone(), other.clone()])
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::new(Head::Minus, [self.clone(), other.clone()])
    }

    pub fn over(&self, other: &Self) -> Self {
        Self::new(Head::Over, [self.clone(), other.clone()])
    }

    pub fn opposite(&self) -> Self {
        Self::new(Head::Opposite, [self.clone()])
    }

    pub fn inner(&self, other: &Self) -> Self {
        match self == other {
            true => self.length_sq(),
            false => Self::new(Head::Inner, [self.clone(), other.clone()]),
        }
    }

    pub fn length_sq(&self) -> Self {
        Self::new(Head::LengthSq, [self.clone()])
    }

    pub fn named(self, name: &str) -> Self {
        Self::new(Head::Named(name.to_owned()), [self])
    }

    /// With each part for which `change` has an answer replaced. Nothing is simplified, so Coq gets
    /// the same term when it makes the same substitution.
    pub fn replaced(&self, change: &impl Fn(&Self) -> Option<Self>) -> Self {
        change(self).unwrap_or_else(|| {
            let arguments = self.arguments().iter().map(|argument| argument.replaced(change));
            Self::new(self.head().clone(), arguments.collect::<Vec<_>>())
        })
    }

    pub fn with(&self, part: &Self, value: &Self) -> Self {
        self.replaced(&|it| (it == part).then(|| value.clone()))
    }

    /// With every name replaced by what it stands for.
    pub fn expanded(&self) -> Self {
        let is_named = |it: &Self| matches!(it.head(), Head::Named(_));
        self.replaced(&|it| is_named(it).then(|| it.arguments()[0].expanded()))
    }

    pub fn mentions(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.mentions(test))
    }

    /// Adds each named part that is not yet listed, after those that it uses.
    pub fn list_named(&self, list: &mut Vec<Self>) {
        self.arguments().iter().for_each(|argument| argument.list_named(list));
        if matches!(self.head(), Head::Named(_)) && !list.contains(self) {
            list.push(self.clone());
        }
    }

    /// Whole coefficients, over a product of divisors.
    pub fn of_fraction(
        x: &Fraction,
        unknown: &impl Fn(Unknown) -> Exported<Self>,
    ) -> Exported<Self> {
        let terms = x.numerator().terms();
        let common = terms.fold(Integer::from(1), |common, (_, c)| common.lcm(c.denom()));
        let numerator = x.numerator().times(&Polynomial::constant(common.clone().into()));
        let mut denominator = Self::from(Rational::from(common));
        for (divisor, power) in x.divisors().filter(|(_, power)| *power > 0) {
            denominator = denominator * Self::of_polynomial(divisor, unknown)?.power(power);
        }
        Ok(Self::of_polynomial(&numerator, unknown)? / denominator)
    }

    pub fn of_polynomial(
        p: &Polynomial,
        unknown: &impl Fn(Unknown) -> Exported<Self>,
    ) -> Exported<Self> {
        // As one writes them: a minus does not come first, and nor does a constant.
        let mut terms: Vec<_> = p.terms().collect();
        terms.sort_by_key(|(monomial, c)| (c.is_negative(), monomial.is_empty()));
        terms.into_iter().try_fold(Self::from(0), |sum, (monomial, coefficient)| {
            let mut term = Self::from(coefficient.clone());
            for equal in monomial.chunk_by(|a, b| a == b).rev() {
                term = term * unknown(equal[0])?.power(equal.len() as u32);
            }
            Ok(sum + term)
        })
    }

    fn is(&self, value: u8) -> bool {
        match self.head() {
            Head::Whole(n) => *n == value,
            head => *head == Head::Origin && value == 0,
        }
    }

    fn without_minus(&self) -> Option<Self> {
        (*self.head() == Head::Opposite).then(|| self.arguments()[0].clone())
    }
}

impl From<Rational> for Expr {
    fn from(value: Rational) -> Self {
        let whole = |n: &Integer| Self::new(Head::Whole(n.clone().abs()), []);
        let size = whole(value.numer()) / whole(value.denom());
        if value.is_negative() { -size } else { size }
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

// The operators drop a 0 or a 1 that does nothing, and move a minus outwards.

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        self.without_minus().unwrap_or_else(|| Self::new(Head::Opposite, [self]))
    }
}

impl Add for Expr {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match other.without_minus() {
            _ if self.is(0) => other,
            Some(size) => self.minus(&size),
            None if other.is(0) => self,
            None => self.plus(&other),
        }
    }
}

impl Sub for Expr {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        if other.is(0) { self } else { self.minus(&other) }
    }
}

impl Mul for Expr {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self.without_minus(), other.without_minus()) {
            (Some(size), _) => -(size * other),
            (_, Some(size)) => -(self * size),
            _ if self.is(1) => other,
            _ if other.is(1) => self,
            _ if self == other => self.power(2),
            _ => self.times(&other),
        }
    }
}

impl Div for Expr {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        match self.without_minus() {
            _ if other.is(1) => self,
            Some(size) => -(size / other),
            None => self.over(&other),
        }
    }
}

/// The minimiser, or the solution, under the name that every statement gives it.
pub fn x_star() -> Expr {
    Expr::variable("x_star", Sort::Vector)
}

//! The kernel's symbols, and the formulas of a statement, as Coq's terms.

use crate::export::expr::{Expr, GREATEST, LEAST, ROOT, Sort, x_star};
use crate::export::prelude::identifier;
use crate::export::refusal::{Exported, refuse};
use crate::export::statement::Clock;
use crate::function::Floor;
use crate::kernel::symbolic::{Context, Meaning, Sequence, Term, Vector};
use crate::number::{Fraction, Unknown};
use crate::theorem::{Derivation, Formula, Operator, Sides};
use num_traits::Zero;
use std::rc::Rc;

pub fn value(x: &Expr) -> Expr {
    Expr::call("f", Sort::Number, [x.clone()])
}

pub fn gradient(x: &Expr) -> Expr {
    Expr::call("grad_f", Sort::Vector, [x.clone()])
}

pub fn penalty(x: &Expr) -> Expr {
    Expr::call("h", Sort::Number, [x.clone()])
}

pub fn prox(eta: &Expr, v: &Expr) -> Expr {
    Expr::call("prox", Sort::Vector, [eta.clone(), v.clone()])
}

pub fn vertex(g: &Expr) -> Expr {
    Expr::call("vertex", Sort::Vector, [g.clone()])
}

pub fn norm(v: &Expr) -> Expr {
    Expr::call("norm", Sort::Number, [v.clone()])
}

pub fn dual(g: &Expr) -> Expr {
    Expr::call("dual_norm", Sort::Number, [g.clone()])
}

pub fn lmo(g: &Expr) -> Expr {
    Expr::call("lmo", Sort::Vector, [g.clone()])
}

pub fn noise() -> Expr {
    Expr::variable("ξ", Sort::Vector)
}

/// The sequence that a number chosen afresh at each step makes: `L_k` is `L_ k`.
pub fn choices(name: &str) -> String {
    identifier(name.trim_end_matches('k'))
}

/// The step at which a statement about step k is read.
#[derive(Clone, Copy)]
pub enum Time {
    Start,
    Now,
    Next,
    Horizon,
}

#[derive(Clone, Copy)]
pub struct Terms<'c> {
    pub context: &'c Context,
    steps: &'c [Rc<Formula>],
    time: Time,
}

impl<'c> Terms<'c> {
    pub fn new(derivation: &'c Derivation) -> Self {
        Self { context: &derivation.context, steps: &derivation.steps, time: Time::Now }
    }

    pub fn at(self, time: Time) -> Self {
        Self { time, ..self }
    }

    pub fn clock(self) -> Clock {
        if self.context.variance.is_some() { Clock::Draws } else { Clock::Steps }
    }

    /// The number of steps taken.
    pub fn count(self) -> Exported<Expr> {
        Ok(match (self.time, self.context.horizon.map(|t| self.context.meaning(t))) {
            (Time::Start, _) => Clock::Steps.start(),
            (Time::Now, _) => Clock::Steps.now(),
            (Time::Next, _) => Clock::Steps.next(),
            (Time::Horizon, Some(Meaning::Parameter(name, _))) => {
                Expr::variable(&identifier(name), Sort::Index)
            }
            (Time::Horizon, _) => return refuse("there is no step count"),
        })
    }

    fn index(self) -> Exported<Expr> {
        Ok(match (self.clock(), self.time) {
            (Clock::Steps, _) => self.count()?,
            (clock, Time::Start) => clock.start(),
            (clock, Time::Now) => clock.now(),
            (clock, Time::Next) => clock.next(),
            (_, Time::Horizon) => Expr::variable("draws", Sort::Index),
        })
    }

    /// The fixed b, if `sequence` is bᵏ.
    pub fn base_of(self, sequence: &Sequence) -> Option<Fraction> {
        let (Term::Scalar(start), Term::Scalar(next)) = (&sequence.start, &sequence.next) else {
            return None;
        };
        let now = self.context.clone().scalar(Meaning::Now(sequence.name.clone()));
        let base = next / now;
        let is_fixed = |unknown: &Unknown| matches!(*unknown, Unknown::Scalar(it) if matches!(self.context.meaning(it), Meaning::Parameter(..)));
        let divisors = base.divisors().filter(|(_, power)| *power > 0).map(|(divisor, _)| divisor);
        let terms = divisors.chain([base.numerator()]).flat_map(|it| it.terms());
        let is_fixed = terms.flat_map(|(monomial, _)| monomial).all(is_fixed);
        (*start == 1.into() && is_fixed).then_some(base)
    }

    fn sequence(self, name: &str) -> Exported<Expr> {
        let mut numbered = self.context.sequences.iter().enumerate();
        let Some((place, sequence)) = numbered.find(|(_, it)| it.name == name) else {
            return refuse(format!("there is no sequence {name}"));
        };
        if let Some(base) = self.base_of(sequence) {
            // As the statement wrote it, where its step reads base × earlier value.
            let base = match &*self.steps[place] {
                Formula::Product(written, earlier) if is_symbol(earlier) => {
                    self.formula(written)?
                }
                _ => self.number(&base)?,
            };
            return Ok(base.raised(&self.count()?));
        }
        let is_vector = matches!(sequence.start, Term::Vector(_));
        let sort = if is_vector { Sort::Vector } else { Sort::Number };
        Ok(Expr::call(&identifier(name), sort, [self.index()?]))
    }

    pub fn is_horizon(self, meaning: &Meaning) -> bool {
        self.context.horizon.is_some_and(|t| self.context.meaning(t) == meaning)
    }

    pub fn symbol(self, meaning: &Meaning) -> Exported<Expr> {
        Ok(match meaning {
            Meaning::Parameter(..) if self.is_horizon(meaning) => {
                self.at(Time::Horizon).count()?.as_number()
            }
            Meaning::Parameter(name, _) => Expr::variable(&identifier(name), Sort::Number),
            Meaning::Point(name) | Meaning::Feasible(name) => {
                Expr::variable(&identifier(name), Sort::Vector)
            }
            Meaning::Minimiser | Meaning::Solution => x_star(),
            Meaning::Infimum if self.context.class.floor == Floor::Attained => value(&x_star()),
            Meaning::Infimum => Expr::variable("f_star", Sort::Number),
            Meaning::Counter => self.count()?.as_number(),
            Meaning::Now(name) => self.sequence(name)?,
            Meaning::Final(name) => self.at(Time::Horizon).sequence(name)?,
            Meaning::Choice(name, _) => Expr::call(&choices(name), Sort::Number, [self.count()?]),
            Meaning::Noise => noise(),
            Meaning::Value(x) => value(&self.vector(x)?),
            Meaning::Gradient(x) => gradient(&self.vector(x)?),
            Meaning::Length(v) => norm(&self.vector(v)?),
            Meaning::DualLength(g) => dual(&self.vector(g)?),
            Meaning::Lmo(g) => lmo(&self.vector(g)?),
            Meaning::Least(a, b) => {
                Expr::call(LEAST, Sort::Number, [self.number(a)?, self.number(b)?])
            }
            Meaning::Root(a) => Expr::call(ROOT, Sort::Number, [self.number(a)?]),
            Meaning::Penalty(x) => penalty(&self.vector(x)?),
            Meaning::Prox(v, eta) => prox(&self.number(eta)?, &self.vector(v)?),
            Meaning::Vertex(g) => vertex(&self.vector(g)?),
        })
    }

    pub fn number(self, x: &Fraction) -> Exported<Expr> {
        let symbol = |symbol| self.symbol(self.context.meaning(symbol));
        Expr::of_fraction(x, &|unknown| match unknown {
            Unknown::Scalar(it) => symbol(it),
            Unknown::Inner(u, v) => Ok(symbol(u)?.inner(&symbol(v)?)),
        })
    }

    pub fn vector(self, v: &Vector) -> Exported<Expr> {
        let mut present = v.0.iter().filter(|(_, weight)| !weight.is_zero());
        present.try_fold(Expr::origin(), |sum, (symbol, weight)| {
            Ok(sum + self.number(weight)? * self.symbol(self.context.meaning(*symbol))?)
        })
    }

    pub fn term(self, term: &Term) -> Exported<Expr> {
        match term {
            Term::Scalar(x) => self.number(x),
            Term::Vector(v) => self.vector(v),
        }
    }

    pub fn sides(self, [left, right]: &Sides) -> Exported<[Expr; 2]> {
        Ok([self.formula(left)?, self.formula(right)?])
    }

    pub fn formula(self, formula: &Formula) -> Exported<Expr> {
        Ok(match formula {
            Formula::Number(value) => value.clone().into(),
            Formula::Symbol(meaning) => self.symbol(meaning)?,
            Formula::Named(_, inner) if is_symbol(inner) => self.formula(inner)?,
            Formula::Named(name, inner) => self.formula(inner)?.named(&identifier(name)),
            Formula::Sum(a, b) => self.formula(a)? + self.formula(b)?,
            Formula::Negated(a) => -self.formula(a)?,
            Formula::Product(a, b) => self.formula(a)? * self.formula(b)?,
            Formula::Quotient(a, b) => self.formula(a)? / self.formula(b)?,
            Formula::Applied(operator, arguments) => {
                let arguments: Exported<Vec<Expr>> =
                    arguments.iter().map(|it| self.formula(it)).collect();
                applied(*operator, &arguments?)?
            }
            Formula::Words => return refuse("a part of the statement has no formula"),
        })
    }
}

fn is_symbol(formula: &Formula) -> bool {
    match formula {
        Formula::Named(_, inner) => is_symbol(inner),
        formula => matches!(formula, Formula::Symbol(_)),
    }
}

fn applied(operator: Operator, arguments: &[Expr]) -> Exported<Expr> {
    Ok(match (operator, arguments) {
        (Operator::Value, [x]) => value(x),
        (Operator::Gradient, [x]) => gradient(x),
        (Operator::Penalty, [x]) => penalty(x),
        (Operator::Prox, [eta, v]) => prox(eta, v),
        (Operator::Vertex, [g]) => vertex(g),
        (Operator::Inner, [u, v]) => u.inner(v),
        (Operator::LengthSq, [v]) => v.length_sq(),
        (Operator::Length, [v]) => norm(v),
        (Operator::DualLength, [g]) => dual(g),
        (Operator::Lmo, [g]) => lmo(g),
        (Operator::Least, _) => Expr::call(LEAST, Sort::Number, arguments),
        (Operator::Greatest, _) => Expr::call(GREATEST, Sort::Number, arguments),
        (Operator::Root, _) => Expr::call(ROOT, Sort::Number, arguments),
        _ => return refuse("an expectation must be the whole left side of a claim"),
    })
}

//! A problem of the kernel, read in the terms of the statement.
//!
//! The kernel sees points from x*, and takes each object's share off its gradients and values. This puts
//! both back, so that each of its unknowns is a term such as `grad_f (x k) - grad_f x_star`.

use super::goal::Inequality;
use super::granted::{Premise, k};
use super::objects::Object;
use super::stage::Stage;
use crate::export::algebra::Ledger;
use crate::export::expr::{Expr, x_star};
use crate::export::refusal::{Exported, refuse};
use crate::kernel::finite::{Form, Origin, Problem, Search, Term, Vector};
use crate::kernel::induction::{Expansion, Key};
use std::collections::BTreeMap;

/// Which stretch of the run a problem shows.
#[derive(Default)]
pub struct Stretch {
    /// The terms for the unknowns that stand for the method's variables, if it begins at step k.
    pub vectors: Vec<Expr>,
    pub values: BTreeMap<usize, Expr>,
    /// The number of each step that it takes.
    pub steps: Vec<Expr>,
    /// The claim, if it reaches the end of the run.
    pub claim: Option<Inequality>,
}

pub struct Window<'a, 's> {
    pub stage: &'a Stage<'a>,
    pub problem: &'a Problem,
    pub ledger: &'a mut Ledger<'s>,
    pub premises: Vec<Premise>,
    /// The shortest term for the point of a sample, by its object and its number.
    pub points: BTreeMap<(usize, usize), Expr>,
    /// A vector that has no term is an error only if the proof uses it.
    basis: Vec<Exported<Expr>>,
    stretch: Stretch,
}

pub fn mismatch<T>(what: &str) -> Exported<T> {
    refuse(format!("{what} of the certificate could not be matched with the statement"))
}

impl<'a, 's> Window<'a, 's> {
    /// The ledger should have read the goal, so that the run's answers keep the terms that it has.
    pub fn new(
        stage: &'a Stage<'a>,
        ledger: &'a mut Ledger<'s>,
        problem: &'a Problem,
        stretch: Stretch,
    ) -> Exported<Self> {
        let granted = &stage.claim.granted;
        let chosen = |step| granted.by_step.choices.iter().map(move |it| it.with(&k(), step));
        let later: Vec<Expr> = stretch.steps.iter().flat_map(chosen).collect();
        let free =
            [&granted.seeds[..], &granted.by_init.choices, &stretch.vectors, &later].concat();
        let (mut free, premises) = (free.into_iter(), granted.premises(&stretch.steps));
        let mut shares = granted.objects.iter().map(|object| object.share.clone());
        let (basis, points) = (Vec::new(), BTreeMap::new());
        let mut window = Self { stage, problem, ledger, premises, points, basis, stretch };
        for (index, origin) in problem.basis.iter().enumerate() {
            let is_result = |it: &&Search| *problem.vector(it.result) == Vector::unit(index);
            let vector = match origin {
                _ if let Some(search) = problem.searches.iter().find(is_result) => {
                    window.found(search)
                }
                Origin::Point | Origin::Direction => {
                    free.next().map_or_else(|| mismatch("a free vector"), Ok)
                }
                Origin::Share => shares.next().map_or_else(|| mismatch("a share"), Ok),
                Origin::Eliminated => {
                    return refuse("an assumption that a vector is zero is not translated");
                }
                answer => window.answer(answer),
            };
            window.basis.push(vector);
        }
        Ok(window)
    }

    pub fn object(&self, place: usize) -> &'a Object {
        &self.stage.claim.granted.objects[place]
    }

    /// The earliest term for this call of an oracle of the object at `place`.
    fn asked(&mut self, place: usize, call: &Expr) -> Exported<Expr> {
        match self.object(place).oracles.iter().any(|name| call.callee() == Some(name)) {
            true => self.ledger.earliest(call),
            false => mismatch("a point"),
        }
    }

    fn found(&mut self, search: &Search) -> Exported<Expr> {
        let [direction] = search.directions[..] else { return mismatch("a search") };
        let (f, problem) = (self.object(search.object), self.problem);
        let start = x_star() + self.vector(problem.vector(search.start))?;
        let call = f.search(&start, &self.vector(problem.vector(direction))?)?;
        let point = self.asked(search.object, &call)?;
        self.premises.extend(f.after_search(&point));
        Ok(point.minus(&x_star()))
    }

    fn answer(&mut self, origin: &Origin) -> Exported<Expr> {
        let problem = self.problem;
        let (place, sample, asked) = match *origin {
            Origin::Gradient { object: place, sample } => {
                let object = self.object(place);
                let Some(answer) = object.answer(&self.point(place, sample)?) else {
                    return refuse(format!(
                        "the proof uses a subgradient of `{}` that no prox gave",
                        object.name
                    ));
                };
                let answer = self.ledger.earliest(&answer)?;
                let point = answer.arguments()[0].clone();
                let slope = object.slope(&point, &answer) - self.tilt(place);
                self.points.insert((place, sample), point);
                return Ok(slope);
            }
            Origin::Prox { object: place, sample, ref eta, from } => {
                let eta = self.stage.number(eta)?;
                let v =
                    x_star() + self.vector(problem.vector(from))? + eta.times(&self.tilt(place));
                (place, sample, self.object(place).prox(&eta, &v)?)
            }
            Origin::Extreme { object: place, sample } => {
                let normal =
                    self.vector(problem.vector(problem.objects[place].samples[sample].gradient))?;
                (place, sample, self.object(place).lmo(&normal.opposite()))
            }
            _ => return mismatch("a vector"),
        };
        let point = self.asked(place, &asked)?;
        self.points.insert((place, sample), point.clone());
        Ok(point.minus(&x_star()))
    }

    /// What the kernel takes off each gradient of an object.
    fn tilt(&self, place: usize) -> Expr {
        let is_level = self.problem.vector(self.problem.objects[place].tilt).is_zero();
        if is_level { Expr::origin() } else { self.object(place).share.clone() }
    }

    pub fn point(&self, place: usize, sample: usize) -> Exported<Expr> {
        match self.points.get(&(place, sample)) {
            Some(point) => Ok(point.clone()),
            None => Ok(x_star()
                + self.vector(
                    self.problem.vector(self.problem.objects[place].samples[sample].point),
                )?),
        }
    }

    fn basis_vector(&self, index: usize) -> Exported<Expr> {
        self.basis.get(index).cloned().unwrap_or_else(|| mismatch("a vector"))
    }

    pub fn vector(&self, v: &Vector) -> Exported<Expr> {
        v.entries().iter().try_fold(Expr::origin(), |sum, (index, c)| {
            Ok(sum + self.stage.number(c)? * self.basis_vector(*index)?)
        })
    }

    fn scalar(&self, term: Term) -> Exported<Expr> {
        Ok(match term {
            Term::One => 1.into(),
            Term::Dot(a, b) => {
                self.vector(self.problem.vector(a))?.inner(&self.vector(self.problem.vector(b))?)
            }
            // The kernel's two sides differ from the claim's by the same values at x*.
            Term::Left => match &self.stretch.claim {
                Some(claim) => self.form(&self.problem.right)?.minus(&claim.gap()),
                None => return mismatch("the left side"),
            },
            Term::Value(index) => {
                for (place, seen) in self.problem.objects.iter().enumerate() {
                    if let Some(sample) = seen.samples.iter().position(|it| it.value == Some(index))
                    {
                        let (f, x) = (self.object(place), self.point(place, sample)?);
                        let tangent =
                            f.value(&x_star()).plus(&self.tilt(place).inner(&x.minus(&x_star())));
                        return Ok(f.value(&x).minus(&tangent));
                    }
                }
                return self
                    .stretch
                    .values
                    .get(&index)
                    .cloned()
                    .map_or_else(|| mismatch("a number"), Ok);
            }
        })
    }

    pub fn form(&self, form: &Form) -> Exported<Expr> {
        form.terms().try_fold(0.into(), |sum: Expr, (term, c)| {
            Ok(sum + self.stage.number(c)? * self.scalar(term)?)
        })
    }

    pub fn expansion(&self, expansion: &Expansion) -> Exported<Expr> {
        expansion.terms().try_fold(0.into(), |sum: Expr, (key, c)| {
            let part = match key {
                Key::Scalar(term) => self.scalar(term)?,
                Key::Product(i, j) => self.basis_vector(i)?.inner(&self.basis_vector(j)?),
            };
            Ok(sum + self.stage.number(c)? * part)
        })
    }
}

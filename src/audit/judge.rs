//! The two sides of the claim for a program's actual result, in exact arithmetic.
//!
//! The result is taken to be known only to within the program's rounding. That doubt is carried through
//! to both sides, and the bound counts as broken only if it is broken all the same.

use super::question::Run;
use super::rounding::{Noise, SINGLE, START_ROUNDING, distance, in_single, norm};
use super::world::{World, dense, exactly};
use crate::claim::vacant::Vacancy;
use crate::kernel::finite::{Atom, Condition, Form, Origin, Problem, Spot, Term, Vector};
use crate::number::Number;

#[derive(Clone, Debug)]
pub struct Sides {
    /// Infinite if the result is outside the domain of a function.
    pub left: f64,
    pub right: f64,
    /// Whether the left side is larger by more than rounding explains.
    pub is_broken: bool,
    /// The least that left/right can be, given the rounding.
    pub ratio: Option<f64>,
}

/// A value, and how far off it may be.
#[derive(Clone, Default)]
struct Rough<T> {
    value: T,
    doubt: f64,
}

struct Evaluation<'e> {
    problem: &'e Problem,
    world: &'e World,
    /// The size of the run's points.
    size: f64,
    basis: Vec<Vector>,
    doubts: Vec<f64>,
    values: Vec<Rough<Number>>,
    is_outside: bool,
}

/// `None` if the start does not meet the claim's assumptions.
pub fn judge(claim: &Vacancy, world: &World, run: &Run, noise: Noise) -> Option<Sides> {
    let problem = &claim.bound;
    let points = run.exchanges.iter().map(|exchange| &exchange.point).chain([&run.x0, &run.result]);
    let size = points.map(|point| norm(point)).fold(norm(&world.minimiser), f64::max);
    // A step size that was rounded to `f32` shows even in a run that has all but converged.
    let last_move = run.exchanges.last().map_or(0.0, |last| distance(&last.point, &run.result));
    let mut evaluation = Evaluation {
        problem,
        world,
        size,
        basis: vec![world.offset(&run.x0)?, world.offset(&run.result)?],
        doubts: vec![0.0, noise.relative() * size + SINGLE * last_move],
        values: vec![Rough::default(); problem.values],
        is_outside: false,
    };
    evaluation.fill_basis()?;
    evaluation.meets_assumptions().then_some(())?;

    let right = evaluation.form(&problem.right).0;
    let with_margin = |side: &Rough<Number>, sign: f64| {
        let margin = side.doubt + in_single(claim.steps) * side.value.to_f64().abs();
        Some(&side.value + exactly(sign * margin)?)
    };
    let left_side = |read: &dyn Fn(Rough<Number>) -> Option<Number>| {
        let least = |terms: &Vec<Form>| {
            let terms = terms.iter().map(|term| read(evaluation.form(term).0));
            terms.collect::<Option<Vec<_>>>()?.into_iter().reduce(|a, b| a.smaller(&b))
        };
        problem.cases.iter().filter_map(least).reduce(|a, b| a.larger(&b))
    };
    let (least_left, most_right) =
        (left_side(&|term| with_margin(&term, -1.0))?, with_margin(&right, 1.0)?);
    Some(Sides {
        left: if evaluation.is_outside {
            f64::INFINITY
        } else {
            left_side(&|term| Some(term.value))?.to_f64()
        },
        right: right.value.to_f64(),
        is_broken: most_right.is_below(&least_left),
        ratio: most_right.is_positive().then(|| (least_left / most_right).to_f64()),
    })
}

impl Evaluation<'_> {
    fn length(&self, vector: &Vector) -> f64 {
        norm(&dense(vector, self.world.dimension()))
    }

    fn place(&self, atom: Atom) -> Rough<Vector> {
        let vector = self.problem.vector(atom);
        let doubt =
            vector.entries().iter().map(|(index, c)| c.to_f64().abs() * self.doubts[*index]).sum();
        Rough { value: vector.combine(&self.basis), doubt }
    }

    /// Works out every vector after x₀ and the result, and every value.
    fn fill_basis(&mut self) -> Option<()> {
        let (problem, mut shares) =
            (self.problem, self.world.members.iter().map(|member| &member.share));
        for origin in &problem.basis[self.basis.len()..] {
            let vector = match origin {
                Origin::Share => Rough { value: shares.next()?.clone(), doubt: 0.0 },
                Origin::Gradient { object, sample } => {
                    let sample = problem.objects[*object].samples[*sample];
                    let (gradient, value) = self.evaluate(*object, &self.place(sample.point))?;
                    self.values[sample.value?] = value;
                    gradient
                }
                Origin::Prox { object, sample, eta, from } => {
                    // A prox is non-expansive.
                    let Rough { value: from, doubt } = self.place(*from);
                    let Spot { point, gradient, value } =
                        self.world.resolve(*object, eta, &from)?;
                    if let Some(index) = problem.objects[*object].samples[*sample].value {
                        let slope = self.length(&gradient) + doubt / eta.to_f64();
                        self.values[index] = Rough { value, doubt: slope * doubt };
                    }
                    Rough { value: point, doubt }
                }
                _ => Rough::default(),
            };
            self.basis.push(vector.value);
            self.doubts.push(vector.doubt);
        }
        Some(())
    }

    /// A function's gradient and value at a point that is itself in doubt.
    fn evaluate(
        &mut self,
        object: usize,
        x: &Rough<Vector>,
    ) -> Option<(Rough<Vector>, Rough<Number>)> {
        let at_x = self.world.resolve(object, &0.into(), &x.value);
        let greatest_curvature = &self.problem.objects[object].class.outline.greatest_curvature;
        if greatest_curvature.is_some() || x.doubt == 0.0 {
            let Spot { gradient, value, .. } = at_x?;
            let turn = greatest_curvature.as_ref().map_or(0.0, Number::to_f64) * x.doubt;
            let doubt = (self.length(&gradient) + turn / 2.0) * x.doubt;
            return Some((Rough { value: gradient, doubt: turn }, Rough { value, doubt }));
        }
        // There may be a kink or a wall within the doubt. A convex function is above each tangent, and a
        // very short prox finds one that touches nearby.
        let eta = exactly(x.doubt / (self.size * self.problem.curvature_unit.to_f64()))?;
        let Spot { point, gradient, value } = self.world.resolve(object, &eta, &x.value)?;
        let beyond = x.value.minus(&point);
        self.is_outside |= at_x.is_none() && self.length(&beyond) > x.doubt;
        let value =
            Rough { value: value + gradient.dot(&beyond), doubt: self.length(&gradient) * x.doubt };
        Some((Rough { value: gradient, doubt: f64::INFINITY }, value))
    }

    /// Also gives the sum of the sizes of its terms.
    fn form(&self, form: &Form) -> (Rough<Number>, f64) {
        let (mut sum, mut size) = (Rough::<Number>::default(), 0.0);
        for (term, c) in form.terms() {
            let Rough { value, doubt } = match term {
                Term::One | Term::Left => Rough { value: 1.into(), doubt: 0.0 },
                Term::Value(index) => self.values[index].clone(),
                Term::Dot(a, b) => {
                    let (a, b) = (self.place(a), self.place(b));
                    let doubt = (self.length(&a.value) + a.doubt) * b.doubt
                        + self.length(&b.value) * a.doubt;
                    Rough { value: a.value.dot(&b.value), doubt }
                }
            };
            let value = value * c;
            size += value.to_f64().abs();
            sum = Rough { value: sum.value + value, doubt: sum.doubt + doubt * c.to_f64().abs() };
        }
        (sum, size)
    }

    fn meets_assumptions(&self) -> bool {
        let holds = |Condition { form, is_equation }: &Condition| {
            let (Rough { value, doubt }, size) = self.form(form);
            let shortfall = if *is_equation { value.to_f64().abs() } else { -value.to_f64() };
            shortfall <= doubt + START_ROUNDING * size
        };
        let is_member = |set: usize, point: Atom| {
            let Rough { value: point, doubt } = self.place(point);
            let nearest = self.world.resolve(set, &1.into(), &point);
            nearest.is_some_and(|spot| {
                self.length(&spot.gradient) <= doubt + START_ROUNDING * self.size
            })
        };
        let mut sets = self
            .problem
            .objects
            .iter()
            .enumerate()
            .filter(|(index, _)| self.world.members[*index].is_set);
        self.problem.conditions.iter().all(holds)
            && sets.all(|(set, object)| {
                object.samples.iter().all(|sample| is_member(set, sample.point))
            })
    }
}

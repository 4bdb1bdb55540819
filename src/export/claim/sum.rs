//! An identity of the kernel, as a reason that Coq can add up.

use super::goal::Inequality;
use super::granted::Premise;
use super::rules::Seen;
use super::smooth::Smooth;
use super::solution::composite;
use super::squares::{Matrix, squares};
use super::window::{Window, mismatch};
use crate::export::algebra::{Known, Reason};
use crate::export::expr::{Expr, x_star};
use crate::export::refusal::{Exported, refuse};
use crate::kernel::finite::{Fact, Vector};
use crate::kernel::induction::{Identity, Squares};
use crate::number::Number;

impl Window<'_, '_> {
    /// A proof of `goal`, which is that of `identity` in the statement's terms.
    pub fn prove(
        &mut self,
        (case, identity): (usize, &Identity),
        hypothesis: Option<Reason>,
        goal: &Inequality,
    ) -> Exported<String> {
        let mut reasons = Vec::new();
        if let Some(hypothesis) = hypothesis {
            reasons.push(self.times(&identity.hypothesis, hypothesis)?);
        }
        for (fact, multiplier) in identity.facts.iter().filter(|(_, it)| *it != 0.into()) {
            reasons.push(self.multiple(case, *fact, multiplier)?);
        }
        for block in &identity.squares {
            reasons.push(self.squares(block)?);
        }
        let reason = self.times(&(1 / &identity.scale), Reason::Sum(reasons))?;
        let [left, right] = goal.sides();
        let proof = self.ledger.at_most(&left, &right, &reason)?;
        if !goal.is_of_lengths {
            return Ok(proof);
        }
        let sign = self.ledger.by_sign(&0.into(), &goal.right, false)?;
        Ok(format!("(by_squares {} {} {sign} {proof})", goal.left, goal.right))
    }

    fn times(&mut self, multiplier: &Number, reason: Reason) -> Exported<Reason> {
        self.ledger.times(&self.stage.number(multiplier)?, reason)
    }

    fn multiple(&mut self, case: usize, fact: Fact, multiplier: &Number) -> Exported<Reason> {
        if let Fact::Rule { object, rule, i, j } = fact {
            let reason = self.rule(object, rule, [i, j])?;
            return self.times(multiplier, reason);
        }
        let Some(stated) = self.problem.state(case, fact) else { return mismatch("a fact") };
        let (slack, factor) = (self.form(&stated.form)?, self.stage.number(multiplier)?);
        let reason = match stated.is_equation {
            true => self.equation(&slack, &factor)?,
            false => {
                self.condition(&slack)?.map(|it| self.ledger.times(&factor, it)).transpose()?
            }
        };
        reason.map_or_else(|| mismatch(&format!("`{}`", self.problem.name_of(fact))), Ok)
    }

    fn seen(&mut self, place: usize, sample: usize) -> Exported<Seen> {
        let point = self.point(place, sample)?;
        let is_own = sample == 0 || self.points.contains_key(&(place, sample));
        let slope = if is_own { self.object(place).answered(self.ledger, &point)? } else { None };
        Ok(Seen { point, slope })
    }

    fn rule(&mut self, place: usize, rule: usize, [i, j]: [usize; 2]) -> Exported<Reason> {
        let (object, stage) = (self.object(place), self.stage);
        let (i, j) = (self.seen(place, i)?, self.seen(place, j)?);
        let rules = &self.problem.objects[place].class.rules;
        let name = &rules[rule].name;
        if let Some(f) = Smooth::of(object) {
            let sharpenings = rules.iter().filter(|it| it.name.starts_with("sharp")).count();
            let reason = f.rule(self.ledger, name, [&i.point, &j.point], sharpenings)?;
            return reason.map_or_else(|| object.lacks(name), Ok);
        }
        let known =
            object.rule(self.ledger, name, [&i, &j], |ledger, x| stage.inside(ledger, place, x))?;
        self.ledger.given(&known)
    }

    /// A reason that adds up to `factor`·`slack`, where a premise says that `slack` is zero.
    fn equation(&mut self, slack: &Expr, factor: &Expr) -> Exported<Option<Reason>> {
        for Premise { compared, proof, .. } in self.premises.iter().filter(|it| it.is_equation) {
            let Inequality { left, right, .. } = compared;
            let gap = right.minus(left);
            for (signed, factor) in
                [(gap.clone(), factor.clone()), (gap.opposite(), factor.opposite())]
            {
                if self.ledger.are_equal(&signed, slack)? {
                    let proof = format!("times_equal {factor} {left} {right} {proof}");
                    return self
                        .ledger
                        .given(&Known::new(0.into(), factor.times(&gap), proof))
                        .map(Some);
                }
            }
        }
        Ok(None)
    }

    /// A reason that adds up to `slack`. It comes from a `min`, from a premise, or from what x* is.
    fn condition(&mut self, slack: &Expr) -> Exported<Option<Reason>> {
        if let Some(reason) = self.ledger.by_minima(slack)? {
            return Ok(Some(reason));
        }
        for Premise { compared, proof, .. } in self.premises.iter().filter(|it| !it.is_equation) {
            let Some(rest) = self.ledger.by_minima(&slack.minus(&compared.gap()))? else {
                continue;
            };
            let mut proof = proof.clone();
            if compared.is_of_lengths {
                let sign = self.ledger.by_sign(&0.into(), &compared.left, false)?;
                proof =
                    format!("squares_in_order {} {} {sign} {proof}", compared.left, compared.right);
            }
            let [left, right] = compared.sides();
            let given = self.ledger.given(&Known::new(left, right, proof))?;
            return Ok(Some(Reason::Sum(vec![given, rest])));
        }
        match self.ledger.not_negative(slack) {
            Ok(reason) => Ok(Some(reason)),
            Err(_) => self.above_minimum(slack),
        }
    }

    /// The same, where `slack` is how far f + h is above its minimum at some sample.
    fn above_minimum(&mut self, slack: &Expr) -> Exported<Option<Reason>> {
        let Some([smooth, other]) = composite(&self.stage.claim.granted.objects) else {
            return Ok(None);
        };
        let (f, h) = (self.object(smooth), self.object(other));
        let objective =
            |x: &Expr| if h.is_function() { f.value(x).plus(&h.value(x)) } else { f.value(x) };
        for sample in 0..self.problem.objects[other].samples.len() {
            let Ok(x) = self.point(other, sample) else { continue };
            let (least, value) = (objective(&x_star()), objective(&x));
            if self.ledger.are_equal(&value.minus(&least), slack)? {
                let inside = self.stage.inside(self.ledger, other, &x)?;
                let proof = format!("proj2 x_star_minimises {x} {inside}");
                return self.ledger.given(&Known::new(least, value, proof)).map(Some);
            }
        }
        Ok(None)
    }

    fn squares(&mut self, block: &Squares) -> Exported<Reason> {
        let entry = |row: &Vector, j: usize| {
            Some(row.get(j).cloned().unwrap_or_default()).filter(|c| c.variables().is_empty())
        };
        let row = |row: &Vector| (0..block.vectors.len()).map(|j| entry(row, j)).collect();
        let found = match block.matrix.iter().map(row).collect::<Option<Matrix>>() {
            Some(constant) => squares(&constant).map(|squares| {
                let sparse = |v: Vec<Number>| v.into_iter().enumerate().collect();
                squares.into_iter().map(|(weight, v)| (weight, sparse(v))).collect()
            }),
            None => block.completed(),
        };
        let Some(found) = found else {
            return refuse("a remainder could not be written as a sum of squares");
        };
        let mut reasons = Vec::new();
        for (weight, v) in found {
            let square = self.ledger.square(&self.vector(&v.combine(&block.vectors))?)?;
            reasons.push(self.times(&weight, square)?);
        }
        self.times(&block.weight, Reason::Sum(reasons))
    }
}

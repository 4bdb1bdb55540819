//! What the kernel's template says of the method's variables at step k.

use super::granted::{Member, k};
use super::stage::Stage;
use crate::claim::{Frame, Pattern};
use crate::export::algebra::{End, Known, Range};
use crate::export::expr::{Expr, x_star};
use crate::export::refusal::Exported;
use crate::number::Variable;

enum Habit {
    Equals(Expr, Expr),
    AtLeast(Expr, Expr),
    Inside(Expr, usize),
}

pub struct Habits<'a> {
    frame: &'a Frame,
    list: Vec<Habit>,
}

/// A variable at step k, less what it would be if the method stood at x*.
pub fn offset(stage: &Stage, (name, pattern): &(String, Pattern)) -> Exported<Expr> {
    let now = stage.sequence(name)?.at(&k());
    match pattern {
        Pattern::Vector { anchor, .. } if *anchor != 0.into() => {
            Ok(now - stage.number(anchor)? * x_star())
        }
        Pattern::Scalar { is_length: true, .. } => Ok(now.power(2)),
        Pattern::Scalar { levels, .. } => {
            let objects = stage.claim.granted.objects.iter().zip(levels);
            objects.filter(|(_, level)| **level != 0.into()).try_fold(now, |rest, (f, level)| {
                Ok(rest - stage.number(level)? * f.value(&x_star()))
            })
        }
        _ => Ok(now),
    }
}

impl<'a> Habits<'a> {
    pub fn new(stage: &Stage, frame: &'a Frame) -> Exported<Self> {
        let (mut list, patterns) = (Vec::new(), &frame.template.patterns);
        for (name, pattern) in patterns {
            let now = stage.sequence(name)?.at(&k());
            match pattern {
                Pattern::Number(formula) => list.push(Habit::Equals(now, stage.number(formula)?)),
                Pattern::Growing { floors } => {
                    list.push(Habit::AtLeast(now, stage.number(&floors[0])?))
                }
                Pattern::Vector { anchor, combination, sets } => {
                    if let Some(combination) = combination {
                        let mut value = stage.number(anchor)?.times(&x_star());
                        for (other, weight) in combination.entries() {
                            value =
                                value + stage.number(weight)? * offset(stage, &patterns[*other])?;
                        }
                        list.push(Habit::Equals(now.clone(), value));
                    }
                    list.extend(sets.iter().map(|set| Habit::Inside(now.clone(), *set)));
                }
                Pattern::Scalar { .. } => {}
            }
        }
        Ok(Self { frame, list })
    }

    /// Their conjunction.
    pub fn stated(&self, stage: &Stage) -> String {
        let stated = |habit: &Habit| match habit {
            Habit::Equals(now, value) => format!(r"{now} = {value} /\ "),
            Habit::AtLeast(now, floor) => format!(r"{floor} <= {now} /\ "),
            Habit::Inside(now, set) => {
                format!(r"{} {now} /\ ", stage.claim.granted.objects[*set].domain())
            }
        };
        self.list.iter().map(stated).collect::<String>() + "True"
    }

    /// The script that shows them to hold with `count` for k.
    pub fn script(&self, stage: &Stage, count: &Expr) -> Exported<String> {
        let then = |e: &Expr| e.with(&k(), count);
        stage.finished(|ledger| {
            self.list.iter().rev().try_fold("I".to_owned(), |rest, habit| {
                let proof = match habit {
                    Habit::Equals(now, value) => ledger.equal(&then(now), &then(value))?,
                    Habit::AtLeast(now, floor) => {
                        ledger.by_sign(&then(floor), &then(now), false)?
                    }
                    Habit::Inside(now, set) => stage.inside(ledger, *set, &then(now))?,
                };
                Ok(format!("(conj {proof} {rest})"))
            })
        })
    }

    /// What is known at step k, where the term `proof` shows that they hold there.
    pub fn at_step<'s>(&self, outer: &Stage<'s>, proof: &str) -> Exported<Stage<'s>> {
        let (mut stage, mut rest) = (outer.branch(), proof.to_owned());
        let at_least =
            |of, at, proof| Range { of, low: End { at, closed: true, proof }, high: None };
        let first = Expr::steps(self.frame.reach.delay).as_number();
        stage.scope.ranges.push(at_least(k().as_number(), first, "in_time".into()));
        for habit in &self.list {
            let proof = format!("(proj1 {rest})");
            match habit {
                Habit::Equals(now, value) => {
                    stage.scope.equations.push(Known::new(now.clone(), value.clone(), proof))
                }
                Habit::AtLeast(now, floor) => {
                    stage.scope.ranges.push(at_least(now.clone(), floor.clone(), proof))
                }
                Habit::Inside(now, set) => {
                    stage.members.push(Member { object: *set, point: now.clone(), proof })
                }
            }
            rest = format!("(proj2 {rest})");
        }
        let variables = self.frame.irrationals.variables().into_iter();
        stage.bound_variables(variables.filter(|x| !Variable::is_parameter(x)))?;
        Ok(stage)
    }
}

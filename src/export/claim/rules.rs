//! The inequalities of each kind of object, as instances of the prelude's lemmas.

use super::objects::{Kind, Object};
use crate::export::algebra::{Known, Ledger};
use crate::export::expr::{Expr, x_star};
use crate::export::refusal::{Exported, Refusal, refuse};

/// A sample of an object.
#[derive(Clone)]
pub struct Seen {
    pub point: Expr,
    /// Where there may be several, the subgradient, normal vector or value, with the proof that it is one.
    pub slope: Option<(Expr, String)>,
}

impl Object {
    /// The slope at x*, or at a point that the object's own prox, projection or LMO gave.
    pub fn answered(&self, ledger: &mut Ledger, point: &Expr) -> Exported<Option<(Expr, String)>> {
        let name = &self.name;
        let word = point.callee().and_then(|callee| callee.strip_suffix(name.as_str()));
        Ok(match (word, point.arguments()) {
            _ if self.answer(point).is_some() => None,
            _ if *point == x_star() => Some((self.share.clone(), self.share_proof.clone())),
            (Some("prox_"), [eta, v]) => {
                let lemma = match self.kind {
                    Kind::Relation { .. } => format!("{name}_prox"),
                    _ => format!("prox_subgradient {name}_convex {name}_prox"),
                };
                let proof =
                    format!("({lemma} {eta} {v} {})", ledger.by_sign(&0.into(), eta, true)?);
                Some((Expr::from(1).over(eta).times(&v.minus(point)), proof))
            }
            (Some("project_"), [v]) => Some((
                v.minus(point),
                format!("(projection_normal {name}_convex {name}_project {v})"),
            )),
            (Some("lmo_"), [g]) => Some((g.opposite(), format!("(vertex_normal {name}_lmo {g})"))),
            _ => None,
        })
    }

    /// The rule of this name at the samples i and j. `inside` proves that a point is in the domain.
    /// Each side must be written just as the lemma writes it.
    pub fn rule(
        &self,
        ledger: &mut Ledger,
        rule: &str,
        [i, j]: [&Seen; 2],
        inside: impl Fn(&mut Ledger, &Expr) -> Exported<String>,
    ) -> Exported<Known> {
        let (name, x, y) = (&self.name, &i.point, &j.point);
        let apart = x.minus(y);
        let slope = |seen: &Seen| {
            let unknown = || {
                Refusal::new(format!("the proof uses a subgradient of `{name}` that no prox gave"))
            };
            seen.slope.clone().ok_or_else(unknown)
        };
        Ok(match (&self.kind, rule) {
            (Kind::Convex { mu }, "pair") => {
                let ((g, proof), inside) = (slope(j)?, inside(ledger, x)?);
                let tangent = self.value(y).plus(&g.inner(&apart));
                match mu {
                    None => {
                        Known::new(tangent, self.value(x), format!("proj2 {proof} {x} {inside}"))
                    }
                    Some(mu) => Known::new(
                        tangent.plus(&mu.over(&2.into()).times(&apart.length_sq())),
                        self.value(x),
                        format!(
                            "strong_subgradient {name}_convex {name}_strongly_convex {proof} {x} {inside}"
                        ),
                    ),
                }
            }
            // A point that is only known to be in the set has the normal vector 0.
            (Kind::Set { .. }, "pair") => match &j.slope {
                Some((g, proof)) => Known::new(
                    g.inner(&apart),
                    0.into(),
                    format!("proj2 {proof} {x} {}", inside(ledger, x)?),
                ),
                None => Known::new(0.into(), 0.into(), "Rle_refl 0"),
            },
            (Kind::Set { diameter: Some(diameter) }, "diameter") => {
                let proof = format!(
                    "{name}_diameter {x} {y} {} {}",
                    inside(ledger, x)?,
                    inside(ledger, y)?
                );
                Known::new(apart.length_sq(), diameter.power(2), proof)
            }
            (Kind::Relation { mu }, "pair") => {
                let ((u, first), (v, second)) = (slope(i)?, slope(j)?);
                let proof = format!("{name}_monotone {x} {y} {u} {v} {first} {second}");
                Known::new(mu.times(&apart.length_sq()), u.minus(&v).inner(&apart), proof)
            }
            (Kind::Lipschitz { .. }, "pair") if self.is_least_at(y) => {
                Known::new(self.value(y), self.value(x), format!("x_star_minimises {x}"))
            }
            _ => self.operator_rule(rule, x, y)?,
        })
    }

    /// Whether `point` is x*, and this object is the only one.
    fn is_least_at(&self, point: &Expr) -> bool {
        *point == x_star() && self.share == Expr::origin()
    }

    fn answers(&self, rule: &str, x: &Expr, y: &Expr) -> Exported<(Expr, Expr)> {
        self.answer(x).zip(self.answer(y)).map_or_else(|| self.lacks(rule), Ok)
    }

    pub fn lacks<T>(&self, rule: &str) -> Exported<T> {
        refuse(format!(
            "the proof uses the inequality `{rule}` of `{}`, which the prelude lacks",
            self.name
        ))
    }

    fn operator_rule(&self, rule: &str, x: &Expr, y: &Expr) -> Exported<Known> {
        let (name, (u, v)) = (&self.name, self.answers(rule, x, y)?);
        let (apart, change) = (x.minus(y), u.minus(&v));
        Ok(match (&self.kind, rule) {
            (Kind::Map { lipschitz: c }, "pair")
            | (Kind::MonotoneLipschitz { l: c }, "lipschitz") => {
                let proof = format!("lipschitz_squared {name}_lipschitz {x} {y}");
                Known::new(change.length_sq(), c.power(2).times(&apart.length_sq()), proof)
            }
            (Kind::MonotoneLipschitz { .. }, "pair") => {
                Known::new(0.into(), change.inner(&apart), format!("{name}_monotone {x} {y}"))
            }
            (Kind::Cocoercive { beta }, "pair") => Known::new(
                beta.times(&change.length_sq()),
                change.inner(&apart),
                format!("{name}_cocoercive {x} {y}"),
            ),
            (Kind::Lipschitz { .. }, "pair") => Known::new(
                self.value(y).plus(&v.inner(&apart)),
                self.value(x),
                format!("{name}_subgradient {y} {x}"),
            ),
            // The subgradient that a certificate takes at x* is 0.
            (Kind::Lipschitz { m }, "slope") if self.is_least_at(x) => {
                Known::new(0.into(), m.power(2), format!("pow2_ge_0 {m}"))
            }
            (Kind::Lipschitz { m }, "slope") => {
                Known::new(u.length_sq(), m.power(2), format!("{name}_slope {x}"))
            }
            _ => return self.lacks(rule),
        })
    }
}

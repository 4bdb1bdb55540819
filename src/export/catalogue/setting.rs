//! What is known at one place in the proof of an entry.

use super::stated::{Entry, Role};
use super::terms::{Terms, Time, gradient};
use crate::export::algebra::{Known, Ledger, Scope};
use crate::export::domain::inside;
use crate::export::expr::{Expr, x_star};
use crate::export::refusal::{Exported, refuse};
use crate::function::Floor;
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Setting<'e> {
    pub entry: &'e Entry,
    pub scope: Scope,
    /// What `Fact::Known` may cite.
    pub known: BTreeMap<String, Known>,
    /// Points that are in the domain of h, each with the proof.
    pub members: Vec<(Expr, String)>,
}

impl<'e> Setting<'e> {
    pub fn new(entry: &'e Entry) -> Self {
        let (statement, context) = (&entry.statement, &entry.derivation.context);
        let (mut scope, mut members) =
            (Scope::new(statement.clock, statement.sequences.clone()), Vec::new());
        for binder in &statement.before {
            match &binder.role {
                Role::Range(range) => scope.ranges.push(range.clone()),
                Role::Inside(point) => members.push((point.clone(), binder.name.clone())),
                Role::Shared | Role::Symbol(_) => {}
            }
        }
        if context.class.any_norm {
            scope.never_negative.push(("norm", "norm_nonnegative any_norm".into()));
            scope.never_negative.push(("dual_norm", "dual_nonnegative any_norm its_dual".into()));
        }
        if context.class.floor == Floor::Attained && !context.class.corners {
            let proof = "(first_order_optimality f_gradient x_star_minimises)";
            scope.equations.push(Known::new(gradient(&x_star()), Expr::origin(), proof));
        }
        if context.solvable {
            members.push((x_star(), "(proj1 x_star_solves)".into()));
        }
        Self { entry, scope, known: BTreeMap::new(), members }
    }

    pub fn terms(&self) -> Terms<'e> {
        self.entry.terms().at(Time::Now)
    }

    /// A proof that `point` is in the domain of h.
    pub fn in_domain(&self, ledger: &mut Ledger, point: &Expr) -> Exported<String> {
        let is_set = self.terms().context.diameter_sq.is_some();
        let convex = if is_set { "C_convex" } else { "(proj1 h_convex)" };
        inside(ledger, point, convex, &|ledger, atom| {
            if let Some((_, proof)) = self.members.iter().find(|(member, _)| member == atom) {
                return Ok(proof.clone());
            }
            let stays = |name: &str| self.scope.sequences.iter().any(|it| it.name == name);
            match (atom.callee(), atom.arguments()) {
                (Some("vertex"), [g]) => Ok(format!("(proj1 (C_vertex {g}))")),
                (Some("prox"), [eta, v]) => {
                    let positive = ledger.by_sign(&0.into(), eta, true)?;
                    Ok(format!("(proj1 (h_prox {eta} {v} {positive}))"))
                }
                (Some(name), [index]) if stays(name) => Ok(format!("({name}_stays {index})")),
                _ => refuse(format!("{} is not known to be in the domain", atom.readable())),
            }
        })
    }
}

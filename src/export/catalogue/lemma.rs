//! Citing one entry in the proof of another, by applying its lemma.

use super::setting::Setting;
use super::stated::{Entry, Role};
use crate::export::algebra::{Known, Ledger};
use crate::export::expr::{Expr, Sort, x_star};
use crate::export::prelude::identifier;
use crate::export::print::braced;
use crate::export::refusal::{Exported, Refusal, refuse};
use crate::export::statement::{Clock, Recursion};
use crate::kernel::symbolic::{Lemma, Meaning};
use crate::theorem::{Theorem, find};
use std::sync::Arc;

impl Entry {
    /// The entries whose lemmas must come before this one's.
    pub fn cited(&self) -> impl Iterator<Item = Exported<&'static Theorem>> {
        self.derivation.cited.iter().map(|(_, id)| find(id).map_err(Refusal::new))
    }
}

impl Setting<'_> {
    pub fn lemma(&self, ledger: &mut Ledger, lemma: &Lemma) -> Exported<Known> {
        let mut cited = self.entry.derivation.cited.iter();
        let Some((_, id)) = cited.find(|(proved, _)| Arc::ptr_eq(proved, &lemma.theorem)) else {
            return refuse("a lemma is no entry of the catalogue");
        };
        let there = Entry::new(find(id).map_err(Refusal::new)?, None)?;
        let values = self.values(&there, lemma)?;
        let carried = |e: &Expr| {
            e.expanded().replaced(&|part| {
                values.iter().find(|(theirs, _)| theirs == part).map(|it| it.1.clone())
            })
        };

        let mut arguments = Vec::new();
        for binder in &there.statement.before {
            arguments.push(match &binder.role {
                Role::Shared => binder.name.clone(),
                Role::Symbol(meaning) if there.terms().is_horizon(meaning) => {
                    carried(&Expr::variable(&binder.name, Sort::Index)).to_string()
                }
                Role::Symbol(meaning) => carried(&there.terms().symbol(meaning)?).to_string(),
                Role::Inside(point) => self.in_domain(ledger, &carried(point))?,
                Role::Range(range) => {
                    let value = &carried(&range.of);
                    let low = ledger.by_sign(&carried(&range.low.at), value, !range.low.closed)?;
                    match &range.high {
                        Some(high) => format!(
                            "(conj {low} {})",
                            ledger.by_sign(value, &carried(&high.at), !high.closed)?
                        ),
                        None => low,
                    }
                }
            });
        }
        arguments.extend(there.statement.sequences.iter().map(|it| it.name.clone()));
        for theirs in &there.statement.sequences {
            let (start, next) = (carried(&theirs.start), carried(&theirs.next));
            arguments.extend(obeys(ledger, &Recursion { name: theirs.name.clone(), start, next })?);
        }

        let (name, is_reversed) = match lemma.claim.strip_suffix(", reversed") {
            Some(name) => (name, true),
            None => (lemma.claim.as_str(), false),
        };
        let claims = &there.derivation.claims;
        let Some(place) = claims.iter().position(|claim| claim.name == name) else {
            return refuse(format!("{id} has no claim `{name}`"));
        };
        let whole = format!("({} {})", there.statement.lemma_name(), arguments.join(" "));
        let rest = (0..place).fold(whole, |proof, _| format!("(proj2 {proof})"));
        let proof = if place + 1 < claims.len() { format!("(proj1 {rest})") } else { rest };
        let [left, right] = there.claims[place].sides.each_ref().map(carried);
        Ok(match (&claims[place].reversed, is_reversed) {
            (None, _) => Known::new(left, right, proof),
            (Some(_), false) => Known::new(left, right, format!("Req_le _ _ {proof}")),
            (Some(_), true) => Known::new(right, left, format!("Req_le _ _ (eq_sym {proof})")),
        })
    }

    /// Each variable of the cited entry, with what we put for it.
    fn values(&self, there: &Entry, lemma: &Lemma) -> Exported<Vec<(Expr, Expr)>> {
        let has_minimiser = self.entry.statement.before.iter().any(|it| it.name == "x_star");
        let mut values = Vec::new();
        for binder in &there.statement.before {
            let Role::Symbol(meaning) = &binder.role else { continue };
            let value = match meaning {
                Meaning::Parameter(name, _) | Meaning::Point(name) | Meaning::Feasible(name) => {
                    let Some((_, value)) = lemma.arguments.iter().find(|(given, _)| given == name)
                    else {
                        return refuse(format!("a lemma is given no value for {name}"));
                    };
                    let value = self.terms().term(value)?;
                    if let (true, [count]) = (there.terms().is_horizon(meaning), value.arguments())
                    {
                        values
                            .push((Expr::variable(&identifier(name), Sort::Index), count.clone()));
                    }
                    value
                }
                // Nothing is supposed of it there, so any point will do.
                Meaning::Minimiser if !has_minimiser => Expr::origin(),
                Meaning::Minimiser => x_star(),
                _ => self.terms().symbol(meaning)?,
            };
            values.push((there.terms().symbol(meaning)?, value));
        }
        Ok(values)
    }
}

/// Proofs that our sequence of this name obeys the two equations of `theirs`.
fn obeys(ledger: &mut Ledger, theirs: &Recursion) -> Exported<[String; 2]> {
    let start = ledger.equal(&theirs.at(&Clock::Steps.start()), &theirs.start)?;
    let j = Expr::variable("j", Sort::Index);
    let (ours, next) = (theirs.at(&j.successor()), theirs.next.with(&Clock::Steps.now(), &j));
    let mut inner = ledger.inner()?;
    let same = inner.equal(&ours, &next)?;
    let script = braced(&format!("intro j.\n{}", inner.finish(&same)));
    Ok([start, ledger.assert(&format!("forall j : nat, {ours} = {next}"), &script)])
}

//! A place in the proof of a claim: the script so far, and what it has made known.

use super::granted::Member;
use super::objects::Kind;
use super::smooth::Smooth;
use super::stated::Stated;
use super::surds;
use crate::export::algebra::{End, Known, Law, Ledger, Range, Scope};
use crate::export::domain::inside;
use crate::export::expr::{Expr, ROOT, Sort, x_star};
use crate::export::print::braced;
use crate::export::refusal::{Exported, Refusal, refuse};
use crate::export::statement::{Clock, Recursion};
use crate::kernel::finite::Problem;
use crate::number::{Bound, Irrationals, Nature, Number, Variable};

pub const ENCLOSED: &str =
    "it has a number that the kernel only encloses, as it does each square root after the third";

#[derive(Clone)]
pub struct Stage<'c> {
    pub claim: &'c Stated,
    pub scope: Scope,
    pub members: Vec<Member>,
    pub script: String,
    /// It has a variable for each square root.
    pub irrationals: Irrationals,
    /// The bits of the bounds on the roots of constants.
    precision: i32,
    established: usize,
}

/// How far along its span the range with this number lies.
pub fn position(range: usize) -> Expr {
    Expr::variable(&format!("t'{}", range + 1), Sort::Number)
}

impl<'c> Stage<'c> {
    pub fn new(claim: &'c Stated, precision: i32) -> Self {
        let mut scope = Scope::new(Clock::Steps, claim.statement.sequences.clone());
        scope.equations.clone_from(&claim.granted.equations);
        scope.resolvents.clone_from(&claim.granted.resolvents);
        scope.is_confirmed = true;
        Self {
            claim,
            scope,
            members: claim.granted.members.clone(),
            script: String::new(),
            irrationals: Irrationals::default(),
            precision,
            established: 0,
        }
    }

    /// For a goal of its own, in which all that is known here may be used.
    pub fn branch(&self) -> Self {
        Self { script: String::new(), ..self.clone() }
    }

    /// Asserts `proposition` with the `script` that proves it. The result is its name.
    pub fn assert(&mut self, proposition: &str, script: &str) -> String {
        self.established += 1;
        let name = format!("Known'{}", self.established);
        self.script += &format!("assert ({name} : {proposition}).\n{}", braced(script));
        name
    }

    /// The script so far, and then the steps of a ledger that proves the goal.
    pub fn finished(
        &self,
        prove: impl FnOnce(&mut Ledger) -> Exported<String>,
    ) -> Exported<String> {
        let mut ledger = Ledger::new(&self.scope)?;
        let proof = prove(&mut ledger)?;
        Ok(self.script.clone() + &ledger.finish(&proof))
    }

    fn establish(
        &mut self,
        proposition: &str,
        prove: impl FnOnce(&mut Ledger) -> Exported<String>,
    ) -> Exported<String> {
        let script = self.branch().finished(prove)?;
        Ok(self.assert(proposition, &script))
    }

    pub fn sequence(&self, name: &str) -> Exported<&'c Recursion> {
        let unused = || {
            Refusal::new(format!(
                "the proof speaks of `{name}`, which the claim does not depend on"
            ))
        };
        self.claim.granted.sequences.get(name).ok_or_else(unused)
    }

    pub fn number(&self, x: &Number) -> Exported<Expr> {
        let x = self.irrationals.clone().lifted(x.clone());
        let Some(fraction) = x.fraction() else { return refuse(ENCLOSED) };
        let variables = x.variables();
        Expr::of_fraction(&fraction, &|unknown| match variables
            .iter()
            .find(|it| it.unknown() == unknown)
        {
            Some(variable) => self.variable(variable),
            None => refuse("a number has a variable of no known meaning"),
        })
    }

    fn variable(&self, x: &Variable) -> Exported<Expr> {
        let k = Clock::Steps.now();
        Ok(match x.nature() {
            Nature::Position(range) => position(*range),
            Nature::Counter => k.as_number(),
            Nature::State(name) => self.sequence(name)?.at(&k),
            Nature::Power(base) => self.number(base)?.raised(&k),
            Nature::Surd { radicand, .. } | Nature::Root(radicand) => {
                Expr::call(ROOT, Sort::Number, [self.number(radicand)?])
            }
            Nature::Enclosure(_) => return refuse(ENCLOSED),
        })
    }

    /// Proves the range that the kernel takes for each root and each power among these variables.
    pub fn bound_variables(&mut self, variables: impl Iterator<Item = Variable>) -> Exported<()> {
        for x in variables
            .filter(|x| matches!(x.nature(), Nature::Power(_)) || x.nature().radicand().is_some())
        {
            let (of, range) = (self.variable(&x)?, surds::range(&x, self.precision));
            let low = self.bound(&of, &range.low, true)?;
            let high = range.high.as_ref().map(|high| self.bound(&of, high, false)).transpose()?;
            self.scope.ranges.push(Range { of, low, high });
        }
        Ok(())
    }

    fn bound(&mut self, of: &Expr, end: &Bound<Number>, is_low: bool) -> Exported<End> {
        let (at, is_strict, zero) = (self.number(&end.at)?, !end.closed, Expr::from(0));
        let (sign, square) = (if is_strict { "<" } else { "<=" }, at.times(&at));
        let proposition =
            if is_low { format!("{at} {sign} {of}") } else { format!("{of} {sign} {at}") };
        let proof = self.establish(&proposition, |ledger| {
            Ok(match (of.arguments(), is_low) {
                ([base, k], true) => {
                    let lemma = if is_strict { "pow_lt" } else { "pow_le" };
                    format!("({lemma} {base} {k} {})", ledger.by_sign(&zero, base, is_strict)?)
                }
                ([base, k], false) => {
                    let (low, high) =
                        (ledger.by_sign(&zero, base, false)?, ledger.by_sign(base, &at, false)?);
                    format!("(power_at_most_one {base} {k} {low} {high})")
                }
                ([a], true) => {
                    let lemma = if is_strict { "root_above" } else { "root_at_least" };
                    format!("({lemma} {at} {a} {})", ledger.by_sign(&square, a, is_strict)?)
                }
                ([a], false) => {
                    let lemma = if is_strict { "root_below" } else { "root_at_most" };
                    let (low, high) = (
                        ledger.by_sign(&zero, &at, is_strict)?,
                        ledger.by_sign(a, &square, is_strict)?,
                    );
                    format!("({lemma} {at} {a} {low} {high})")
                }
                _ => return refuse("a variable is neither a root nor a power"),
            })
        })?;
        Ok(End { at, closed: end.closed, proof })
    }

    /// Where μ = L the kernel knows a function outright, and so must we.
    pub fn know_round_functions(&mut self, problem: &Problem) -> Exported<()> {
        for (object, seen) in self.claim.granted.objects.iter().zip(&problem.objects) {
            let Some((Smooth { least: m, l, curved, .. }, _)) =
                Smooth::of(object).zip(seen.class.outline.only_curvature())
            else {
                continue;
            };
            let same = self.establish(&format!("{m} = {l}"), |ledger| ledger.equal(&m, &l))?;
            let (x, y) = (x_star(), Law::argument());
            let (Some(at_x), Some(at_y)) = (object.answer(&x), object.answer(&y)) else { continue };
            let (away, law) = (y.minus(&x), |name| format!("{name} {curved} {same} x_star"));
            let rise = l.over(&2.into()).times(&away.length_sq());
            let value = object.value(&x).plus(&at_x.inner(&away)).plus(&rise);
            self.scope.laws.extend([
                Law {
                    known: Known::new(object.value(&y), value, law("round_value")),
                    except_at: x.clone(),
                },
                Law {
                    known: Known::new(at_y, at_x.plus(&l.times(&away)), law("round_gradient")),
                    except_at: x,
                },
            ]);
        }
        Ok(())
    }

    /// A proof that `point` lies in a set, or in the domain of a function.
    pub fn inside(&self, ledger: &mut Ledger, place: usize, point: &Expr) -> Exported<String> {
        let object = &self.claim.granted.objects[place];
        let (name, is_set) = (&object.name, matches!(object.kind, Kind::Set { .. }));
        let listed = |point: &Expr| {
            let member = self.members.iter().find(|it| it.object == place && it.point == *point);
            member.map(|member| member.proof.clone())
        };
        let member = |ledger: &mut Ledger, atom: &Expr| match listed(atom) {
            Some(proof) => Ok(proof),
            None => match object.answered(ledger, atom)? {
                Some((_, proof)) => Ok(format!("(proj1 {proof})")),
                None => refuse(format!(
                    "{} is not known to lie in {}",
                    atom.readable(),
                    object.domain()
                )),
            },
        };
        let convex =
            if is_set { format!("{name}_convex") } else { format!("(proj1 {name}_convex)") };
        for known in self.members.iter().filter(|it| it.object == place) {
            if ledger.are_equal(point, &known.point)? {
                let same = ledger.equal(point, &known.point)?;
                return Ok(format!("(eq_ind_r {} {} {same})", object.domain(), known.proof));
            }
        }
        inside(ledger, point, &convex, &member)
    }
}

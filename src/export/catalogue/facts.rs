//! Each fact that the kernel assumes, as an instance of a lemma of the prelude.

use super::setting::Setting;
use super::terms::{dual, gradient, lmo, norm, penalty, prox, value, vertex};
use crate::export::algebra::{Known, Ledger, Reason};
use crate::export::expr::{Expr, LEAST, ROOT, Sort, x_star};
use crate::export::refusal::{Exported, refuse};
use crate::kernel::symbolic::{Fact, Meaning, Sum};

/// A reason, and the term that it adds up to.
pub type Cited = (Reason, Expr);

/// f(y) − f(x) − ⟨∇f(x), y − x⟩.
fn above_tangent(x: &Expr, y: &Expr) -> Expr {
    value(y).minus(&value(x)).minus(&gradient(x).inner(&y.minus(x)))
}

impl Setting<'_> {
    pub fn total(&self, ledger: &mut Ledger, sum: &Sum) -> Exported<Cited> {
        let (mut reasons, mut total) = (Vec::new(), Expr::from(0));
        for (multiplier, fact) in sum {
            let multiplier = self.terms().number(multiplier)?;
            let (reason, slack) = self.cite(ledger, fact)?;
            reasons.push(ledger.times(&multiplier, reason)?);
            total = total + multiplier * slack;
        }
        Ok((Reason::Sum(reasons), total))
    }

    fn cite(&self, ledger: &mut Ledger, fact: &Fact) -> Exported<Cited> {
        Ok(match fact {
            Fact::Square(v) => {
                let v = self.terms().vector(v)?;
                (ledger.square(&v)?, v.length_sq())
            }
            Fact::ScalarSquare(a) => {
                let a = self.terms().number(a)?;
                (ledger.square(&a)?, a.power(2))
            }
            Fact::Product(a, b) => {
                let ((first, a), (second, b)) = (self.cite(ledger, a)?, self.cite(ledger, b)?);
                (Reason::Product(vec![first, second]), a * b)
            }
            _ => {
                let known = self.inequality(ledger, fact)?;
                (ledger.given(&known)?, known.right - known.left)
            }
        })
    }

    /// Each side must be written just as the lemma writes it.
    fn inequality(&self, ledger: &mut Ledger, fact: &Fact) -> Exported<Known> {
        let terms = self.terms();
        let (context, class) = (terms.context, terms.context.class);
        let parabola = |curvature, v: &Expr| -> Exported<Expr> {
            let size = if class.any_norm { norm(v).power(2) } else { v.length_sq() };
            Ok(terms.number(curvature)?.over(&2.into()).times(&size))
        };
        Ok(match fact {
            Fact::Smooth { x, y } => {
                let (x, y) = (&terms.vector(x)?, &terms.vector(y)?);
                let lemma = if class.any_norm {
                    "upper_parabola_in any_norm its_dual"
                } else {
                    "upper_parabola"
                };
                let proof = format!("{lemma} f_gradient f_smooth {x} {y}");
                Known::new(above_tangent(x, y), parabola(&context.l, &y.minus(x))?, proof)
            }
            Fact::Convex { x, y } => {
                let (x, y) = (&terms.vector(x)?, &terms.vector(y)?);
                let lemma = if class.corners {
                    "f_subgradient"
                } else {
                    "tangent_from_chords f_gradient f_convex"
                };
                let tangent = value(x).plus(&gradient(x).inner(&y.minus(x)));
                Known::new(tangent, value(y), format!("{lemma} {x} {y}"))
            }
            Fact::StronglyConvex { x, y } => {
                let (x, y) = (&terms.vector(x)?, &terms.vector(y)?);
                let lemma = if class.any_norm { "lower_parabola_in" } else { "lower_parabola" };
                let proof = format!("{lemma} f_gradient f_strongly_convex {x} {y}");
                Known::new(parabola(&context.mu, &y.minus(x))?, above_tangent(x, y), proof)
            }
            Fact::Pl(x) => {
                let x = &terms.vector(x)?;
                let gap = value(x).minus(&terms.symbol(&Meaning::Infimum)?);
                let least = Expr::from(2).times(&terms.number(&context.mu)?).times(&gap);
                Known::new(least, gradient(x).length_sq(), format!("f_pl {x}"))
            }
            Fact::AboveInfimum(x) => {
                let x = &terms.vector(x)?;
                Known::new(terms.symbol(&Meaning::Infimum)?, value(x), format!("f_bounded {x}"))
            }
            Fact::Root { radicand, above } => {
                let (reason, a) = self.total(ledger, radicand)?;
                let a = ledger.fraction(&a).and_then(|a| ledger.written(&a))?;
                let proof = format!("(sqrt_sqrt {a} {})", ledger.at_most(&0.into(), &a, &reason)?);
                let root = Expr::call(ROOT, Sort::Number, [a.clone()]);
                match above {
                    true => {
                        Known::new(a, root.times(&root), format!("Req_le _ _ (eq_sym {proof})"))
                    }
                    false => Known::new(root.times(&root), a, format!("Req_le _ _ {proof}")),
                }
            }
            Fact::Least { a, b, first } => {
                let (a, b) = (terms.number(a)?, terms.number(b)?);
                let (lemma, side) = if *first { ("Rmin_l", &a) } else { ("Rmin_r", &b) };
                let least = Expr::call(LEAST, Sort::Number, [a.clone(), b.clone()]);
                Known::new(least, side.clone(), format!("{lemma} {a} {b}"))
            }
            Fact::Known(name) => match self.known.get(name) {
                Some(known) => known.clone(),
                None => return refuse(format!("nothing is known by the name `{name}`")),
            },
            Fact::Lemma(lemma) => self.lemma(ledger, lemma)?,
            Fact::Prox { .. } | Fact::Optimal(_) | Fact::Vertex { .. } | Fact::Diameter(..) => {
                self.about_h(ledger, fact)?
            }
            _ => self.about_norms(ledger, fact)?,
        })
    }

    fn about_norms(&self, ledger: &mut Ledger, fact: &Fact) -> Exported<Known> {
        let terms = self.terms();
        Ok(match fact {
            _ if !terms.context.class.any_norm => {
                return refuse("a fact is cited out of its place");
            }
            Fact::Holder(u, v) => {
                let (u, v) = (&terms.vector(u)?, &terms.vector(v)?);
                let proof = format!("holder_below any_norm its_dual {u} {v}");
                Known::new(dual(u).times(&norm(v)).opposite(), u.inner(v), proof)
            }
            Fact::Homogeneous(a, v) => {
                let (a, v) = (&terms.number(a)?, &terms.vector(v)?);
                let sign = ledger.by_sign(&0.into(), a, false)?;
                let proof = format!("Req_le _ _ (norm_scale any_norm {a} {v} {sign})");
                Known::new(norm(&a.times(v)), a.times(&norm(v)), proof)
            }
            Fact::Symmetric(v) => {
                let v = &terms.vector(v)?;
                Known::new(
                    norm(&v.opposite()),
                    norm(v),
                    format!("Req_le _ _ (norm_opp any_norm {v})"),
                )
            }
            Fact::LmoInBall(u) => {
                let u = &terms.vector(u)?;
                Known::new(norm(&lmo(u)), 1.into(), format!("proj1 (its_lmo {u})"))
            }
            Fact::LmoAttains(u) => {
                let u = &terms.vector(u)?;
                let proof = format!("lmo_attains any_norm its_dual its_lmo {u}");
                Known::new(dual(u), u.inner(&lmo(u)).opposite(), proof)
            }
            _ => return refuse("a fact about noise is cited outside the step of an induction"),
        })
    }

    fn about_h(&self, ledger: &mut Ledger, fact: &Fact) -> Exported<Known> {
        let terms = self.terms();
        Ok(match (fact, &terms.context.diameter_sq) {
            (Fact::Prox { v, eta, y }, None) => {
                let (v, eta, y) = (&terms.vector(v)?, &terms.number(eta)?, &terms.vector(y)?);
                let (positive, inside) =
                    (ledger.by_sign(&0.into(), eta, true)?, self.in_domain(ledger, y)?);
                let proof =
                    format!("prox_optimality h_convex h_prox {eta} {v} {y} {positive} {inside}");
                let u = &prox(eta, v);
                Known::new(
                    v.minus(u).inner(&y.minus(u)).over(eta),
                    penalty(y).minus(&penalty(u)),
                    proof,
                )
            }
            (Fact::Optimal(y), None) => {
                let (x, y) = (&x_star(), &terms.vector(y)?);
                let inside = self.in_domain(ledger, y)?;
                let proof =
                    format!("composite_optimality f_gradient h_convex x_star_solves {y} {inside}");
                Known::new(penalty(x).minus(&penalty(y)), gradient(x).inner(&y.minus(x)), proof)
            }
            (Fact::Vertex { u, y }, Some(_)) => {
                let (u, y) = (&terms.vector(u)?, &terms.vector(y)?);
                let proof = format!("proj2 (C_vertex {u}) {y} {}", self.in_domain(ledger, y)?);
                Known::new(u.inner(&vertex(u)), u.inner(y), proof)
            }
            (Fact::Diameter(x, y), Some(diameter_sq)) => {
                let (x, y) = (&terms.vector(x)?, &terms.vector(y)?);
                let (first, second) = (self.in_domain(ledger, x)?, self.in_domain(ledger, y)?);
                let proof = format!("C_diameter {x} {y} {first} {second}");
                Known::new(x.minus(y).length_sq(), terms.number(diameter_sq)?, proof)
            }
            _ => return refuse("the proof mixes facts about h with facts about a compact set"),
        })
    }
}

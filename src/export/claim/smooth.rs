//! The inequalities of smooth functions, from the prelude's `interpolation`.

use super::objects::{Kind, Object, Shape};
use crate::export::algebra::{Known, Ledger, Reason};
use crate::export::expr::{Expr, Sort, x_star};
use crate::export::refusal::Exported;
use rug::Rational;

/// A smooth function whose curvature is between `least` and `l`, as the term `curved` shows.
#[derive(Clone)]
pub struct Smooth<'o> {
    f: &'o Object,
    shape: &'o Shape,
    pub least: Expr,
    pub l: Expr,
    pub curved: String,
}

impl<'o> Smooth<'o> {
    pub fn of(f: &'o Object) -> Option<Self> {
        let (Kind::Smooth { l, shape }, name) = (&f.kind, &f.name) else { return None };
        let smooth = format!("{name}_gradient {name}_smooth");
        let (least, curved) = match shape {
            Shape::Any | Shape::Pl(_) => (l.opposite(), format!("(curved_if_smooth {smooth})")),
            Shape::Convex => (0.into(), format!("(curved_if_convex {smooth} {name}_convex)")),
            Shape::StronglyConvex(mu) => {
                (mu.clone(), format!("(curved_if_strongly_convex {smooth} {name}_strongly_convex)"))
            }
        };
        Some(Self { f, shape, least, l: l.clone(), curved })
    }

    pub fn gradient(&self, x: &Expr) -> Expr {
        Expr::call(&format!("grad_{}", self.f.name), Sort::Vector, [x.clone()])
    }

    fn gap(&self, x: &Expr) -> Expr {
        self.f.value(x).minus(&self.f.value(&x_star()))
    }

    /// The rule of this name, if the prelude has it. A PL function has so many `sharpenings`.
    pub fn rule(
        &self,
        ledger: &mut Ledger,
        rule: &str,
        [x, y]: [&Expr; 2],
        sharpenings: usize,
    ) -> Exported<Option<Reason>> {
        let sharpening = rule.strip_prefix("sharp").and_then(|n| n.parse::<usize>().ok());
        Ok(Some(match (rule, self.shape, sharpening) {
            ("pair", ..) => self.pair(ledger, x, y)?,
            ("floor", ..) => self.floor(ledger, x)?,
            ("pl", Shape::Pl(mu), _) => self.pl(ledger, mu, x)?,
            (_, Shape::Pl(mu), Some(n)) => {
                self.sharpened(ledger, mu, (n, sharpenings).into(), x, y)?
            }
            _ => return Ok(None),
        }))
    }

    fn pair(&self, ledger: &mut Ledger, x: &Expr, y: &Expr) -> Exported<Reason> {
        let (Self { f, least: m, l, curved, .. }, two) = (self, Expr::from(2));
        let (apart, change) = (x.minus(y), self.gradient(x).minus(&self.gradient(y)));
        let excess = change.minus(&m.times(&apart)).length_sq().over(&two.times(&l.minus(m)));
        let known = Known::new(
            excess.plus(&m.over(&two).times(&apart.length_sq())),
            f.value(x).minus(&f.value(y)).minus(&self.gradient(y).inner(&apart)),
            format!("interpolation {curved} {} {x} {y}", ledger.by_sign(m, l, true)?),
        );
        ledger.given(&known)
    }

    /// For a convex function this is the inequality with x*, which also holds in a sum.
    fn floor(&self, ledger: &mut Ledger, x: &Expr) -> Exported<Reason> {
        let (name, zero) = (&self.f.name, Expr::from(0));
        match self.shape {
            Shape::Convex => self.pair(ledger, x, &x_star()),
            Shape::StronglyConvex(mu) => {
                let positive = ledger.by_sign(&zero, mu, true)?;
                let convex = format!(
                    "strongly_convex_is_convex ({positive} : 0 < {mu}) {name}_strongly_convex"
                );
                let curved = format!("(curved_if_convex {name}_gradient {name}_smooth ({convex}))");
                Self { least: zero, curved, ..self.clone() }.pair(ledger, x, &x_star())
            }
            Shape::Any | Shape::Pl(_) => {
                let positive = ledger.by_sign(&zero, &self.l, true)?;
                let proof = format!("after_a_step {} x_star_minimises {positive} {x}", self.curved);
                let fall = self.gradient(x).length_sq().over(&Expr::from(2).times(&self.l));
                ledger.given(&Known::new(fall, self.gap(x), proof))
            }
        }
    }

    /// The PL condition, divided by 2μ.
    fn pl(&self, ledger: &mut Ledger, mu: &Expr, x: &Expr) -> Exported<Reason> {
        let (twice, proof) = (Expr::from(2).times(mu), format!("{}_pl {x}", self.f.name));
        let condition = ledger.given(&Known::new(
            twice.times(&self.gap(x)),
            self.gradient(x).length_sq(),
            proof,
        ))?;
        ledger.times(&Expr::from(1).over(&twice), condition)
    }

    /// The sum that `kinds/smooth_pl.rs` describes, at the best third point z, and with the square that
    /// is left when ∇f(z) is not the worst one. α is this `share` of the largest that is allowed.
    fn sharpened(
        &self,
        ledger: &mut Ledger,
        mu: &Expr,
        share: Rational,
        x: &Expr,
        y: &Expr,
    ) -> Exported<Reason> {
        let (l, mu, number) = (|| self.l.clone(), || mu.clone(), |n: i64| Expr::from(n));
        let alpha = || Expr::from(share.clone()) * number(2) * mu() / (number(2) * l() + mu());
        let rest = || number(1) - alpha();
        let divisor = || (l() + mu()) * rest().power(2) - (l() - mu());
        let from = x.minus(&(number(1) / l()).times(&self.gradient(x)));
        let to = y.plus(&(number(1) / l()).times(&self.gradient(y)));
        let z = from.clone() + (mu() - l() * alpha()) / divisor() * to.minus(&from);
        let worst = l() * mu() * rest() / divisor() * to.minus(&from);

        let (second, condition) = (self.pair(ledger, x, &z)?, self.pl(ledger, &mu(), &z)?);
        let square = ledger.square(&self.gradient(&z).minus(&worst))?;
        let bend =
            (number(2) * mu() - (number(2) * l() + mu()) * alpha()) / (number(4) * l() * mu());
        let sum = Reason::Sum(vec![
            self.pair(ledger, &z, y)?,
            ledger.times(&rest(), second)?,
            ledger.times(&alpha(), condition)?,
            ledger.times(&bend, square)?,
        ]);
        ledger.times(&(divisor() / (rest() * (number(2) * mu() - (l() + mu()) * alpha()))), sum)
    }
}

//! The functions, sets and operators of a claim, by the textbook's definitions.

use crate::export::expr::{Expr, Sort};
use crate::export::refusal::{Exported, refuse};
use crate::export::statement::Binders;

#[derive(Clone)]
pub enum Shape {
    Any,
    Pl(Expr),
    Convex,
    StronglyConvex(Expr),
}

#[derive(Clone)]
pub enum Kind {
    Smooth {
        l: Expr,
        shape: Shape,
    },
    /// Convex and finite, with a function that picks a subgradient at each point.
    Lipschitz {
        m: Expr,
    },
    /// It may have corners, and may be +∞.
    Convex {
        mu: Option<Expr>,
    },
    Set {
        diameter: Option<Expr>,
    },
    Map {
        lipschitz: Expr,
    },
    Cocoercive {
        beta: Expr,
    },
    MonotoneLipschitz {
        l: Expr,
    },
    /// An operator that may have several values at a point, or none.
    Relation {
        mu: Expr,
    },
}

#[derive(Clone)]
pub struct Object {
    pub name: String,
    pub kind: Kind,
    /// Its gradient, value or normal vector at x*. Those of all the objects add up to zero.
    pub share: Expr,
    /// Where that is one of several, the proof that it is one.
    pub share_proof: String,
    /// The names of those of its prox, projection, LMO and line search that the statement has.
    pub oracles: Vec<String>,
}

impl Kind {
    pub fn new(name: &str, arguments: &[Expr]) -> Exported<Self> {
        let smooth = |l: &Expr, shape| Self::Smooth { l: l.clone(), shape };
        Ok(match (name, arguments) {
            ("smooth", [l]) => smooth(l, Shape::Any),
            ("smooth-convex", [l]) => smooth(l, Shape::Convex),
            ("smooth-strongly-convex", [l, mu]) => smooth(l, Shape::StronglyConvex(mu.clone())),
            ("smooth-pl", [l, mu]) => smooth(l, Shape::Pl(mu.clone())),
            ("convex" | "strongly-convex", _) => Self::Convex { mu: arguments.first().cloned() },
            ("lipschitz-convex", [m]) => Self::Lipschitz { m: m.clone() },
            ("set", _) => Self::Set { diameter: arguments.first().cloned() },
            ("nonexpansive", []) => Self::Map { lipschitz: 1.into() },
            ("lipschitz-map", [c]) => Self::Map { lipschitz: c.clone() },
            ("cocoercive", [beta]) => Self::Cocoercive { beta: beta.clone() },
            ("monotone-lipschitz", [l]) => Self::MonotoneLipschitz { l: l.clone() },
            ("monotone", []) => Self::Relation { mu: 0.into() },
            ("strongly-monotone", [mu]) => Self::Relation { mu: mu.clone() },
            _ => return refuse(format!("the prelude has no definition of the kind `{name}`")),
        })
    }
}

impl Object {
    pub fn new(name: String, kind: Kind) -> Self {
        Self { name, kind, share: Expr::origin(), share_proof: String::new(), oracles: Vec::new() }
    }

    pub fn is_function(&self) -> bool {
        matches!(self.kind, Kind::Smooth { .. } | Kind::Lipschitz { .. } | Kind::Convex { .. })
    }

    pub fn value(&self, x: &Expr) -> Expr {
        Expr::call(&self.name, Sort::Number, [x.clone()])
    }

    /// ∇f(x), A(x) or T(x), if there is just one.
    pub fn answer(&self, x: &Expr) -> Option<Expr> {
        let name = match self.kind {
            Kind::Smooth { .. } | Kind::Lipschitz { .. } => format!("grad_{}", self.name),
            Kind::Map { .. } | Kind::Cocoercive { .. } | Kind::MonotoneLipschitz { .. } => {
                self.name.clone()
            }
            _ => return None,
        };
        Some(Expr::call(&name, Sort::Vector, [x.clone()]))
    }

    /// What a certificate calls the gradient, given the `answer` at x. For a map it is x − T(x).
    pub fn slope(&self, x: &Expr, answer: &Expr) -> Expr {
        if matches!(self.kind, Kind::Map { .. }) { x.minus(answer) } else { answer.clone() }
    }

    /// The set on which it is finite.
    pub fn domain(&self) -> String {
        match self.kind {
            Kind::Set { .. } => self.name.clone(),
            _ => format!("dom_{}", self.name),
        }
    }

    pub fn declare(&self, binders: &mut Binders<()>) {
        let (name, dom) = (&self.name, self.domain());
        let mut lines: Vec<(String, String)> = Vec::new();
        let mut suppose =
            |word: &str, proposition: String| lines.push((format!("{name}_{word}"), proposition));
        let lipschitz = |l: &Expr, map: &str| format!("lipschitz {} {map}", l.readable_argument());
        match &self.kind {
            Kind::Smooth { l, shape } => {
                binders.variable(name, "E -> R");
                binders.variable(&format!("grad_{name}"), "E -> E");
                suppose("gradient", format!("is_gradient {name} grad_{name}"));
                suppose("smooth", lipschitz(l, &format!("grad_{name}")));
                match shape {
                    Shape::Convex => suppose("convex", format!("convex {name}")),
                    Shape::StronglyConvex(mu) => {
                        suppose(
                            "strongly_convex",
                            format!("strongly_convex {} {name}", mu.readable_argument()),
                        );
                    }
                    // The PL condition speaks of x*, and comes with it.
                    Shape::Any | Shape::Pl(_) => {}
                }
            }
            Kind::Lipschitz { m } => {
                binders.variable(name, "E -> R");
                binders.variable(&format!("grad_{name}"), "E -> E");
                suppose("subgradient", format!("is_subgradient {name} grad_{name}"));
                suppose(
                    "slope",
                    format!("forall x', ‖grad_{name} x'‖² <= {}", m.power(2).readable()),
                );
            }
            Kind::Convex { mu } => {
                binders.variable(&dom, "E -> Prop");
                binders.variable(name, "E -> R");
                suppose("convex", format!("convex_on {dom} {name}"));
                if let Some(mu) = mu.as_ref().map(Expr::readable_argument) {
                    suppose("strongly_convex", format!("strongly_convex_on {dom} {mu} {name}"));
                }
            }
            Kind::Set { diameter } => {
                binders.variable(name, "E -> Prop");
                suppose("convex", format!("convex_set {name}"));
                if let Some(diameter_sq) = diameter.as_ref().map(|d| d.power(2).readable_argument())
                {
                    suppose("diameter", format!("squared_diameter_at_most {name} {diameter_sq}"));
                }
            }
            Kind::Map { lipschitz: c } => {
                binders.variable(name, "E -> E");
                suppose("lipschitz", lipschitz(c, name));
            }
            Kind::Cocoercive { beta } => {
                binders.variable(name, "E -> E");
                suppose("cocoercive", format!("cocoercive {} {name}", beta.readable_argument()));
            }
            Kind::MonotoneLipschitz { l } => {
                binders.variable(name, "E -> E");
                suppose("monotone", format!("monotone {name}"));
                suppose("lipschitz", lipschitz(l, name));
            }
            Kind::Relation { mu } => {
                binders.variable(name, "E -> E -> Prop");
                suppose("monotone", format!("strongly_monotone {} {name}", mu.readable_argument()));
            }
        }
        lines.iter().for_each(|(name, proposition)| binders.suppose(name, proposition));
    }
}

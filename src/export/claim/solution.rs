//! What a statement supposes of x*, and each object's share there.

use super::objects::{Kind, Object, Shape};
use crate::export::algebra::Known;
use crate::export::expr::{Expr, Sort, x_star};
use crate::export::refusal::{Exported, refuse};
use crate::export::statement::{Binders, equation};

fn is_smooth(object: &Object) -> bool {
    matches!(object.kind, Kind::Smooth { .. })
}

fn has_domain(object: &Object) -> bool {
    matches!(object.kind, Kind::Convex { .. } | Kind::Set { .. })
}

/// The places of f and h, if x* is supposed to minimise a smooth f plus h, or on the set h.
pub fn composite(objects: &[Object]) -> Option<[usize; 2]> {
    let is_composite = |[f, h]: &[usize; 2]| is_smooth(&objects[*f]) && has_domain(&objects[*h]);
    [[0, 1], [1, 0]].into_iter().filter(|_| objects.len() == 2).find(is_composite)
}

/// Declares x* and fills in the shares. The result is the equation that holds there, if there is one.
pub fn declare(objects: &mut [Object], binders: &mut Binders<()>) -> Exported<Option<Known>> {
    binders.variable("x_star", "E");
    for object in objects.iter_mut() {
        if let Some(answer) = object.answer(&x_star()) {
            object.share = object.slope(&x_star(), &answer);
        }
    }
    let is_pl = |object: &Object| matches!(object.kind, Kind::Smooth { shape: Shape::Pl(_), .. });
    match objects {
        [f] if is_smooth(f) => return Ok(Some(minimiser(f, binders))),
        _ if objects.iter().any(is_pl) => {
            return refuse("the prelude has the PL condition for one function alone");
        }
        [f] if matches!(f.kind, Kind::Lipschitz { .. }) => {
            binders.suppose("x_star_minimises", &format!("minimises {} x_star", f.name));
            f.share = Expr::origin();
        }
        [h] if h.is_function() => {
            binders.suppose(
                "x_star_minimises",
                &format!("minimises_on {} {} x_star", h.domain(), h.name),
            );
            h.share_proof = "(minimiser_subgradient x_star_minimises)".into();
        }
        [f, h] if is_smooth(f) && has_domain(h) => minimiser_of_sum(f, h, binders),
        [h, f] if is_smooth(f) && has_domain(h) => minimiser_of_sum(f, h, binders),
        _ => return Ok(zero_of_sum(objects, binders)),
    }
    Ok(None)
}

fn minimiser(f: &mut Object, binders: &mut Binders<()>) -> Known {
    let name = &f.name;
    binders.suppose("x_star_minimises", &format!("minimises {name} x_star"));
    if let Kind::Smooth { shape: Shape::Pl(mu), .. } = &f.kind {
        let mu = mu.readable_argument();
        binders.suppose(
            &format!("{name}_pl"),
            &format!("polyak_lojasiewicz {mu} {name} grad_{name} ({name} x_star)"),
        );
    }
    let proof = format!("(first_order_optimality {name}_gradient x_star_minimises)");
    Known::new(std::mem::replace(&mut f.share, Expr::origin()), Expr::origin(), proof)
}

fn minimiser_of_sum(f: &Object, h: &mut Object, binders: &mut Binders<()>) {
    let (lemma, objective) = match h.kind {
        Kind::Set { .. } => ("solution_normal", f.name.clone()),
        _ => ("solution_subgradient", format!("(fun x' => {} x' + {} x')", f.name, h.name)),
    };
    binders.suppose("x_star_minimises", &format!("minimises_on {} {objective} x_star", h.domain()));
    h.share = f.share.opposite();
    h.share_proof = format!("({lemma} {}_gradient {}_convex x_star_minimises)", f.name, h.name);
}

/// The language's own definition: gradients, values and normal vectors can add up to zero at x*.
fn zero_of_sum(objects: &mut [Object], binders: &mut Binders<()>) -> Option<Known> {
    let (last, others) = objects.split_last_mut()?;
    let mut total = Expr::origin();
    for object in others {
        if object.answer(&x_star()).is_none() {
            let name = format!("share_{}", object.name);
            binders.variable(&name, "E");
            suppose_share(object, Expr::variable(&name, Sort::Vector), binders);
        }
        total = total + object.share.clone();
    }
    let balance = if total == Expr::origin() { total.clone() } else { total.opposite() };
    let Some(answer) = last.answer(&x_star()) else {
        suppose_share(last, balance, binders);
        return None;
    };
    let value =
        if matches!(last.kind, Kind::Map { .. }) { x_star() + total } else { balance.clone() };
    binders.suppose("x_star_solves", &equation(&answer, &value));
    last.share = balance;
    Some(Known::new(answer, value, "x_star_solves"))
}

fn suppose_share(object: &mut Object, share: Expr, binders: &mut Binders<()>) {
    let (name, g) = (&object.name, share.readable_argument());
    let proposition = match object.kind {
        Kind::Convex { .. } => format!("subgradient_at {} {name} x_star {g}", object.domain()),
        Kind::Set { .. } => format!("normal_at {name} x_star {g}"),
        _ => format!("{name} x_star {g}"),
    };
    (object.share, object.share_proof) = (share, format!("{name}_at_x_star"));
    binders.suppose(&object.share_proof, &proposition);
}

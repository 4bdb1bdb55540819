//! The proof of a claim for one N.

use super::names::Names;
use super::numbers::Printer;
use crate::claim::language::Unrolled;
use crate::claim::potential::{self, Effort};
use crate::claim::remainder::Remainder;
use crate::claim::standing::Standing;
use crate::kernel::induction::{Identity, WholeRun};
use crate::theorem::{Notation, Transcript};

/// With a basis of at most this size, a shorter proof is sought than the certificate's.
const SMALL: usize = 9;

/// Short identities for every case, if the search finds them and the kernel accepts them.
fn tidy(unrolled: &Unrolled, steps: usize) -> Option<Vec<Identity>> {
    let (problem, effort) = (&unrolled.problem, Effort::full(true, &|| false));
    (problem.basis.len() <= SMALL).then_some(())?;
    let prove = |case| potential::identity(problem, case, &unrolled.irrationals, 0, &effort);
    let proofs: Vec<Identity> = (0..problem.cases.len()).map(prove).collect::<Option<_>>()?;
    WholeRun { region: Vec::new(), steps, problem: problem.clone() }
        .check(&proofs)
        .ok()
        .map(|_| proofs)
}

pub fn write_direct(names: &Names, identities: &[Identity], out: &mut Transcript) {
    names.state_rules(identities, out);
    for (case, identity) in identities.iter().enumerate() {
        let left = match &names.problem.cases[case][..] {
            [only] => names.form(only),
            _ => super::numbers::word("left"),
        };
        let subject: Notation = names.form(&names.problem.right).plus(&left.negated());
        names.add_up(subject, identity, case, &1.into(), out);
    }
}

pub fn write_single(standing: &Standing, may_search: bool, out: &mut Transcript) -> Option<()> {
    let unrolled = standing.subject.unrolled()?;
    let (problem, proof) = (&unrolled.problem, standing.findings.proof(&unrolled.problem)?);
    // Squares are completed from the last row, and read best from x₀.
    let order = (0..problem.basis.len()).rev();
    let as_identity =
        |(case, bound)| Remainder::of(problem, case, bound).into_identity(order.clone());
    let own = || proof.bounds().iter().enumerate().map(as_identity).collect();
    let identities =
        may_search.then(|| tidy(unrolled, standing.steps())).flatten().unwrap_or_else(own);
    out.say(0, &format!("Proof for N = {}.", standing.steps()), None);
    write_direct(&Names::new(problem, &unrolled.legend, &Printer::new(&[], &[])), &identities, out);
    Some(())
}

/// With `may_search`, a shorter proof than the certificate's is printed if the kernel accepts one.
pub fn of_single(standing: &Standing, may_search: bool) -> Option<Transcript> {
    let mut out = Transcript::default();
    write_single(standing, may_search, &mut out).map(|()| out)
}

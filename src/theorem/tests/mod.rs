//! Tests of the machinery round the catalogue. The entries themselves run in `tests/catalogue.rs`.

mod failures;
mod sides;
mod soundness;

use super::language::{Slip, Values, World};
use super::mutant::{Change, Mutant};
use super::{Settings, Theorem, catalogue, find};
use crate::function::{Floor, Oracle};
use crate::sample::{Genes, Tape};
use crate::testing::assert_in_class;
use std::collections::BTreeSet;

fn with_proofs() -> impl Iterator<Item = &'static Theorem> {
    catalogue().iter().filter(|theorem| theorem.proof.is_some())
}

#[test]
fn ids_are_unique_and_name_their_files() {
    let ids: BTreeSet<&str> = catalogue().iter().map(Theorem::id).collect();
    assert_eq!(ids.len(), catalogue().len());
    for theorem in catalogue() {
        let path = format!("{}/{}", env!("CARGO_MANIFEST_DIR"), theorem.describe().source);
        assert!(
            std::fs::read_to_string(path).unwrap().contains(&format!("id: \"{}\"", theorem.id))
        );
        assert_eq!(theorem.is_false(), theorem.id.starts_with("false-"));
        assert!(theorem.replaced_by.is_none_or(|id| !find(id).unwrap().is_false()));
    }
}

/// `cargo test` stops after the first test binary that fails, and the snapshots are in this one.
/// A slip in a solver must be reported as a broken theorem here too, not only as a changed trace.
#[test]
fn gradient_descent_and_nesterov_obey_their_theorems() {
    for id in ["descent-lemma", "nesterov-convex-rate"] {
        let report = find(id).unwrap().verify(&Settings::default());
        assert!(report.ok, "{report}");
    }
}

#[test]
fn the_kernel_rejects_each_certificate_for_each_mutant() {
    for theorem in with_proofs() {
        for mutant in theorem.mutants {
            assert!(mutant.reaches_the_proof || theorem.proved_part.is_some(), "{}", theorem.id);
            assert_eq!(
                theorem.prove(Some(mutant)).is_err(),
                mutant.reaches_the_proof,
                "{}: {}",
                theorem.id,
                mutant.description()
            );
        }
    }
}

/// Its other claim, on the distance, is met exactly, and so is any rate before the first step.
#[test]
fn the_closest_ratio_shows_a_bound_that_is_eight_times_too_large() {
    let closest = |id| find(id).unwrap().verify(&Settings::default()).closest_ratio.unwrap();
    assert!((0.1..0.125).contains(&closest("gd-euclidean-rate")));
    assert!((0.4..0.6).contains(&closest("pl-rate")));
}

#[test]
fn any_slip_in_a_solver_breaks_every_proof_about_it() {
    let uses_a_solver =
        |theorem: &&Theorem| theorem.mutants.iter().any(|it| matches!(it.change, Change::Slip(_)));
    assert!(with_proofs().filter(uses_a_solver).count() >= 15);
    for theorem in with_proofs().filter(uses_a_solver) {
        for slip in [Slip::Uphill, Slip::DoubledStep, Slip::HalvedStep] {
            assert!(theorem.prove(Some(&Mutant::slip(slip))).is_err(), "{}: {slip:?}", theorem.id);
        }
    }
}

/// A witness states its own L and μ, so they are put to the same test as a generator's.
#[test]
fn every_witness_lies_in_the_class_of_its_statement() {
    use crate::sample::{Family, Request, Setting, Specimen};
    let mut checked = 0;
    for theorem in catalogue() {
        for witness in (theorem.witnesses)() {
            let class =
                World::observe(theorem.property, Values::Given(&witness), None).stated_class;
            let (Some(mut class), Some((function, l, mu))) = (class, witness.function) else {
                continue;
            };
            if let Some(h) = &witness.penalty {
                // It is f + h that has the minimiser: a point that a proximal step leaves alone.
                let best = &function.centre;
                let stays = h.prox(&(best - function.gradient(best)), &1.into()) == *best;
                assert!(stays || class.floor == Floor::Unknown, "{}", theorem.id);
                class = class.without_minimiser();
            }
            let tapes = (0..).map(|seed| Tape::new(Genes::random(seed)));
            let settings =
                tapes.map(|tape| (Setting::draw(tape.at("f"), &Request::new(class)), tape));
            let fitting =
                settings.filter(|(setting, _)| setting.dimension() == function.dimension());
            let (mut settings, points): (Vec<_>, Vec<_>) = fitting
                .take(25)
                .map(|(setting, tape)| (setting.clone(), setting.point(tape.at("x"))))
                .unzip();
            settings[0].norm = witness.norm;
            let specimen = Specimen {
                function,
                l,
                mu,
                family: Family::Quadratic,
                setting: settings.remove(0),
            };
            assert_in_class(&specimen, class, &points);
            checked += 1;
        }
    }
    assert!(checked > 30);
}

#[test]
fn a_report_is_the_same_on_any_number_of_threads() {
    let settings =
        Settings { show_mutants: true, ..Settings::default().with_cases(400).with_seed(5) };
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        serde_json::to_string(&pool.install(|| find("cocoercivity").unwrap().verify(&settings)))
            .unwrap()
    };
    assert_eq!(on(1), on(4));
    assert_ne!(
        on(1),
        serde_json::to_string(&find("cocoercivity").unwrap().verify(&settings.with_seed(6)))
            .unwrap()
    );
}

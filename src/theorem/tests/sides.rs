//! A looser bound is still true, so sampling cannot notice one. A proved statement is pinned by its
//! proof and its export. Every other is pinned here, by the sizes of its two sides on fixed cases.

use crate::number::{Ordered, Precision};
use crate::sample::{Genes, Tape, mix};
use crate::theorem::language::{Comparison, Num};
use crate::theorem::{Theorem, catalogue};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// Enough for every claim of an entry to come up, with none of its terms zero.
const CASES: u64 = 48;

/// The logarithms of the sizes of one side, in the cases where it is certainly not zero.
#[derive(Default)]
struct Sizes(Vec<f64>);

impl Sizes {
    fn note(&mut self, side: &Num) {
        let size = side.to_f64().abs();
        if side.real().sign().is_some_and(Ordering::is_ne) && size.is_normal() {
            self.0.push(size.ln());
        }
    }

    /// In this mean, a change by 1% shows as much in a tiny case as in a huge one.
    fn geometric_mean(&self) -> String {
        match self.0.len() {
            0 => "0".to_owned(),
            count => format!("{:.6e}", (self.0.iter().sum::<f64>() / count as f64).exp()),
        }
    }
}

/// A row for each claim of the entry, and for each premise.
fn rows(theorem: &Theorem) -> String {
    let mut sides: BTreeMap<String, [Sizes; 2]> = BTreeMap::new();
    let mut note = |name: String, Comparison { left, right, .. }: &Comparison| {
        let [lefts, rights] = sides.entry(name).or_default();
        lefts.note(left);
        rights.note(right);
    };
    for case in 0..CASES {
        let tape = Tape::new(Genes::random(mix(case, theorem.id)));
        let record = Precision::LADDER[0].run(|| theorem.observe(&tape, None));
        for clause in record.iter().flat_map(|record| &record.clauses) {
            note(clause.name.to_owned(), &clause.claim);
            if let Some(premise) = &clause.premise {
                note(format!("{}, if", clause.name), premise);
            }
        }
    }
    assert!(!sides.is_empty(), "{} claims nothing", theorem.id);
    let row = |(name, sizes): (&String, &[Sizes; 2])| {
        let [left, right] = sizes.each_ref().map(Sizes::geometric_mean);
        format!("  {name:32}{left:>16}{right:>16}\n")
    };
    format!("{}\n{}", theorem.id, sides.iter().map(row).collect::<String>())
}

#[test]
fn every_statement_without_a_whole_proof_keeps_its_sides() {
    let is_unproved = |entry: &&Theorem| entry.proof.is_none() || entry.proved_part.is_some();
    let table: String = catalogue().iter().filter(is_unproved).map(rows).collect();
    crate::testing::assert_trace("sides", &table);
}

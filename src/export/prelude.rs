//! The part of every export that is always the same, and the names that it leaves free.

use std::collections::BTreeSet;
use std::sync::LazyLock;

const PARTS: [&str; 5] = [
    include_str!("prelude/Definitions.v"),
    include_str!("prelude/Calculus.v"),
    include_str!("prelude/Certificates.v"),
    include_str!("prelude/Examples.v"),
    include_str!("prelude/Checker.v"),
];

/// Coq's keywords, and the words of its library and of our own that generated text uses.
const TAKEN: &str = "as at by cofix else end exists exists2 fix for forall fun if in let match mod \
    return then using where with IF Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop \
    SProp Set Theorem Type Variable E R S O I nat list conj proj1 proj2 pow sqrt INR IZR Rmin Rmax \
    j k env past draws ξ law premise contrary IH in_time within Somewhere True False eq_refl eq_ind_r \
    f_equal f_equal2 f_equal3 le_n or_introl or_intror pow1 pow_lt pow_le pow2_ge_0 pos_INR sqrt_pos \
    sqrt_sqrt inner_positive S_INR INR_IZR_INZ Rabs Rmin_l Rmin_r Rmin_left Rmin_right Rmax_lub \
    Rle_refl Rle_antisym Rlt_le Rlt_not_eq Rgt_not_eq Rinv Rinv_l Rinv_0_lt_compat";

pub fn text() -> String {
    PARTS.join("\n")
}

/// The results of the prelude that are of interest in themselves.
pub fn theorems() -> impl Iterator<Item = &'static str> {
    let lines = PARTS.iter().flat_map(|part| part.lines());
    lines.filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next())
}

/// The words that the prelude defines: constructors have capitals, and the rest follow a keyword.
static DEFINED: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
    let introduces = ["Definition", "Fixpoint", "Lemma", "Theorem", "Record", "Inductive", "Ltac"];
    let words: Vec<&str> = PARTS
        .iter()
        .flat_map(|part| part.split(|c: char| !(c.is_alphanumeric() || c == '_')))
        .filter(|word| !word.is_empty())
        .collect();
    let is_capitalised = |word: &str| {
        word.len() > 2 && !word.contains('_') && word.starts_with(|c: char| c.is_ascii_uppercase())
    };
    let defined =
        words.windows(2).filter(|pair| introduces.contains(&pair[0]) || is_capitalised(pair[1]));
    defined.map(|pair| pair[1]).chain(TAKEN.split_whitespace()).chain(["origin"]).collect()
});

/// `name` as Coq can read it, and so that it hides nothing that a proof needs.
pub fn identifier(name: &str) -> String {
    let spelt = |letter: char| match letter {
        '⁺' => "'".to_owned(),
        '²' => "_sq".to_owned(),
        '-' | ' ' => "_".to_owned(),
        letter => letter.to_string(),
    };
    let name: String = name.chars().map(spelt).collect();
    if DEFINED.contains(name.as_str()) { name + "_" } else { name }
}

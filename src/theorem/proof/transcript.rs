//! An accepted proof, written out as a person would write it.

use super::argument::{Argument, Reasoning};
use crate::function::Floor;
use crate::theorem::language::{Clause, Notation, Relation, Symbols};
use serde::Serialize;

const MINIMISER: &str = "a minimiser x* exists, so f(x*) = f* and ∇f(x*) = 0";
const LEAST: &str = "a minimiser x* exists, so f(x*) = f*";
const CORNERS: &str = "∇f(x) stands for any subgradient at x";
const SOLUTION: &str = "f + h has a minimiser x*";
const SOLUTION_IN_THE_SET: &str = "x* minimises f on the set";

/// A few words and the formula that follows them.
#[derive(Clone, Debug, Serialize)]
struct Sentence {
    depth: usize,
    words: String,
    /// The formula as text and as LaTeX.
    text: Option<String>,
    latex: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Transcript {
    pub text: String,
    /// A fragment for a document that loads amsmath.
    pub latex: String,
    pub assumptions: Vec<&'static str>,
    lines: Vec<Sentence>,
    #[serde(skip)]
    horizon: &'static str,
}

impl Transcript {
    pub(super) fn of(symbols: &Symbols, clauses: &[Clause], reasoning: &[Reasoning]) -> Self {
        let mut out = Self { horizon: symbols.horizon.get(), ..Self::default() };
        out.say(0, "Take any", Some(Notation::list(&symbols.quantified.borrow())));
        for (name, formula) in &*symbols.definitions.borrow() {
            out.say(0, "Let", Some(Relation::Equals.between(name, formula)));
        }
        for (words, formula) in &*symbols.suppositions.borrow() {
            out.say(0, words, Some(formula.clone()));
        }
        for (clause, reasoning) in clauses.iter().zip(reasoning) {
            out.say(0, &format!("Claim ({}):", clause.name), Some(clause.claim.notation()));
            if let Some(premise) = &clause.premise {
                out.say(1, "provided that (premise):", Some(premise.notation()));
            }
            out.reason(1, reasoning);
        }
        let context = symbols.context.borrow();
        if context.class.floor == Floor::Attained {
            out.assume(if context.class.corners { LEAST } else { MINIMISER });
        }
        if context.class.corners {
            out.assume(CORNERS);
        }
        if context.solvable {
            out.assume(if context.diameter_sq.is_some() { SOLUTION_IN_THE_SET } else { SOLUTION });
        }
        out
    }

    pub(crate) fn say(&mut self, depth: usize, words: &str, formula: Option<Notation>) {
        let (text, latex) =
            (formula.as_ref().map(Notation::text), formula.as_ref().map(Notation::latex));
        let after = text.as_ref().map_or(String::new(), |text| format!("  {text}"));
        self.text += &format!("{}{words}{after}\n", "  ".repeat(depth));
        let after = latex.as_ref().map_or(String::new(), |latex| format!("\n\\[ {latex} \\]"));
        self.latex += &format!("\\noindent {}{words}{after}\n\n", "\\quad ".repeat(depth));
        self.lines.push(Sentence { depth, words: words.to_owned(), text, latex });
    }

    fn assume(&mut self, assumption: &'static str) {
        if !self.assumptions.contains(&assumption) {
            self.assumptions.push(assumption);
        }
    }

    fn reason(&mut self, depth: usize, reasoning: &Reasoning) {
        match reasoning {
            Reasoning::Direct(argument) => self.add_up(depth, "It", argument),
            Reasoning::Cases { name, at, below, above, .. } => {
                let (name, at) = (Notation::name(name), at.notation());
                self.say(depth, "Case", Some(Relation::Below.between(&name, &at)));
                self.reason(depth + 1, below);
                self.say(depth, "Case", Some(Relation::AtMost.between(&at, &name)));
                self.reason(depth + 1, above);
            }
            Reasoning::BothWays { at_most, at_least } => {
                self.say(depth, "The left side is at most the right.", None);
                self.reason(depth + 1, at_most);
                self.say(depth, "The left side is at least the right.", None);
                self.reason(depth + 1, at_least);
            }
            Reasoning::Induction { invariants, then } => {
                for invariant in invariants {
                    self.say(
                        depth,
                        &format!("By induction on k ({}):", invariant.name),
                        Some(invariant.claim.notation()),
                    );
                    self.add_up(depth + 1, "At k = 0 it", &invariant.base);
                    self.add_up(depth + 1, "At k + 1, citing invariants at k, it", &invariant.step);
                }
                let words = format!("Now put k = {}, and return to the claim.", self.horizon);
                self.say(depth, &words, None);
                self.reason(depth, then);
            }
        }
    }

    fn add_up(&mut self, depth: usize, subject: &str, Argument(lines): &Argument) {
        if lines.is_empty() {
            return self.say(depth, &format!("{subject} is an identity: expand both sides."), None);
        }
        self.say(depth, &format!("{subject} is exactly the sum of:"), None);
        for line in lines {
            let multiplier = line.multiplier.notation();
            let formula = match &line.says {
                Some(says) if multiplier.is_one() => Some(says.clone()),
                Some(says) => Some(Notation::filled(
                    "@  ×  [@]",
                    r"@ \;\times\; \Big[\, @ \,\Big]",
                    &[&multiplier.as_factor(), says],
                )),
                None if multiplier.is_one() => None,
                None => Some(Notation::filled("× @", r"{}\times @", &[&multiplier.as_factor()])),
            };
            let colon = if line.says.is_some() { ":" } else { "" };
            self.say(depth + 1, &format!("{}{colon}", line.reason), formula);
            line.assumptions.iter().for_each(|assumption| self.assume(assumption));
        }
    }
}

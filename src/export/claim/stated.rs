//! A claim's statement, translated from its file.

use super::formulas::{Meaning, Reader};
use super::goal::Goal;
use super::granted::{Granted, horizon};
use super::objects::{Kind, Object};
use super::program::{Moving, Translation, proposition};
use super::solution;
use crate::claim::Argument;
use crate::claim::tree::{self, ClaimFile, Parameter, Setting};
use crate::export::algebra::{End, Known, Range};
use crate::export::expr::{Expr, Sort, x_star};
use crate::export::prelude::identifier;
use crate::export::refusal::{Exported, refuse};
use crate::export::statement::{Binders, Clock, Recursion, Statement, equation};
use crate::kernel::induction::Steps;
use std::collections::{BTreeMap, BTreeSet};

pub struct Stated {
    pub statement: Statement<()>,
    pub(super) granted: Granted,
    pub(super) steps: Steps,
    /// Whether N is a variable. An induction needs that, even if the claim gives it one value.
    pub(super) has_horizon: bool,
    pub(super) goal: Goal,
}

impl Stated {
    pub fn new(name: &str, Argument { text, file, pieces }: &Argument) -> Exported<Self> {
        let has_horizon = pieces.iter().any(|piece| matches!(piece.steps(), Steps::From(_)));
        let mut translation = Translation::new(Reader::new(&file.definitions));
        let end = translation.steps(file.steps, has_horizon);
        file.parameters.iter().try_for_each(|parameter| translation.parameter(parameter))?;
        let after_parameters = translation.binders.0.len();
        translation.givens(file)?;

        let moving: BTreeSet<&str> = file.step.iter().flat_map(tree::Statement::assigned).collect();
        let names = moving.iter().map(|name| Ok((*name, translation.fresh(name)?)));
        let moving: Moving = names.collect::<Exported<_>>()?;
        translation.init(&file.init, &moving)?;
        let sequences = translation.sequences(&file.step, &moving)?;
        for (name, sequence) in &sequences {
            translation.reader.variables.insert(name.clone(), Meaning::Term(sequence.at(&end)));
        }
        let (sides, is_equation) = translation.compared(&file.claim)?;
        translation.terms.extend(sides.clone());
        translation.keep(sequences);
        translation.suppose_finite();
        translation.declare_objects(after_parameters);

        let Translation { binders, granted, later, terms, .. } = translation;
        let statement = Statement {
            name: name.to_owned(),
            remarks: vec![format!("The claim file:\n\n{}\n", text.trim())],
            before: binders.0,
            after: later.0,
            clock: Clock::Steps,
            sequences: granted.sequences.values().cloned().collect(),
            terms,
            claims: vec![(String::new(), proposition(&sides, is_equation))],
        };
        // A parameter called `round` would have the hypothesis `round_value`, which the prelude has too.
        let hypotheses =
            statement.before.iter().chain(&statement.after).filter(|it| it.is_hypothesis);
        let hiding = hypotheses.map(|it| it.name.clone()).find(|name| identifier(name) != *name);
        if let Some(name) = statement.repeated_name().or(hiding) {
            return refuse(format!(
                "two things would be called `{name}`; choose another name in the claim"
            ));
        }
        let goal = Goal::new(&sides, is_equation, pieces.iter().any(|piece| piece.cases() > 1));
        Ok(Self { statement, granted, steps: file.steps, has_horizon, goal })
    }
}

impl Translation<'_> {
    fn define(&mut self, name: &str, term: Expr) {
        self.reader.constants.insert(name.to_owned(), Meaning::Term(term));
    }

    /// Gives N its meaning. The result is the step at which the claim is read.
    fn steps(&mut self, steps: Steps, has_horizon: bool) -> Expr {
        self.binders.variable("E", "InnerProductSpace");
        let range = match steps {
            Steps::Only(count) if !has_horizon => {
                self.define("N", Expr::from(count as i64).named("N"));
                self.granted.last_step = Some(count);
                return Expr::steps(count);
            }
            Steps::Only(count) => format!("N = {count}%nat"),
            Steps::From(first) => format!("({first} <= N)%nat"),
        };
        self.binders.variable("N", "nat");
        self.binders.suppose("N_range", &range);
        self.define("N", horizon().as_number());
        horizon()
    }

    /// A hypothesis comes before the definitions, so it must write them out.
    fn constant(&self, expression: &tree::Expression) -> Exported<Expr> {
        Ok(self.reader.term(expression)?.expanded())
    }

    fn suppose_equal(&mut self, hypothesis: String, atom: Expr, value: Expr) {
        self.binders.suppose(&hypothesis, &equation(&atom, &value));
        self.granted.equations.push(Known::new(atom, value, hypothesis));
    }

    fn parameter(&mut self, Parameter { name: written, setting }: &Parameter) -> Exported<()> {
        let name = self.fresh(&written.text)?;
        let mut variable = Expr::variable(&name, Sort::Number);
        match setting {
            Setting::Single(expression) => match self.constant(expression)? {
                value if value.mentions(&|part| *part == horizon()) => {
                    variable = value.named(&name)
                }
                value => {
                    self.binders.variable(&name, "R");
                    self.suppose_equal(format!("{name}_value"), variable.clone(), value);
                }
            },
            Setting::List(items) => {
                self.binders.variable(&name, "nat -> R");
                for (place, item) in items.iter().enumerate() {
                    let entry = Expr::call(&name, Sort::Number, [Expr::steps(place)]);
                    self.suppose_equal(format!("{name}_value{place}"), entry, self.constant(item)?);
                }
                self.reader.constants.insert(written.text.clone(), Meaning::List(name));
                return Ok(());
            }
            Setting::Range { ends, closed, .. } => {
                let end = |side: usize| {
                    let proof = format!("(proj{} {name}_range)", side + 1);
                    Ok(End { at: self.constant(&ends[side])?, closed: closed[side], proof })
                };
                let range = Range { of: variable.clone(), low: end(0)?, high: Some(end(1)?) };
                self.binders.variable(&name, "R");
                self.binders.suppose(&format!("{name}_range"), &range.text());
                self.granted.ranges.push(range);
            }
        }
        self.define(&written.text, variable);
        Ok(())
    }

    fn givens(&mut self, file: &ClaimFile) -> Exported<()> {
        let mut seeds = vec![("x0", true)];
        for given in &file.givens {
            let name = given.name.text.as_str();
            let tree::Sort::Object { kind, arguments } = &given.sort else {
                seeds.extend(
                    (name != "x0").then_some((name, matches!(given.sort, tree::Sort::Point))),
                );
                continue;
            };
            let arguments: Exported<Vec<Expr>> =
                arguments.iter().map(|it| self.constant(it)).collect();
            let object = Object::new(self.fresh(name)?, Kind::new(kind.name, &arguments?)?);
            self.reader
                .constants
                .insert(name.to_owned(), Meaning::Object(self.reader.objects.len()));
            self.reader.objects.push(object);
        }
        self.granted
            .equations
            .extend(solution::declare(&mut self.reader.objects, &mut self.binders)?);
        self.define("xstar", x_star());
        let functions = self.reader.objects.iter().filter(|object| object.is_function());
        if let Some(sum) = functions.map(|f| f.value(&x_star())).reduce(|sum, value| sum + value) {
            self.define("fstar", sum);
        }
        for (written, is_point) in seeds {
            let name = self.fresh(written)?;
            let vector = Expr::variable(&name, Sort::Vector);
            self.binders.variable(&name, "E");
            self.define(written, vector.clone());
            self.granted.seeds.push(if is_point { vector.minus(&x_star()) } else { vector });
        }
        Ok(())
    }

    /// A variable that is never read before it is assigned needs no sequence.
    fn keep(&mut self, mut sequences: BTreeMap<String, Recursion>) {
        let is_read = |sequence: &Recursion| {
            let mut readers = self.terms.iter().chain(&self.assigned);
            readers.any(|term| term.mentions(&|part| part.callee() == Some(&sequence.name)))
        };
        sequences.retain(|_, sequence| is_read(sequence));
        self.granted.sequences = sequences;
    }

    /// To ask for h(x₀) is to suppose that x₀ lies in the domain of h.
    fn suppose_finite(&mut self) {
        let seeds = self.granted.seeds.iter().filter_map(|seed| seed.arguments().first().cloned());
        for point in seeds.collect::<Vec<_>>() {
            for (place, object) in self.reader.objects.clone().iter().enumerate() {
                let is_asked = self.is_asked(&|part| *part == object.value(&point));
                let is_known =
                    self.granted.members.iter().any(|it| it.object == place && it.point == point);
                if matches!(object.kind, Kind::Convex { .. }) && is_asked && !is_known {
                    let hypothesis = format!("{point}_in_{}", object.domain());
                    self.suppose_member(place, point.clone(), hypothesis);
                }
            }
        }
    }

    fn is_asked(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        self.terms.iter().chain(&self.assigned).any(|term| term.mentions(test))
    }

    /// Puts the objects at this `place` among the binders, with the oracles that the claim calls.
    fn declare_objects(&mut self, place: usize) {
        let (mut binders, mut objects) = (Binders::default(), self.reader.objects.clone());
        for object in &mut objects {
            object.declare(&mut binders);
            object.declare_oracles(&mut binders, |name| {
                self.is_asked(&|it| it.callee() == Some(name))
            });
            self.granted.resolvents.extend(object.resolvent());
        }
        self.binders.0.splice(place..place, binders.0);
        self.granted.objects = objects;
    }
}

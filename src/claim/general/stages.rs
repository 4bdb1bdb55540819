//! The order in which things are tried.

use super::members::Members;
use super::proofs;
use crate::claim::potential::Effort;
use crate::claim::supervise::{Courier, Progress, watch};
use crate::claim::survey::Survey;
use crate::claim::verdict::Verdict;
use std::time::Duration;

#[derive(Clone, Copy, Debug)]
pub struct Wishes {
    pub digits: u32,
    pub timeout: Option<Duration>,
    /// Whether a person is going to read the proof.
    pub wants_tidy: bool,
}

/// What the stages share.
struct Search<'s> {
    survey: Survey,
    members: Members<'s>,
    /// The effort that is made before any long search for a failing N.
    brief: Effort<'s>,
    full: Effort<'s>,
}

type Stage = fn(&mut Search, &dyn Fn(&Survey));

/// Each runs only while the claim is undecided.
const STAGES: [(&str, Stage); 7] = [
    ("trying the first steps", |it, _| it.members.try_first(&mut it.survey)),
    ("looking for a potential", |it, _| {
        proofs::prove(&mut it.survey, &it.brief);
        it.survey.remarks.stuck_in.iter().for_each(|region| it.members.suspect(region));
    }),
    ("trying short runs", |it, _| it.members.try_short_runs(&mut it.survey)),
    ("trying simple functions on long runs", |it, _| it.members.try_long_runs(&mut it.survey)),
    ("looking for a larger potential", |it, _| {
        if it.brief.is_over() {
            proofs::prove(&mut it.survey, &it.full);
        }
    }),
    ("looking for an N that fails", |it, publish| it.members.sweep(&mut it.survey, publish)),
    ("proving the first steps", |it, _| {
        proofs::prove_first_steps(&mut it.survey, &it.full.renewed())
    }),
];

fn run(survey: Survey, wishes: Wishes, courier: &Courier<Survey>) {
    let is_over = || courier.is_over();
    let mut search = Search {
        members: Members::new(&survey, wishes.digits, &is_over),
        brief: Effort::brief(wishes.wants_tidy, &is_over),
        full: Effort::full(wishes.wants_tidy, &is_over),
        survey,
    };
    for (name, stage) in STAGES {
        let publish = |survey: &Survey| courier.send(name, survey.clone());
        if search.survey.verdict() == Verdict::Undecided && !is_over() {
            publish(&search.survey);
            stage(&mut search, &publish);
        }
    }
    let publish =
        |survey: &Survey| courier.send("looking for a smaller N that fails", survey.clone());
    search.members.find_least_failure(&mut search.survey, &publish);
    courier.send("finishing", search.survey);
}

pub fn check(blank: Survey, wishes: Wishes, watcher: &mut dyn FnMut(&Progress)) -> Survey {
    let (start, nothing) = (blank.clone(), blank.ratio());
    let work = move |courier: &Courier<Survey>| run(start, wishes, courier);
    let (mut survey, stopped_in) =
        watch(blank, wishes.timeout, work, |stage, _| watcher(&Progress { stage, ratio: nothing }));
    survey.remarks.stopped_in = stopped_in;
    survey
}

//! Is this rate true? Write down a method and a bound, and get an exact proof or counterexample.
//!
//! docs/claims.md describes the language, and docs/certificates.md the certificates.
//!
//! ```
//! use gradproof::claim::{Claim, Outcome, Verdict};
//!
//! let claim = Claim::parse(r#"
//!     class = "smooth-convex"
//!     steps = 5
//!     init = "x = x0"
//!     step = "x = x - grad(x) / L"
//!     claim = "f(x) - fstar <= L * norm(x0 - xstar)^2 / (4 * N + 2)"
//!     params = { L = 3 }
//! "#)?;
//! let outcome = claim.check();
//! assert_eq!(outcome.verdict(), Verdict::Proved);
//!
//! // Anyone can check the certificate again, with no search.
//! assert_eq!(Outcome::recheck(outcome.certificate())?.verdict(), Verdict::Proved);
//! # Ok::<(), gradproof::claim::Error>(())
//! ```

mod argument;
mod certificate;
mod decimal;
mod error;
mod evidence;
mod findings;
mod general;
mod known;
mod language;
pub(crate) mod limits;
mod potential;
mod remainder;
mod report;
mod search;
mod single;
mod standing;
mod supervise;
mod survey;
pub(crate) mod vacant;
mod verdict;
mod writing;

#[cfg(test)]
mod tests;

pub(crate) use argument::{Argument, Piece};
pub use error::Error;
pub(crate) use language::{Frame, Labelled, Legend, Moment, Pattern, Sweep, tree};
pub(crate) use remainder::Remainder;
pub(crate) use report::{EveryN, Summary};
pub(crate) use supervise::Progress;
pub use verdict::{Ratio, Verdict};

use crate::kernel::finite::{Instance, Problem};
use crate::number::Irrationals;
use crate::theorem::Transcript;
use general::Wishes;
use known::Known;
use standing::Subject;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;
use survey::Survey;

/// The relative width of the bracket, as a power of ten, unless another is asked for.
const DEFAULT_DIGITS: u32 = 5;

/// Some functions, sets or operators, a method, a number of steps and a bound.
///
/// ```
/// # use gradproof::claim::{Claim, Verdict};
/// let text = "class = 'smooth'\nclaim = 'norm(grad(x0))^2 <= 6 * (f(x0) - fstar)'\nparams.L = 3";
/// assert_eq!(Claim::parse(text)?.check().verdict(), Verdict::Proved);
/// # Ok::<(), gradproof::claim::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Claim {
    subject: Arc<Subject>,
    wishes: Wishes,
}

impl Claim {
    /// Reads the contents of a claim file, in UTF-8 or UTF-16, and unrolls the method.
    ///
    /// ```
    /// # use gradproof::claim::Claim;
    /// assert!(Claim::parse(include_bytes!("../../examples/claims/fista.toml")).is_ok());
    /// assert!(Claim::parse("class = 'convex'").is_err());
    /// ```
    pub fn parse(contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_text(language::decode(contents.as_ref()))
    }

    /// As [`parse`](Self::parse), with `steps` in place of the file's own N.
    ///
    /// ```
    /// # use gradproof::claim::{Claim, Verdict};
    /// let text = include_str!("../../examples/claims/gd-small-step.toml");
    /// assert_eq!(Claim::parse_with_steps(text, 1)?.check().verdict(), Verdict::Proved);
    /// assert_eq!(Claim::parse_with_steps(text, 10)?.check().verdict(), Verdict::Refuted);
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn parse_with_steps(contents: impl AsRef<[u8]>, steps: usize) -> Result<Self, Error> {
        Self::from_text(language::with_steps(&language::decode(contents.as_ref()), Some(steps))?)
    }

    /// As [`parse`](Self::parse), but the claim is for every N ≥ 1.
    ///
    /// ```
    /// # use gradproof::claim::{Claim, Verdict};
    /// let text = include_str!("../../examples/claims/gd-convex.toml");
    /// assert_eq!(Claim::parse_for_all_steps(text)?.check().verdict(), Verdict::Proved);
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn parse_for_all_steps(contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_text(language::with_steps(&language::decode(contents.as_ref()), None)?)
    }

    fn from_text(text: String) -> Result<Self, Error> {
        let subject = Subject::read(text, &Irrationals::default())?;
        if let Some(unrolled) = subject.unrolled()
            && search::has_no_run(&unrolled.problem, &unrolled.irrationals.basis())
        {
            let place =
                if unrolled.legend.ranges.is_empty() { "" } else { " in the middle of the ranges" };
            return Err(Error::new(format!(
                "no run meets the assumptions{place}, so the claim says nothing"
            )));
        }
        Ok(Self {
            subject: Arc::new(subject),
            wishes: Wishes { digits: DEFAULT_DIGITS, timeout: None, wants_tidy: false },
        })
    }

    /// The lines of the file that have no effect, such as a parameter that is never used.
    ///
    /// ```
    /// # use gradproof::claim::Claim;
    /// let text = "class = 'smooth'\nclaim = 'fstar <= f(x0)'\nparams = { L = 3, mu = 1 }";
    /// assert!(Claim::parse(text)?.warnings()[0].to_string().contains("`mu` is never used"));
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Error] {
        &self.subject.reading.warnings
    }

    /// Makes [`check`](Self::check) return after this long, with whatever is certified by then.
    ///
    /// ```
    /// # use gradproof::claim::Claim;
    /// let claim = Claim::parse(include_str!("../../examples/claims/gd-convex.toml"))?;
    /// let outcome = claim.with_timeout(std::time::Duration::from_secs(600)).check();
    /// assert!(outcome.ratio().upper.is_some());
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { wishes: Wishes { timeout: Some(timeout), ..self.wishes }, ..self }
    }

    /// Asks for a bracket of relative width 10^−`digits`: 5 unless set, from 1 to 15.
    ///
    /// ```
    /// # use gradproof::claim::Claim;
    /// let claim = Claim::parse(include_str!("../../examples/claims/step-schedule.toml"))?;
    /// let ratio = claim.with_digits(12).check().ratio();
    /// assert!(ratio.upper.unwrap() - ratio.lower.unwrap() < 1e-12);
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    #[must_use]
    pub fn with_digits(self, digits: u32) -> Self {
        Self { wishes: Wishes { digits: digits.clamp(1, limits::DIGITS), ..self.wishes }, ..self }
    }

    /// Spends a few seconds more on a proof with few terms and small numbers. See [`Outcome::proof`] for an
    /// example.
    #[must_use]
    pub fn with_readable_proof(self) -> Self {
        Self { wishes: Wishes { wants_tidy: true, ..self.wishes }, ..self }
    }

    /// Searches for a proof or a counterexample, and has the kernel check what it finds.
    ///
    /// ```
    /// # use gradproof::claim::{Claim, Verdict};
    /// let claim = Claim::parse(include_str!("../../examples/claims/gd-convex-too-sharp.toml"))?;
    /// assert_eq!(claim.check().verdict(), Verdict::Refuted);
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn check(&self) -> Outcome {
        self.check_watched(&mut |_| {})
    }

    /// As [`check`](Self::check), and tells `watcher` of each new stage and each better bracket.
    pub(crate) fn check_watched(&self, watcher: &mut dyn FnMut(&Progress)) -> Outcome {
        let Wishes { digits, timeout, wants_tidy } = self.wishes;
        let known = match Survey::new(&self.subject) {
            Some(blank) => Known::Family(general::check(blank, self.wishes, watcher)),
            None => single::check(&self.subject, digits, timeout, watcher).into(),
        };
        Outcome { known, source: None, wants_tidy }
    }
}

/// A verdict with its evidence. It prints as the report of `gradproof check`.
///
/// ```
/// # use gradproof::claim::Claim;
/// let claim = Claim::parse(include_str!("../../examples/claims/gd-small-step.toml"))?;
/// assert!(claim.check().to_string().contains("Huber"));
/// # Ok::<(), gradproof::claim::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Outcome {
    known: Known,
    wants_tidy: bool,
    /// The certificate that it was read from, if any.
    source: Option<String>,
}

impl Outcome {
    /// Checks a certificate, with no search. One that does not hold is an error.
    ///
    /// ```
    /// # use gradproof::claim::{Claim, Outcome};
    /// let claim = Claim::parse(include_str!("../../examples/claims/gd-convex.toml"))?;
    /// let certificate = claim.check().certificate();
    /// assert!(Outcome::recheck(&certificate).is_ok());
    /// assert!(Outcome::recheck(certificate.replace("2 * N * eta", "9 * N * eta")).is_err());
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn recheck(certificate: impl AsRef<[u8]>) -> Result<Self, Error> {
        let (known, source) = certificate::recheck(certificate.as_ref())?;
        Ok(Self { known, source: Some(source), wants_tidy: false })
    }

    /// Proved, refuted or undecided. See [`Claim::check`] for an example.
    pub fn verdict(&self) -> Verdict {
        match &self.known {
            Known::Single(standing) => standing.verdict(),
            Known::Family(survey) => survey.verdict(),
        }
    }

    /// The bracket for the best constant. See [`Ratio`] for an example.
    pub fn ratio(&self) -> Ratio {
        match &self.known {
            Known::Single(standing) => standing.findings.ratio(),
            Known::Family(survey) => survey.ratio(),
        }
    }

    /// Whether the verdict is for a method whose square roots were rounded. That is so only for some
    /// certificates of version 1: [`Claim::check`] decides the claim as it is written.
    ///
    /// ```
    /// # use gradproof::claim::{Claim, Outcome};
    /// let old = include_str!("../../tests/claims/certificates/rounded.json");
    /// assert!(Outcome::recheck(old)?.is_rounded());
    /// let claim = Claim::parse_with_steps(include_str!("../../examples/claims/fista.toml"), 3)?;
    /// assert!(!claim.check().is_rounded());
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn is_rounded(&self) -> bool {
        self.known.subject().is_rounded()
    }

    pub(crate) fn reaches(&self, digits: u32) -> bool {
        match &self.known {
            Known::Single(standing) => standing.findings.reaches(digits),
            Known::Family(survey) => {
                survey.failure().is_none_or(|failure| failure.findings.reaches(digits))
            }
        }
    }

    pub(crate) fn warnings(&self) -> &[Error] {
        &self.known.subject().reading.warnings
    }

    pub(crate) fn argument(&self) -> Result<Argument<'_>, String> {
        match self.verdict() {
            Verdict::Proved => Argument::of(&self.known),
            other => Err(format!("its verdict is `{other}`, and only a proof can be exported")),
        }
    }

    pub(crate) fn examples(&self) -> Option<(&Problem, Vec<&Instance>)> {
        self.known.examples()
    }

    pub(crate) fn write_report(&self, every_n: EveryN, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.known {
            Known::Single(standing) => report::write(standing, every_n, f),
            Known::Family(survey) => report::family::write(survey, f),
        }
    }

    pub(crate) fn summary(&self) -> Summary {
        match &self.known {
            Known::Single(standing) => Summary::of(standing),
            Known::Family(survey) => Summary::of_family(survey),
        }
    }

    pub(crate) fn transcript(&self) -> Option<Transcript> {
        match &self.known {
            Known::Single(standing) => writing::of_single(standing, self.wants_tidy),
            Known::Family(survey) => writing::of_family(survey, self.wants_tidy),
        }
    }

    /// The proof as a paper would print it, if the claim is proved.
    ///
    /// ```
    /// # use gradproof::claim::Claim;
    /// let claim = Claim::parse(include_str!("../../examples/claims/every-n/gd-convex.toml"))?;
    /// let proof = claim.with_readable_proof().check().proof().unwrap();
    /// assert!(proof.contains("V_k = 2k(f(x_k) − f(x*)) + ‖x_k − x*‖²"));
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn proof(&self) -> Option<String> {
        self.transcript().map(|transcript| transcript.text)
    }

    /// The evidence as JSON. See [`recheck`](Self::recheck) for an example.
    pub fn certificate(&self) -> String {
        self.source.clone().unwrap_or_else(|| certificate::write(&self.known))
    }

    /// An SVG picture of the counterexample, or else of the worst example found, if there is one. For a
    /// claim about every N it shows the worst-case ratio against N, which takes a search for each N.
    ///
    /// ```
    /// # use gradproof::claim::Claim;
    /// let claim = Claim::parse(include_str!("../../examples/claims/gd-small-step.toml"))?;
    /// assert!(claim.check().plot().unwrap().contains("<svg"));
    /// # Ok::<(), gradproof::claim::Error>(())
    /// ```
    pub fn plot(&self) -> Option<String> {
        let chart = match &self.known {
            Known::Single(standing) => report::chart(standing),
            Known::Family(survey) => report::family::chart(survey),
        };
        Some(chart?.to_svg())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_report(EveryN::Suggested, f)
    }
}

//! An outcome for people and for programs: in words, as the object that `--json` prints, and as a picture.

mod example;
pub mod family;
mod formula;
mod plot;
mod summary;
mod text;

pub use formula::describe;
pub use plot::chart;
pub use summary::Summary;
pub use text::{EveryN, write};

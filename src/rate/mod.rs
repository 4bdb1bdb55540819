//! Each theorem's bound, as one formula over any scalar.
//!
//! The catalogue samples a formula on exact numbers and proves it on symbols. The same formula
//! draws the envelope over a run, judges an optimiser in the test kit, and is solved for t to
//! advise a number of steps. A bound that only its theorem uses may stand in that theorem's file
//! instead; none stands in two places.
//!
//! | argument | is |
//! |---|---|
//! | `l`, `mu`, `kappa` | L, μ and κ = L/μ |
//! | `r`, `rho` | √(μ/L) and (1 − r)/(1 + r) |
//! | `eta`, `t` | the step size, and the number of steps |
//! | `gap`, `r_sq` | δ₀ = f(x₀) − f\*, and R² = ‖x₀ − x\*‖² |

mod accelerated;
mod constrained;
mod descent;
mod geometric;
mod noisy;
pub mod steps;

#[cfg(test)]
mod tests;

pub use accelerated::*;
pub use constrained::*;
pub use descent::*;
pub use geometric::Geometric;
pub use noisy::*;

//! Cube and conquer: splits a formula into cases, checks that they leave none out, and joins their proofs.
//!
//! ```
//! use solver::cubes::{self, Cover, Cube};
//! use solver::{Formula, ProofFormat, Search, StopRequest};
//!
//! let formula = Formula::from_clauses((0..16).map(|it| [1, 2, 3, 4].map(|v| v * (1 - (it >> (v - 1) & 1) * 2))))?;
//! let cubes = cubes::split(&formula, &Cube::default(), 4);
//! let stop = StopRequest::new();
//! let fragment = |cube: &Cube| {
//!     let case = cube.restrict(&formula).expect("the variables are the formula's");
//!     let (mut proof, mut fragment) = (Vec::new(), Vec::new());
//!     Search::new(&case).solve_with_proof(&mut proof, ProofFormat::Lrat)?;
//!     let trimmed = solver::trim(&case, &proof[..], None, &stop).map_err(std::io::Error::other)?;
//!     trimmed.write_fragment(cube.literals().len(), &mut fragment)?;
//!     Ok(std::io::Cursor::new(fragment))
//! };
//! let cover = Cover::check(&cubes)?.expect("a split leaves nothing out");
//! let mut whole = Vec::new();
//! cover.join(&formula, fragment, &mut whole, ProofFormat::Lrat)?;
//! solver::check(&formula, &whole[..], None, &stop)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cover;
mod cube;
mod gaps;
mod lookahead;
mod split;

pub use self::cover::{Cover, JoinError};
pub use self::cube::{Cube, read_file, write_icnf};
pub use self::gaps::gaps;
pub use self::split::{MAX_CUBES, split};

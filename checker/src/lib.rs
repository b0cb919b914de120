//! The trusted kernel of lamcert: it checks certificates about terms of the untyped λ-calculus.
//!
//! [`verify`] is the whole interface, and the only way to obtain a [`Verified`]. The format and
//! every check are laid down in SPEC.md, whose order the modules follow. Certificates are written
//! by the crate `lamcert`, which need not be trusted.
//!
//! ```
//! use lamcert_checker::{Claim, Limits, verify};
//!
//! // What `lamcert prove 'K I Ω' -o kio.cbor` writes.
//! let file = b"\x85\x67lamcert\x01\
//!     \xa1\x66typing\xa2\x64term\xa2\x64free\x80\x65nodes\
//!     \x50\0\0\x01\x01\x06\x01\x03\0\x01\0\x03\x03\x01\0\x03\x03\
//!     \x69judgement\xa2\x64rows\x40\x69variables\x80\
//!     \xa1\x6aderivation\xa2\x64rows\x45\x01\0\x01\x01\x04\x64tree\x42\x01\x01\
//!     \x69x y x x x";
//!
//! let verified = verify(file, &Limits::default())?;
//! let Claim::Typing(typing) = verified.claim() else { panic!("another claim") };
//! assert_eq!((typing.size, typing.steps), (6, Some(2)));
//! assert_eq!(verified.term().position(typing.typed_redexes[0]), "0");
//!
//! let error = verify(&file[..100], &Limits::default()).unwrap_err();
//! assert_eq!(error.check(), "file.truncated");
//! # Ok::<(), lamcert_checker::Error>(())
//! ```

#![forbid(unsafe_code)]

#[macro_use]
mod error;

// The file.
#[doc(hidden)]
pub mod format;
mod limits;
mod term;
mod varint;

// The claims.
mod cursor;
mod distinct;
mod diverges;
mod graph;
mod need;
mod reduction;
mod steps;
mod trees;
mod types;
mod typing;
mod verify;

// Around the kernel: text and files.
#[doc(hidden)]
pub mod batch;
#[doc(hidden)]
pub mod print;
#[doc(hidden)]
pub mod report;

pub use distinct::{Context, Distinct};
pub use diverges::Diverges;
pub use error::Error;
pub use limits::Limits;
pub use need::{Need, NeedRule};
pub use reduction::{Equivalent, Eta, Form, Reduction, Standard, Strategy};
pub use steps::Steps;
pub use term::Term;
pub use trees::{TreeRule, TreeStep, TypedReduction};
pub use typing::Typing;
pub use verify::{Claim, Verified, verify};

/// The kernel's data types and operations, for the generator of the same version. Like every
/// hidden item, they are not part of the API, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cursor::Cursor;
    pub use crate::diverges::{ANY, Argument, VARIABLE};
    pub use crate::graph::{Cell, Frame, Graph, Id, Shape};
    pub use crate::limits::Meter;
    pub use crate::need::Machine;
    pub use crate::steps::{STOP, UP};
    pub use crate::term::{Hint, Kind, Name, Node, Place};
    pub use crate::trees::{TREE_WEIGHT, Tree, TreeCursor};
    pub use crate::types::{A, Multiset, Type, Types};
    pub use crate::typing::{Goal, check as walk_derivation, derive};
    pub use crate::varint::Reader;
    pub use crate::{batch, format, print, report};
}

//! What a caller may say about a file that its content does not.

use std::fmt;
use std::str::FromStr;

use crate::problem::Kind;

/// Settles what the content of a file cannot.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub problem: Option<Kind>,
    /// The number of elements: for files that do not state it. Any other file is held to it.
    pub size: Option<usize>,
    pub layout: Option<Layout>,
    pub rounding: Option<Rounding>,
}

impl ReadOptions {
    /// As they are typed on a command line.
    pub fn arguments(&self) -> impl Iterator<Item = String> {
        let values = [
            ("--problem", self.problem.map(|problem| problem.to_string())),
            ("--size", self.size.map(|size| size.to_string())),
            ("--layout", self.layout.map(|layout| layout.to_string())),
            ("--rounding", self.rounding.map(|rounding| rounding.to_string())),
        ];
        values.into_iter().filter_map(|(name, value)| Some([name.into(), value?])).flatten()
    }
}

/// Which random instance to make.
#[derive(Clone, Debug)]
pub struct GenerateOptions {
    pub size: usize,
    pub seed: u64,
    /// For shops; each has its own default.
    pub machines: Option<usize>,
}

/// Declares an enum together with the words that choose its variants on the command line.
macro_rules! choices {
    ($(#[$doc:meta])* $name:ident { $($(#[$help:meta])* $variant:ident = $word:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$help])* $variant,)+ }

        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(match self { $(Self::$variant => $word,)+ })
            }
        }

        impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                match text.to_ascii_lowercase().as_str() {
                    $($word => Ok(Self::$variant),)+
                    _ => Err(format!("expected one of {}, found {text:?}", [$($word),+].join(", "))),
                }
            }
        }
    };
}

choices! {
    /// How the numbers of a file without captions lie.
    Layout {
        /// `jobs machines`, then a row of times for each machine.
        MachineMajor = "machine-major",
        /// `jobs machines`, then a row of times for each job.
        JobMajor = "job-major",
        /// `machines jobs`, then a row of times for each machine.
        MachinesFirst = "machines-first",
        /// `jobs machines`, then a row of `machine time` pairs for each job.
        Pairs = "pairs",
    }
}

choices! {
    /// What becomes of a distance between coordinates.
    Rounding {
        /// To the nearest whole number.
        Round = "round",
        Exact = "exact",
    }
}

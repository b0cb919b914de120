//! One of several equal shares of a census.

use std::fmt;
use std::str::FromStr;

/// Terms are dealt out in turn, so that the hard ones, which lie close together, are spread evenly.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// Counted from 1.
    index: u32,
    count: u32,
}

impl Shard {
    pub const WHOLE: Shard = Shard { index: 1, count: 1 };

    /// This shard's numbers below `total`, when `dealt` smaller terms have gone before.
    pub fn numbers(self, dealt: u64, total: u64) -> impl Iterator<Item = u64> {
        let count = u64::from(self.count);
        let first = (u64::from(self.index) - 1 + count - dealt % count) % count;
        (first..total).step_by(self.count as usize)
    }

    /// How many of the first `total` terms are this shard's.
    pub fn share(self, total: u64) -> u64 {
        (total + u64::from(self.count - self.index)) / u64::from(self.count)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Shard { index, count })
            }
            Some((Ok(_), Ok(_))) => Err("the shards I/N are numbered from 1 to N"),
            _ => Err("a shard is written I/N, as in 2/8"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

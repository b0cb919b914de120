//! The source of every random choice.

/// Choices that follow a fuzzer's bytes while they last, and then a seeded generator.
pub struct Dice<'a> {
    bytes: &'a [u8],
    state: u64,
}

impl<'a> Dice<'a> {
    pub fn seeded(seed: u64) -> Dice<'a> {
        Dice { bytes: &[], state: seed }
    }

    pub fn from_bytes(bytes: &'a [u8]) -> Dice<'a> {
        Dice { bytes, state: 0 }
    }

    fn byte(&mut self) -> u8 {
        // Knuth's linear congruential generator, of which only the high bits are good.
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let Some(&byte) = self.bytes.split_off_first() else { return (self.state >> 56) as u8 };
        self.state ^= u64::from(byte);
        byte
    }

    /// One of `0..n`.
    pub fn below(&mut self, n: usize) -> usize {
        let high = if n > 64 { usize::from(self.byte()) } else { 0 };
        (high << 8 | usize::from(self.byte())) % n
    }

    pub fn one_in(&mut self, n: usize) -> bool {
        self.below(n) == 0
    }

    /// One of the items, if there are any.
    pub fn any<T>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items = Vec::from_iter(items);
        (!items.is_empty()).then(|| items.swap_remove(self.below(items.len())))
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

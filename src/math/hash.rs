//! A hash that never changes: 64-bit FNV-1a. It keys random streams, checks links and makes fingerprints.

use std::hash::Hasher;

use fnv::FnvHasher;

/// Numbers go in as little-endian bytes, since `std::hash::Hash` would feed them differently on each platform.
#[derive(Clone, Copy)]
pub struct Hash(u64);

impl Hash {
    pub fn new() -> Self {
        Self(FnvHasher::default().finish())
    }

    pub fn bytes(self, bytes: &[u8]) -> Self {
        let mut hasher = FnvHasher::with_key(self.0);
        hasher.write(bytes);
        Self(hasher.finish())
    }

    pub fn count(self, count: u64) -> Self {
        self.bytes(&count.to_le_bytes())
    }

    pub fn text(self, text: &str) -> Self {
        self.count(text.len() as u64).bytes(text.as_bytes())
    }

    /// Hashes the bits. Platforms disagree on a NaN's payload, so every NaN counts as the same one.
    pub fn real(self, real: f64) -> Self {
        self.count(if real.is_nan() { u64::MAX } else { real.to_bits() })
    }

    pub fn finish(self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_published_vectors() {
        assert_eq!(Hash::new().bytes(b"a").finish(), 0xaf63_dc4c_8601_ec8c);
        assert_eq!(Hash::new().bytes(b"foobar").finish(), 0x8594_4171_f739_67e8);
    }

    #[test]
    fn every_nan_hashes_alike() {
        assert_eq!(Hash::new().real(f64::NAN).finish(), Hash::new().real(-f64::NAN).finish());
    }
}

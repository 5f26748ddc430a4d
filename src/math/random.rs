//! Seeded streams of random numbers.

use super::hash::Hash;
use super::vector;

/// One stream of Blackman and Vigna's Xoshiro256++. `rand` has the same, but a build for size leaves each of its words
/// a call, which slows a sweep.
#[derive(Clone)]
pub struct Stream([u64; 4]);

impl Stream {
    /// Keyed by who uses it and what for, never by position, so adding a method changes no other's path.
    pub fn new(seed: u64, owner: &str, purpose: &str) -> Self {
        Self::from_key(Hash::new().count(seed).text(owner).text(purpose).finish())
    }

    /// Spreads a key over the state with SplitMix64.
    fn from_key(key: u64) -> Self {
        let stir = |word: u64, shift: u32, factor: u64| (word ^ (word >> shift)).wrapping_mul(factor);
        Self([1, 2, 3, 4].map(|place: u64| {
            let word = key.wrapping_add(place.wrapping_mul(0x9e37_79b9_7f4a_7c15));
            stir(stir(stir(word, 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb), 31, 1)
        }))
    }

    #[inline(always)]
    pub fn word(&mut self) -> u64 {
        let [a, b, c, d] = self.0;
        self.0 = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }

    /// Uniform on the open interval (0, 1).
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        // Processors convert signed numbers faster.
        ((self.word() >> 12) as i64 as f64 + 0.5) / (1_u64 << 52) as f64
    }

    /// Uniform on `0..bound`. The bias is below `bound` / 2^64.
    pub fn index(&mut self, bound: usize) -> usize {
        debug_assert!(u32::try_from(bound).is_ok());
        // The top half of word × bound, in two parts, since WebAssembly has no product of 128 bits.
        let (word, bound) = (self.word(), bound as u64);
        (((word >> 32) * bound + (((word & 0xffff_ffff) * bound) >> 32)) >> 32) as usize
    }

    pub fn sign(&mut self) -> f64 {
        if self.word() >> 63 == 0 { 1.0 } else { -1.0 }
    }

    /// Fills `out` with standard normals, by Marsaglia's polar method.
    pub fn fill_normal(&mut self, out: &mut [f64]) {
        for pair in out.chunks_mut(2) {
            let (u, v, square) = loop {
                let (u, v) = (2.0 * self.uniform() - 1.0, 2.0 * self.uniform() - 1.0);
                if u * u + v * v < 1.0 {
                    break (u, v, u * u + v * v);
                }
            };
            let stretch = (-2.0 * libm::log(square) / square).sqrt();
            for (out, normal) in pair.iter_mut().zip([u * stretch, v * stretch]) {
                *out = normal;
            }
        }
    }

    /// A uniformly random direction of the given length.
    pub fn direction(&mut self, dim: usize, length: f64) -> Vec<f64> {
        let mut direction = vec![0.0; dim];
        self.fill_normal(&mut direction);
        let factor = length / vector::norm(&direction);
        vector::scale(&mut direction, factor);
        direction
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_are_those_of_the_rand_crate() {
        use rand::{Rng, SeedableRng};
        for key in [0, 1, 0xdead_beef, u64::MAX] {
            let (mut ours, mut theirs) = (Stream::from_key(key), rand::rngs::Xoshiro256PlusPlus::seed_from_u64(key));
            assert!((0..1000).all(|_| ours.word() == theirs.next_u64()));
        }
    }

    #[test]
    fn each_part_of_the_key_matters() {
        let first = |seed, owner, purpose| Stream::new(seed, owner, purpose).word();
        let words = [first(1, "a", "b"), first(2, "a", "b"), first(1, "ab", ""), first(1, "a", "c")];
        assert!((0..4).all(|i| (0..i).all(|j| words[i] != words[j])));
        assert_eq!(first(1, "a", "b"), words[0]);
    }

    #[test]
    fn an_index_is_the_top_half_of_the_product() {
        let mut stream = Stream::new(1, "test", "");
        for bound in [1, 2, 3, 32_561, u32::MAX].repeat(200) {
            let product = u128::from(stream.clone().word()) * u128::from(bound);
            assert_eq!(stream.index(bound as usize), (product >> 64) as usize);
        }
    }

    #[test]
    fn normals_have_the_normal_moments() {
        let mut draws = vec![0.0; 200_001];
        Stream::new(1, "test", "").fill_normal(&mut draws);
        let moment = |power: f64| draws.iter().map(|&z| libm::pow(z, power)).sum::<f64>() / draws.len() as f64;
        assert!(moment(1.0).abs() < 0.01 && (moment(2.0) - 1.0).abs() < 0.01 && (moment(4.0) - 3.0).abs() < 0.06);
    }
}

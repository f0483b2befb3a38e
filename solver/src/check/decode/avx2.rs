//! Decodes binary numbers eight bytes at a time, with no branch that depends on their lengths.

use std::arch::x86_64::*;
use std::array::from_fn;

use super::Number;

/// For each set of lanes, their indices.
static MEMBERS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut set: usize = 1;
    while set < 256 {
        let others = u64::from_le_bytes(table[set & (set - 1)]);
        table[set] = (others << 8 | set.trailing_zeros() as u64).to_le_bytes();
        set += 1;
    }
    table
};

/// Appends the numbers that `bytes` starts with, and says how many bytes they took. It stops at 0,
/// and may stop sooner: near the end, near a number of more than four bytes, or for lack of AVX2.
#[inline]
#[allow(unsafe_code)]
pub(super) fn short_numbers(bytes: &[u8], numbers: &mut Vec<Number>) -> usize {
    if !(is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")) {
        return 0;
    }
    // SAFETY: the CPU has every feature that the function is compiled for.
    unsafe { with_avx2(bytes, numbers) }
}

#[target_feature(enable = "avx2,popcnt")]
fn with_avx2(bytes: &[u8], numbers: &mut Vec<Number>) -> usize {
    let mut at = 0;
    let mut starts_number = 1;
    while let Some(&window) = bytes[at..].first_chunk() {
        let window = u128::from_le_bytes(window);
        let window = _mm_set_epi64x((window >> 64) as i64, window as i64);
        let continues = _mm_movemask_epi8(window) as u32;
        let zeros = _mm_movemask_epi8(_mm_cmpeq_epi8(window, _mm_setzero_si128())) as u32;
        let pairs = continues & continues >> 1;
        if (pairs & pairs >> 2) as u8 != 0 {
            break;
        }
        let starts = (!continues << 1 | starts_number) as u8;
        let ends_list = starts & zeros as u8;
        let wanted = starts & ends_list.wrapping_sub(1) & !ends_list;
        let length = numbers.len() + wanted.count_ones() as usize;
        numbers.extend_from_slice(&decode(window, wanted));
        numbers.truncate(length);
        if ends_list != 0 {
            return at + ends_list.trailing_zeros() as usize;
        }
        starts_number = !continues >> 7 & 1;
        at += 8;
    }
    // The last number may have reached into the next eight bytes.
    while at > 0 && bytes[at - 1] >= 0x80 {
        at += 1;
    }
    at
}

/// The numbers that start at the chosen ones of the first eight bytes, and then junk.
#[inline]
#[target_feature(enable = "avx2")]
fn decode(window: __m128i, chosen: u8) -> [Number; 8] {
    let starts = i64::from_le_bytes(MEMBERS[usize::from(chosen)]);
    let starts = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(starts));
    let sources = _mm256_mullo_epi32(starts, _mm256_set1_epi32(0x0101_0101));
    let sources = _mm256_add_epi32(sources, _mm256_set1_epi32(0x0302_0100));
    let words = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(window), sources);
    // Subtracting 1 sets every bit below the number's end, and none above.
    let ends = _mm256_andnot_si256(words, _mm256_set1_epi8(-0x80));
    let own_bits = _mm256_sub_epi32(ends, _mm256_set1_epi32(1));
    let groups = _mm256_and_si256(_mm256_and_si256(words, own_bits), _mm256_set1_epi8(0x7f));
    let halves = _mm256_maddubs_epi16(_mm256_set1_epi16(i16::from_le_bytes([1, 0x80])), groups);
    let values = _mm256_madd_epi16(halves, _mm256_set1_epi32(1 | 1 << 30));
    let low = widen(_mm256_castsi256_si128(values));
    let high = widen(_mm256_extracti128_si256::<1>(values));
    from_fn(|lane| Number(if lane < 4 { low[lane] } else { high[lane - 4] } as u64))
}

#[inline]
#[target_feature(enable = "avx2")]
fn widen(values: __m128i) -> [i64; 4] {
    let wide = _mm256_cvtepu32_epi64(values);
    [
        _mm256_extract_epi64::<0>(wide),
        _mm256_extract_epi64::<1>(wide),
        _mm256_extract_epi64::<2>(wide),
        _mm256_extract_epi64::<3>(wide),
    ]
}

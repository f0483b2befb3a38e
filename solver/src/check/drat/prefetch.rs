//! Most of the time goes to waiting for a clause, or for the start of a list.

#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn prefetch<T>(item: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it faults at no address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(item.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}

/// Most lists lie within three cache lines.
#[inline(always)]
pub(super) fn prefetch_list<T>(items: &[T]) {
    for offset in [0, 64, 128] {
        prefetch(
            items
                .as_ptr()
                .wrapping_byte_add(offset.min(size_of_val(items))),
        );
    }
}

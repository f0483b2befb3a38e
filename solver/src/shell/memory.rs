//! Tunes the C library's allocator for a search.

#![allow(unsafe_code)]

/// Once a large block such as the input's text is freed, glibc takes blocks of that size from its
/// heap, where each vector that grows leaves a hole. On a million clauses that costs a fifth more.
pub(super) fn map_large_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the calls only set the allocator's thresholds.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 2 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 8 << 20);
    }
}

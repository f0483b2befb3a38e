//! Asks Linux for huge pages. Propagation jumps about in memory, and waits less for addresses then.

#![allow(unsafe_code)]

/// Grows the heap at once, as the advice holds only for addresses that the process has. They take no
/// memory until they are used.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(super) fn request() {
    const HEAP: libc::c_int = 1 << 30;
    /// A short run stays below this, and is spared the clearing of a huge page.
    const SMALL_PAGES: usize = 1 << 20;
    /// The most that glibc accepts. Larger blocks get mappings of their own.
    const LARGEST_IN_HEAP: libc::c_int = 32 << 20;
    const USUAL_PADDING: libc::c_int = 128 << 10;

    if has_limit(libc::RLIMIT_AS) || has_limit(libc::RLIMIT_DATA) {
        return;
    }
    // SAFETY: the calls only tune the allocator and the kernel, and change no memory's content.
    unsafe {
        let start = libc::sbrk(0).addr();
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
        libc::mallopt(libc::M_TRIM_THRESHOLD, libc::c_int::MAX);
        libc::mallopt(libc::M_TOP_PAD, HEAP);
        drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20)));
        libc::mallopt(libc::M_TOP_PAD, USUAL_PADDING);
        let end = libc::sbrk(0);
        let first = (start + SMALL_PAGES).next_multiple_of(SMALL_PAGES);
        let length = end.addr().saturating_sub(first);
        libc::madvise(end.with_addr(first), length, libc::MADV_HUGEPAGE);
    }
}

/// Under a limit on addresses, unused ones would take room from the search.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn has_limit(resource: libc::__rlimit_resource_t) -> bool {
    let mut limit = libc::rlimit {
        rlim_cur: 0,
        rlim_max: 0,
    };
    // SAFETY: the pointer is valid.
    unsafe { libc::getrlimit(resource, &mut limit) };
    limit.rlim_cur != libc::RLIM_INFINITY
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(super) fn request() {}

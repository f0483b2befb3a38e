//! Tunes the C library's allocator for a search.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

/// Four huge pages. In a smaller block, the part of the last one that is not used would weigh too much.
const LARGE: usize = 8 << 20;

/// Once a large block such as the input's text is freed, glibc takes blocks of that size from its
/// heap, where each vector that grows leaves a hole. On a million clauses that costs a fifth more,
/// and the tables by variable of a smaller formula leave as much. Mapping them takes about 2% more time.
pub(super) fn map_large_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: the calls only set the allocator's thresholds.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 256 << 10);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 << 20);
    }
}

/// The system's allocator, which asks Linux for huge pages in large blocks. Propagation reads all over
/// those, and with small pages most reads would miss the cache of addresses too.
pub struct HugePages;

// SAFETY: each call is the system allocator's, with the caller's arguments.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE && !block.is_null() {
        advise(block);
    }
    block
}

/// The advice covers the block's whole mapping, as one that is split cannot grow without a copy.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[cold]
fn advise(block: *mut u8) {
    // SAFETY: the block is live and from `malloc`, and this advice changes no memory.
    unsafe {
        let offset = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let length = offset + libc::malloc_usable_size(block.cast());
        libc::madvise(
            block.wrapping_sub(offset).cast(),
            length,
            libc::MADV_HUGEPAGE,
        );
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn advise(_block: *mut u8) {}

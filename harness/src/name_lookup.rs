//! Looking up hosts and users in a statically linked program.

use std::ffi::{c_char, c_int};

unsafe extern "C" {
    fn __nss_configure_lookup(database: *const c_char, sources: *const c_char) -> c_int;
}

/// Any other source in `nsswitch.conf` is a shared library, which can crash a static program.
/// Call it before any thread starts.
pub fn keep_to_built_in_sources() {
    if option_env!("LINKED_STATICALLY").is_some() {
        for (database, sources) in [(c"hosts", c"files dns"), (c"passwd", c"files")] {
            // SAFETY: both are C strings, and no lookup is under way.
            unsafe { __nss_configure_lookup(database.as_ptr(), sources.as_ptr()) };
        }
    }
}
